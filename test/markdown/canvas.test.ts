import { describe, expect, test } from "vitest";
import { canvas, card, edge } from "../support/canvas.js";
import { built, markdown, note } from "../support/garden.js";

const ON = { canvases: true };
const NOTES = { "Tea.md": markdown("Green.\n\n## Brewing\n\nSlowly."), "SECRET.md": "SECRET" };
const build = (board, { text = "![[Map.canvas]]", settings = ON, files = {} } = {}) =>
  built({ ...NOTES, "a.md": markdown(text), "Map.canvas": board, ...files }, settings);
const everything = (site) => Object.entries(site.files()).join();
const wordsOf = (html) =>
  html
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ")
    .trim();
const HELLO = card("hello", 0, 0, { text: "Hello" });

describe("a canvas", () => {
  const MAP = canvas(
    [HELLO, card("tea", 400, 0, { file: "Tea.md" }), card("own", 900, 900, { file: "SECRET.md" })],
    [edge("hello", "tea", { label: "brews" }), edge("tea", "own", { label: "SECRET" })],
  );

  test("that is embedded shows its text, its public notes and their edges, and is no page", async () => {
    const site = await build(MAP);
    expect(wordsOf(site.body("a"))).toMatch(/^Hello brews → Tea Tea Green\. Brewing/);
    expect(site.body("a")).toContain("--width:720;--height:200");
    expect(site.page("a")).toMatch(/canvas-\w+\.css/);
    expect(site.page("Tea")).not.toMatch(/canvas-\w+\.css/);
    expect(everything(site)).not.toContain("SECRET");
    expect(site.pages.map(({ source }) => source).sort()).toEqual(["Tea.md", "a.md"]);
    expect(site.codes).toEqual([]);
  });

  test("that is linked is a page, beside a note of the same name", async () => {
    const site = await build(MAP, { text: "[[Map.canvas]] [[Map]]", files: { "sub/Map.md": markdown("Note") } });
    expect(site.body("a").match(/href="[^"]*"/g)).toEqual(['href="/blogs/Map.canvas"', 'href="/blogs/Map"']);
    expect(site.body("Map.canvas")).toContain("Hello");
    expect(site.codes).toEqual([]);
  });

  test("is not called private by check", async () => {
    const site = await build(MAP, { files: { "/publish.toml": 'tags = ["PYD"]\ncanvases = true' } });
    expect((await site.cli(["check", "notes/Map.canvas"])).stdout).toContain("shown if a public note names it");
  });

  test("can be linked from Org", async () => {
    const site = await build(MAP, { text: "", files: { "o.org": note("O", "[[file:Map.canvas]]") } });
    expect(site.body("O")).toContain('<a href="/blogs/Map.canvas">Map</a>');
  });

  test.each([
    ["without the setting", { settings: {} }],
    ["if only a private note names it", { text: "", files: { "p.md": "![[Map.canvas]]" } }],
    ["if only a comment names it", { text: "%% [[Map.canvas]] %%" }],
    ["in a private folder", { text: "![[P.canvas]]", files: { "private/P.canvas": MAP } }],
    ["if its name has a hiding keyword", { text: "![[P__private.canvas]]", files: { "P__private.canvas": MAP } }],
    ["if it is excluded", { settings: { ...ON, exclude: ["*.canvas"] } }],
    [
      "if its properties hide it",
      { files: { "Map.canvas": JSON.stringify({ nodes: [HELLO], metadata: { frontmatter: { publish: false } } }) } },
    ],
  ])("is not shown %s", async (_, options) => expect(everything(await build(MAP, options))).not.toContain("Hello"));

  test("follows its own edits, and those of its notes, from one build to the next", async () => {
    const site = await build(MAP);
    await site.write({ "Map.canvas": MAP.replace("Hello", "Again") }).build(ON);
    expect(site.body("a")).toContain("Again");
    await site.write({ "Tea.md": "Green." }).build(ON);
    expect(wordsOf(site.body("a"))).toBe("Again");
  });

  test("reads row by row, with a group's cards together", async () => {
    const cards = [
      card("d", 0, 600, { text: "D" }),
      card("b", 320, 20, { text: "B" }),
      card("c", 320, 200, { text: "C" }),
      card("group", 300, -10, { label: "Group" }, { width: 300, height: 400 }),
      card("a", 0, 0, { text: "A" }),
    ];
    expect(wordsOf((await build(canvas(cards))).body("a"))).toBe("A Group B C D");
  });

  test("shows a part of a note, a picture, a link and a player, by paths from the vault", async () => {
    const cards = [
      card("part", 0, 0, { file: "notes/Tea.md", subpath: "#Brewing" }),
      card("picture", 0, 200, { file: "notes/a #1 100%.svg" }),
      card("link", 0, 400, { url: "https://example.com/a" }),
      card("video", 0, 600, { url: "https://youtu.be/abc" }),
    ];
    const files = { "/.obsidian/app.json": "{}", "a #1 100%.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>' };
    const body = (await build(canvas(cards), { files })).body("a");
    expect(body).toMatch(/Slowly.*<img .*href="https:\/\/example.com\/a".*data-player/s);
    expect(body).not.toContain("Green");
  });

  test("keeps each card's footnotes and stray tags to itself", async () => {
    const cards = ["One</div>", "<div>Two"].map((word, at) =>
      card(`c${at}`, 0, at * 200, { text: `A[^1] ${word}\n\n[^1]: Note ${at}` }),
    );
    const body = (await build(canvas(cards), { settings: { ...ON, html: "sanitize" } })).body("a");
    expect(body.match(/class="canvas-card"/g)).toHaveLength(2);
    expect(wordsOf(body)).toMatch(/One.*Two.*Note 0.*Note 1/);
  });

  test("takes labels and colours as text", async () => {
    const cards = [
      card("a", 0, 0, { text: "A" }, { color: "red;background:url(x)" }),
      card("b", 400, 0, { text: "B" }, { color: "1" }),
    ];
    const body = (await build(canvas(cards, [edge("a", "b", { label: "<b>x</b> %% SECRET %%" })]))).body("a");
    expect(body).not.toMatch(/url\(|<b>|SECRET/);
    expect(body).toContain("--tint:var(--red)");
  });

  test("that holds itself ends, with a warning", async () => {
    expect((await build(canvas([HELLO, card("self", 0, 200, { file: "Map.canvas" })]))).codes).toEqual(["embed-loop"]);
  });
});

describe("a mistake in a canvas", () => {
  test.each([
    ['{\n"nodes": [\n{"id" 1', "canvas", 3, "not valid JSON"],
    ['{"nodes": 1}', "canvas", 1, "no lists"],
    [canvas([HELLO, { id: "b", type: "text", text: "B" }]), "canvas", 4, '"x" is missing'],
    [canvas([HELLO, card("b", 0, 0, { file: "Gone.md" })]), "missing-file", 4, "does not exist"],
    [canvas([HELLO, card("b", 0, 0, { text: "a\n\nb %% c" })]), "unclosed", 4, "comment"],
    [canvas([HELLO, card("b", 0, 0, { text: "a\n\n[[Gone]]" })]), "broken-link", 4, "Gone"],
  ])("is named with its line: %#", async (board, code, line, words) => {
    const { diagnostics } = await build(board);
    const file = expect.stringMatching(/Map\.canvas$/);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code, line, file, message: expect.stringContaining(words) }),
    );
  });

  test("concerns no one if no public note names the canvas", async () => {
    expect((await build("{", { text: "" })).codes).toEqual([]);
  });
});
