import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { built, garden, markdown } from "../support/garden.js";

const VAULT = { dialect: "obsidian" };
const bodyOf = async (text, settings = VAULT, files = {}) =>
  (await built({ "a.md": markdown(text), ...files }, settings)).body("a");

describe("a video's address, written as an image", () => {
  test.each([
    [
      "https://www.youtube.com/watch?v=a-b_c&t=1m30s",
      "https://www.youtube-nocookie.com/embed/a-b_c?autoplay=1&start=90",
    ],
    ["https://youtu.be/abc?si=tracking", "https://www.youtube-nocookie.com/embed/abc?autoplay=1"],
    ["https://m.youtube.com/shorts/abc", "https://www.youtube-nocookie.com/embed/abc?autoplay=1"],
    ["https://youtube.com/playlist?list=L1", "https://www.youtube-nocookie.com/embed/videoseries?autoplay=1&list=L1"],
    ["https://vimeo.com/123/ab12#t=5s", "https://player.vimeo.com/video/123?autoplay=1&dnt=1&h=ab12#t=5s"],
    ["https://www.bilibili.com/video/BV1x/?p=2", "https://player.bilibili.com/player.html?bvid=BV1x&p=2"],
  ])("%s is a link that knows its player, and loads nothing", async (url, player) => {
    const body = (await bodyOf(`![Tea](${url})`)).replace(/&(?:amp|#x26);/g, "&");
    expect(body).toBe(`<p><a class="player" href="${url}" data-player="${player}">Tea</a></p>`);
  });

  test.each([
    "![](https://www.youtube.com/@someone)",
    "[a](https://youtu.be/abc)",
    "[![](https://youtu.be/a)](https://example.com)",
  ])("%s stays a link", async (text) => expect(await bodyOf(text)).toMatch(/^<p><a href="[^"]+">[^<]+<\/a><\/p>$/));
});

describe("the words after a fence", () => {
  const fence = (params) => bodyOf(`\`\`\`${params}\none\ntwo\n\nfour\n\`\`\``);
  const marked = (body) => [...body.matchAll(/<mark class="line">(.*?)<\/mark>/gs)].map(([, line]) => line);

  test.each([
    'text title="run --it.sh"',
    "title='run --it.sh'",
    'text title:"run --it.sh"',
    'text {title="run --it.sh"}',
  ])("%s gives a title", async (params) =>
    expect(await fence(params)).toContain("<figcaption>run --it.sh</figcaption>"),
  );

  test.each(["text {1,3-4}", "text{1, 3-9}", "text hl:1,3-4", 'hl_lines="1 3-4"', 'text {hl_lines=[1,"3-4"],style=x}'])(
    "%s marks lines",
    async (params) => expect(marked(await fence(params))).toEqual(["one\n", "\n", "four\n"]),
  );

  test("a title is text, and nothing in it is a setting", async () => {
    const body = await fence('text title="<b> {1} hl:2"');
    expect(body).not.toMatch(/<b>|<mark/);
    expect(body).toContain("{1} hl:2</figcaption>");
  });

  test("a marked line keeps the colour of a token that began above it", async () => {
    const body = await bodyOf("```js {2}\n/* a\nb */ c\n```");
    expect(marked(body)).toEqual(['<span class="hljs-comment">b */</span> c\n']);
  });

  test.each(["text showLineNumbers{7}", "text {linenos=table,linenostart=7}", "text ln:7"])(
    "%s numbers lines",
    async (params) => {
      const body = await fence(params);
      expect(body).toContain(">7\n8\n9\n10</span>");
      expect(marked(body)).toEqual([]);
    },
  );
});

test("with no dialect, there is no player, and code has no title or marks", async () => {
  const body = await bodyOf('![v](https://youtu.be/abc)\n\n```text title="run.sh" {1}\none\n```', {});
  expect(body).toBe(
    '<p><a href="https://youtu.be/abc">v</a></p>\n<pre tabindex="0"><code class="language-text">one\n</code></pre>',
  );
});

describe("a task", () => {
  test.each(["/", "-", "!", "?", "*", "i", "🔥"])("with the state %s is a box that has it", async (state) => {
    const body = await bodyOf(`- [${state}] half\n- [x] whole`);
    expect(body).toContain(
      `<li class="task"><input type="checkbox" disabled data-task="${state}" aria-label="half"> half`,
    );
    expect(body).toContain('<input type="checkbox" checked disabled aria-label="whole">');
  });

  test.each(["- \\[/] a", "- `[/]` a", "- a [/] b", "[/] a", "- [ab] c", "- [/](https://example.com) a"])(
    "%s is none",
    async (text) => expect(await bodyOf(text)).not.toContain("<input"),
  );

  test("has no other states outside a vault", async () => expect(await bodyOf("- [/] half", {})).toContain("[/] half"));
});

describe("a PDF", () => {
  const files = { "papers/doc.pdf": "%PDF-1.4\n%%EOF\n" };

  test.each(["![[doc.pdf#page=3]]", "![](papers/doc.pdf#page=3)", "![[doc.pdf#page=3&height=400]]"])(
    "%s is in place, above a link",
    async (text) => {
      const body = await bodyOf(text, VAULT, files);
      expect(body).toMatch(
        /<iframe src="(\/files\/doc-\w+\.pdf#page=3)" title="doc.pdf" loading="lazy"[^>]*><\/iframe><a href="\1">/,
      );
      expect(body.includes('height="400"')).toBe(text.includes("400"));
    },
  );

  test.each([
    ["[[doc.pdf]]", VAULT],
    ["![[doc.pdf]]", {}],
    ["![](https://example.com/doc.pdf)", VAULT],
  ])("%s is a link under %o", async (text, settings) => {
    expect(await bodyOf(text, settings, files)).toMatch(/^<p><a href="[^"]+\.pdf">[^<]+<\/a><\/p>$/);
  });
});

describe("a link to a block", () => {
  const list = markdown(`- Buy *milk* ^blk\n\n${"word ".repeat(30)}^long\n\n$x$ ^tex\n\nSee ![[Diary]] ^shy`);

  test.each([
    ["[[list#^blk]]", "list › Buy milk"],
    ["[[list#^long]]", `list › ${"word ".repeat(9).trim()}…`],
    ["[[list#^tex]]", "list"],
    ["[[list#^shy]]", "list › See …"],
    ["[[list#^gone]]", "list"],
    ["[[list#^blk|milk]]", "milk"],
    ["[[#^own]]\n\nHere %% SECRET %% it is. ^own", "Here it is."],
  ])("%s reads %s", async (text, label) => {
    expect(/<a [^>]*>(.*?)<\/a>/.exec(await bodyOf(text, VAULT, { "list.md": list }))?.[1]).toBe(label);
  });

  test("of a private note is the name that the author wrote", async () => {
    expect(await bodyOf("[[diary#^blk]]", VAULT, { "diary.md": "SECRET ^blk" })).toBe("<p>diary</p>");
  });

  test("keeps its id outside a vault", async () => {
    expect(await bodyOf("[[list#^blk]]", {}, { "list.md": list })).toContain(">list › ^blk</a>");
  });
});

test("a note is not called empty if it shows a property", async () => {
  const notes = { "a.md": markdown("", "rating: 4") };
  expect((await built(notes, { properties: ["rating"] })).page("a")).not.toContain("This note is empty");
  expect((await built(notes)).page("a")).toContain("This note is empty");
});

describe("an Excalidraw drawing", () => {
  const drawing = (header = "") => `---\nexcalidraw-plugin: parsed\n${header}\n---\nSwitch to EXCALIDRAW VIEW SECRET\n`;
  const scene = "<!-- payload-start -->SECRET<!-- payload-end -->";
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">${scene}<rect width="9" height="9"/></svg>`;
  const ALL = { ...VAULT, all: true };
  const images = (site) => Object.keys(site.files()).filter((name) => name.startsWith("images/"));

  test.each([
    ["![[Sketch.excalidraw]]", "Sketch.excalidraw.md", "Sketch.excalidraw.svg"],
    ["![](art/Sketch.excalidraw.md)", "Sketch.excalidraw.md", "Sketch.excalidraw.light.svg"],
    ["![[Sketch]]", "Sketch.md", "Sketch.svg"],
    ["![[Sketch.excalidraw]]", "Sketch.excalidraw", "Sketch.svg"],
  ])("%s of %s is the cleaned %s, and no page", async (text, file, exported) => {
    const stored = file.endsWith(".md") ? drawing() : '{"type":"excalidraw","text":"SECRET"}';
    const site = await built({ "a.md": text, [`art/${file}`]: stored, [`art/${exported}`]: picture }, ALL);
    expect(site.body("a")).toMatch(/<img alt="Sketch[^>]* src="\/images\/Sketch/);
    expect(site.pages.map(({ source }) => source)).toEqual(["a.md"]);
    expect(site.codes).toEqual([]);
    expect(Object.values(site.files()).join()).not.toContain("SECRET");
  });

  test("takes a width, and can be linked to", async () => {
    const body = await bodyOf("![[S|80]]\n\n[[S]]", VAULT, { "S.md": drawing(), "S.svg": picture });
    expect(body).toMatch(/<img alt="S" [^>]*width="80" height="40"/);
    expect(body).toMatch(/<a href="\/images\/S-\w+\.svg">S<\/a>/);
  });

  test("with no export draws a warning that says how to get one", async () => {
    const site = await built({ "a.md": "![[S]]", "S.md": drawing() }, ALL);
    expect(site.diagnostics).toMatchObject([{ code: "missing-file", message: expect.stringContaining("Auto-export") }]);
  });

  test.each([
    ["is marked private", "![[S]]", drawing("publish: false")],
    ["has a hiding tag in its text", "![[S]]", `${drawing()}#private`],
    ["is asked for in part", "![[S#^frame=a]]", drawing()],
    ["is a private note with a picture of its name", "![[S]]", "Diary"],
  ])("shows no picture if it %s", async (_, text, stored) => {
    const site = await built({ "a.md": markdown(text), "S.md": stored, "S.svg": picture }, VAULT);
    expect(images(site)).toEqual([]);
    expect(site.codes).toHaveLength(1);
  });

  test("loses its picture in the next build once it is made private", async () => {
    const site = await built({ "a.md": markdown("![[S]]"), "S.md": drawing(), "S.svg": picture }, VAULT);
    expect(images(site)).toHaveLength(1);
    await site.write({ "S.md": drawing("private: true") }).build(VAULT);
    expect(images(site)).toEqual([]);
  });
});

describe("init in a vault", () => {
  async function started(files) {
    const site = garden(files);
    const { stdout } = await site.cli(["init", "--all"]);
    // As an author would, this adds a setting at the end.
    site.write({ "/publish.toml": `${readFileSync(site.path("/publish.toml"))}canvases = true\n` });
    const { diagnostics } = await site.build({ all: true });
    return { ...site, stdout, codes: diagnostics.map(({ code }) => code) };
  }

  test("carries over line breaks and the preamble, and names what it cannot", async () => {
    const preamble = String.raw`\usepackage[danish]{babel} % A comment {
\newcommand{\R}{\mathbb{R}}
\newcommand{\pair}[2]{
  \begin{pmatrix} #1 \\ % upper
  #2 \end{pmatrix}
}
\newcommand{\broken}{\frac{
\newcommand{\nth}[2][7]{#2^{#1}}
\DeclareMathOperator{\rank}{rank}
\newcolumntype{C}{c}`;
    const text = String.raw`one${"\n"}two $\R \pair ab \rank \nth{x} \nth[8]{y}$`;
    const site = await started({ ".obsidian/app.json": "{}", "preamble.sty": preamble, "a.md": text });
    expect(site.codes).toEqual([]);
    expect(site.body("a")).toMatch(/one<br>.*ℝ.*<mtable.*rank.*>7<\/mn>.*>8<\/mn>/s);
    expect(site.stdout.match(/preamble\.sty:\d+/g)).toEqual(["preamble.sty:7", "preamble.sty:10"]);
  });

  test("obeys strict line breaks, and the plugin's own name for the preamble", async () => {
    const site = await started({
      ".obsidian/app.json": '{"strictLineBreaks":true}',
      ".obsidian/plugins/obsidian-latex/data.json": '{"preamblePath":"tex/my.sty"}',
      "tex/my.sty": "\\def\\half{\\frac12}",
      "a.md": "one\ntwo $\\half$",
    });
    expect(site.body("a")).toMatch(/one\ntwo.*<mfrac/);
  });

  test("knows a vault that has lost its settings by its embeds", async () => {
    expect((await started({ "a.md": "one\ntwo ![[b]]", "b.md": "b" })).body("a")).toContain("one<br>");
  });
});
