import { basename } from "node:path";
import { expect, test } from "vitest";
import { built, markdown, note } from "../support/garden.js";

const SAMPLES = [
  ["Hugo", '{{< figure src="a.png" >}}'],
  ["Hugo", "<div>\n{{% note %}}\n</div>"],
  ["Hugo", '[x]({{< ref "b.md" >}})'],
  ["Liquid", "[two]({% post_url 2024-01-02-two %})"],
  ["Liquid", "![a]({{ site.baseurl }}/a.png)"],
  ["Liquid", "[a](https://example.org/{{page.slug}})"],
  ["Liquid", "<img src=\"{{ '/a.png' | relative_url }}\">"],
  ["kramdown", "Tea\n{: .notice}"],
  ["kramdown", "* contents\n{:toc}"],
  ["MkDocs", '!!! note "Hot"\n\n    Mind the pot.'],
  ["MkDocs", "- item\n\n  ???+ tip"],
  ["MkDocs", "!!!warning"],
  ["MkDocs", '=== "Linux"'],
  ["MkDocs", '--8<-- "notice.md"'],
  ["MkDocs", "Done :material-check:"],
  ["MkDocs", "[Go](https://example.org){ .md-button }"],
  ["MkDocs", "!!! 提示\n    Tea"],
  ["MkDocs", "=== 'Green'"],
  ["MkDocs", '[Go](https://example.org){ data-preview="" }'],
  ["MkDocs", "<figure markdown>\n  *Tea*\n</figure>"],
  ["kramdown", '<div markdown="1">\n*Tea*\n</div>'],
  ["kramdown", "Oolong\n: A tea."],
  ["CriticMarkup", "Tea {++and cake++}"],
  ["MathJax", "See \\eqref{heat}."],
  ["Pandoc", "<p>a) green<br>b) black</p>"],
  ["Docusaurus", ":::tip\nTea\n:::"],
  ["Pandoc", "a) green\nb) black"],
  ["MDX", "import Tabs from '@theme/Tabs';"],
  ["MDX", '<Chart kind="pie" />'],
  ["MathJax", String.raw`Let \\(a^2\\) be given.`],
  ["Obsidian", "- [/] Brew"],
  ["Templater", "<% tp.date.now() %>"],
  ["Admonition", "```ad-note\nTea\n```"],
  ["Tasks", "```tasks\nnot done\n```"],
];

const adviceOf = ({ diagnostics }) => diagnostics.filter(({ code }) => code === "foreign-syntax");
const notesOf = (bodies) => Object.fromEntries(bodies.map((body, at) => [`${at}.md`, markdown(body)]));

test("another tool's syntax draws advice that names the tool", async () => {
  const advice = adviceOf(await built(notesOf(SAMPLES.map(([, body]) => body))));
  for (const [at, [tool, body]] of SAMPLES.entries()) {
    const messages = advice.filter(({ file }) => basename(file) === `${at}.md`).map(({ message }) => message);
    expect(messages, body).toEqual([expect.stringContaining(tool)]);
  }
});

test("the same characters draw nothing in code or in hidden text", async () => {
  const bodies = SAMPLES.flatMap(([, body]) => [
    `~~~~\n${body}\n~~~~`,
    `Text.\n\n${body.replace(/^/gm, "    ")}`,
    `Text.\n\n%%\n${body}\n%%`,
  ]);
  const inline = "`{% raw %}`, <code>{{ site.url }}</code> and $x^{{a.b}}$";
  expect(adviceOf(await built(notesOf([...bodies, inline])))).toEqual([]);
});

test("ordinary prose draws nothing", async () => {
  const body = "Wow!!! Really??? The set {a, b}, a List<String>, C++ and a === b.\n\nimport duties from abroad";
  const readAsMarkdown = '<div markdown="1">\n\n*Tea*\n\n</div>';
  expect(adviceOf(await built(notesOf([body, readAsMarkdown])))).toEqual([]);
});

test("each kind is named once on a page, where it first stands, and does not fail a strict build", async () => {
  const site = await built(notesOf(["Tea.\n\nSee {% a %} and {% b %}.\n\n{% c %}"]), { strict: true });
  expect(adviceOf(site)).toMatchObject([{ line: 6, column: 5, message: expect.stringContaining("2 more") }]);
});

test("attributes that a setting reads draw nothing", async () => {
  const site = await built(notesOf(["Tea\n{: .notice}"]), { markdown: { attributes: true } });
  expect(adviceOf(site)).toEqual([]);
});

test("a task's state that a dialect reads draws nothing", async () => {
  expect(adviceOf(await built(notesOf(["- [/] Brew"]), { dialect: "obsidian" }))).toEqual([]);
});

test("a shortcode in Org draws advice, unless it is code", async () => {
  const site = await built({ "a.org": note("A", "{{< tea >}}"), "b.org": note("B", "={{< tea >}}=") });
  expect(adviceOf(site).map(({ file }) => basename(file))).toEqual(["a.org"]);
});
