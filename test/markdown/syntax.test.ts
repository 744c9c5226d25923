import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../src/markdown/index.js";
import { built, garden, markdown } from "../support/garden.js";

async function html(body, settings = {}, files = {}) {
  const site = await built({ "a.md": markdown(body, "title: A"), ...files }, settings);
  return site
    .body("A")
    .replace(/<a class="anchor".*?<\/a>| tabindex="0"| aria-label=".*?"/g, "")
    .replace(/<math.*?<\/math>/gs, "M")
    .replace(/(?<=>)\n+(?=<|$)|^\n+/g, "");
}

test.each([
  [
    "*a* **b** ~~c~~ ==d *e*== `f`",
    "<p><em>a</em> <strong>b</strong> <del>c</del> <mark>d <em>e</em></mark> <code>f</code></p>",
  ],
  ["a == b == c", "<p>a == b == c</p>"],
  ['"It\'s *so*" -- yes...', "<p>“It’s <em>so</em>” – yes…</p>"],
  ['`"a"--b` <kbd>--x</kbd> \\"c\\"', '<p><code>"a"--b</code> <kbd>--x</kbd> "c"</p>'],
  [
    "See https://example.org/a--b_c.",
    '<p>See <a href="https://example.org/a--b_c">https://example.org/a--b_c</a>.</p>',
  ],
  [
    "[[1]](https://example.org) [a][r]\n\n[r]: //example.org 'T'",
    '<p><a href="https://example.org">[1]</a> <a href="//example.org" title="T">a</a></p>',
  ],
  ["[a](javascript:alert(1)) [b](obsidian://open?vault=v)", "<p>a b</p>"],
  ["- [x] a\n- b", '<ul><li class="task"><input type="checkbox" checked disabled> a</li><li>b</li></ul>'],
  [
    "|a|b|\n|-|-:|\n|1|2|",
    '<div class="scrolls"><table><thead><tr><th>a</th><th class="right">b</th></tr></thead><tbody><tr><td>1</td><td class="right">2</td></tr></tbody></table></div>',
  ],
  ["$5 or $10, and $a_1 * b_2 *$", '<p>$5 or $10, and <span class="formula-inline">M</span></p>'],
  ["> $a +\n> b$", '<blockquote><p><span class="formula-inline">M</span></p></blockquote>'],
  ["$$\na\n- b\n$$\nafter", '<div><span class="formula">M</span></div><p>after</p>'],
  ["$$\\begin{aligned}\na\n\\end{aligned}$$\n\nafter", '<p><span class="formula">M</span></p><p>after</p>'],
  ["```js\nlet a\n```", '<pre><code class="language-js"><span class="hljs-keyword">let</span> a\n</code></pre>'],
  ["### a\n#### b\n### a", '<h2 id="a">a</h2><h3 id="b">b</h3><h2 id="a-2">a</h2>'],
  ["<div class=x>\n\n*a*\n\n</div>", '<div class="x"><p><em>a</em></p></div>'],
  ["> [!tip]\n> a", '<div class="callout" data-callout="tip"><p class="callout-title">Tip</p><p>a</p></div>'],
  [
    "> [!FAQ]- Why *not*?\n> a\n> > [!x]+",
    '<details class="callout" data-callout="faq"><summary class="callout-title">Why <em>not</em>?</summary><p>a</p><details class="callout" data-callout="x" open><summary class="callout-title">X</summary></details></details>',
  ],
  [
    "a ^one\n\n- b ^two\n\n> c\n\n^three",
    '<p id="one">a</p><ul><li id="two">b</li></ul><blockquote id="three"><p>c</p></blockquote>',
  ],
  ["a\nb H~2~O x^2^ {: .c}", "<p>a\nb H<del>2</del>O x^2^ {: .c}</p>"],
])("%j", async (body, expected) => expect(await html(body)).toBe(expected));

test.each([
  [{ breaks: true }, "a\nb", "<p>a<br>\nb</p>"],
  [{ sub_sup: true }, "H~2~O x^2^ ~~a~~ ~b c~", "<p>H<sub>2</sub>O x<sup>2</sup> <del>a</del> ~b c~</p>"],
  [
    { attributes: true },
    "## a {: .b #c}\n\n*d*{: .e lang=fr} f\n{: .g}",
    '<h2 class="b" id="c">a</h2><p class="g"><em class="e" lang="fr">d</em> f</p>',
  ],
  [
    { attributes: true },
    "- a\n- b\n{: .c}\n\n---\n\n{: #d onclick=x}",
    '<ul class="c"><li>a</li><li>b</li></ul><hr id="d">',
  ],
])("on request, %j", async (settings, body, expected) =>
  expect(await html(body, { markdown: settings })).toBe(expected),
);

test("footnotes, named, inline and repeated, are those of Org", async () => {
  const body = await html("a[^n] b^[*Inline* [x]] c[^N]\n\n[^n]: One.\n\n[^unused]: SECRET");
  expect(body.match(/(?<=doc-noteref">)\d/g)).toEqual(["1", "2", "1"]);
  expect(body).toMatch(/role="doc-endnotes".*<ol><li id="fn-1"><p>One\..*<li id="fn-2"><em>Inline<\/em> \[x\]/);
  expect(body).not.toContain("SECRET");
});

test.each([
  ["file=run.txt#L2-L3", "two\n# !begin: part"],
  ['file="run.txt" lines=-1', "one"],
  ["file=./run.txt#part", "four"],
  ["file=run.txt region=part", "four"],
  ["file=run.txt#gone", "own"],
  ["file=../outside.txt", "own"],
  ["file=b.md", "own"],
])("a fence with %s", async (info, expected) => {
  const files = {
    "run.txt": "one\ntwo\n# !begin: part\nfour\n# !end: part",
    "/outside.txt": "SECRET",
    "b.md": "SECRET",
  };
  const site = await built({ "a.md": markdown(`%%\n%%\n\`\`\`text ${info}\nown\n\`\`\``), ...files });
  expect(site.body("a")).toContain(`>${expected}\n</code>`);
  expect(site.diagnostics).toMatchObject(expected === "own" ? [{ code: "include", line: 6 }] : []);
});

test.each([200, 20_000])("%i levels of nesting are refused by name", async (levels) => {
  const { diagnostics } = await garden({ "a.md": markdown(`${">".repeat(levels)} a`) }).build();
  expect(diagnostics).toMatchObject([{ code: "limit", file: "notes/a.md" }]);
});

test("no text makes the parser throw", async () => {
  const pieces =
    "[[ ]] ![[ ^[ ] ( ) $ $$ \n \n\n > - \t | |-| # #a ^b {: .c } ~ ^ == * ` ``` [^a] [^a]: [!x] <b> \\ é 😀 a".split(
      " ",
    );
  const options = {
    notes: "/",
    language: "en",
    linkTypes: {},
    markdown: { attributes: true, sub_sup: true, breaks: true },
  };
  const texts = fc
    .array(fc.constantFrom(" ", ...pieces), { maxLength: 40, size: "max" })
    .map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(texts, async (body) => {
      const text = { format: "markdown", name: "a", subtitle: "", body, lines: [], included: {} };
      expect((await parseMarkdown({ file: "/a.md" }, text, options)).content).not.toContain("markdown-attributes");
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1500) },
  );
});
