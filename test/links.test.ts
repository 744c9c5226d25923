import { describe, expect, test } from "vitest";
import { elementsOf } from "./support/crawl.js";
import { built, drawer, garden, note } from "./support/garden.js";
import { png } from "./support/images.js";

const KETTLES = `:PROPERTIES:\n:ID: b1\n:ROAM_ALIASES: "Water \\"boilers\\"" Pots\n:ROAM_ALIASES+: Urns\n:END:\n${note(
  "Kettles",
  `* TODO [#A] Steeping [1/2] :tea:\n${drawer("h1")}* Lids\n:PROPERTIES:\n:CUSTOM_ID: top-part\n:END:\n<<spout>>\n#+name: sizes\n| 1 |`,
)}`;

describe("links between notes", () => {
  test.each([
    ["a note's id", "[[id:b1][Kettles]]", "/blogs/Kettles", "Kettles"],
    ["a heading's id", "[[id:h1][steeping]]", "/blogs/Kettles#steeping", "steeping"],
    ["an id with no description", "[[id:b1]]", "/blogs/Kettles", "Kettles"],
    ["an id with a search", "[[id:b1::*Lids]]", "/blogs/Kettles#top-part", "Lids"],
    ["a file", "[[file:sub/b.org][b]]", "/blogs/Kettles", "b"],
    ["a bare path", "[[./sub/b.org]]", "/blogs/Kettles", "Kettles"],
    ["a heading in a file", "[[file:sub/b.org::*Steeping][s]]", "/blogs/Kettles#steeping", "s"],
    ["a custom id in a file", "[[file:sub/b.org::#top-part][s]]", "/blogs/Kettles#top-part", "s"],
    ["a target in a file", "[[file:sub/b.org::spout][s]]", "/blogs/Kettles#spout", "s"],
    ["a name in a file", "[[file:sub/b.org::sizes][s]]", "/blogs/Kettles#sizes", "s"],
    ["a title", "[[roam:Kettles]]", "/blogs/Kettles", "Kettles"],
    ["a quoted alias", '[[roam:Water "boilers"][w]]', "/blogs/Kettles", "w"],
    ["an appended alias", "[[roam:Urns]]", "/blogs/Kettles", "Urns"],
    ["a heading that is a node", "[[roam:Steeping]]", "/blogs/Kettles#steeping", "Steeping"],
    ["a heading here", "[[*Here]]", "#here", "Here"],
    ["a custom id here", "[[#mine][m]]", "#mine", "m"],
    ["a link wrapped in a list", "- [[id:b1][two\n  lines]]", "/blogs/Kettles", "two\nlines"],
  ])("%s", async (_, link, href, text) => {
    const site = await built({
      "a.org": note("A", `${link}\n* Here\n* There\n:PROPERTIES:\n:CUSTOM_ID: mine\n:END:`),
      "sub/b.org": KETTLES,
    });
    expect(site.body("A")).toContain(`<a href="${href}">${text}</a>`);
    const [path, id] = href.split("#");
    if (id) expect(site.page(path ? "Kettles" : "A")).toContain(` id="${id}"`);
    expect(site.diagnostics).toEqual([]);
  });

  test("a link to nothing is plain text and a warning", async () => {
    const site = await built({ "a.org": note("A", "\n[[roam:Unwritten]] and [[id:gone][old idea]]") });
    expect(site.body("A")).toBe("<p>Unwritten and old idea</p>");
    expect(site.diagnostics).toMatchObject(
      [1, 24].map((column) => ({ severity: "warning", file: "notes/a.org", line: 4, column })),
    );
  });

  test("a link to a private note looks the same as a link to nothing", async () => {
    const site = garden({ "a.org": note("A", "[[id:p1][one]] [[file:p.org][two]] [[roam:Private]] [[file:p.org]]") });
    const [without, filesWithout] = [await site.build(), site.files()];
    site.write({ "p.org": `${drawer("p1")}#+title: Private` });
    expect(await site.build()).toEqual(without);
    expect(site.files()).toEqual(filesWithout);
  });

  test("anchors are readable and unique, and an author's id is never taken", async () => {
    const site = await built({
      "a.org": note(
        "A",
        "* Über /alles/!\n* Setup\n* Setup\n* X\n:PROPERTIES:\n:CUSTOM_ID: setup\n:END:\n* 図書館\n* ?",
      ),
    });
    expect(elementsOf(site.body("A")).flatMap(({ id }) => id ?? [])).toEqual([
      "über-alles",
      "setup-2",
      "setup-3",
      "setup",
      "図書館",
      "section",
    ]);
  });

  test("two notes with one title are both published, the same way every time", async () => {
    const intro = note("Intro", "[[file:fig.png]]");
    const notes = {
      "dogs/intro.org": intro,
      "dogs/fig.png": await png(1),
      "cats/intro.org": intro,
      "cats/fig.png": await png(2),
    };
    const site = await built(notes);
    expect(site.pages.map(({ source, url }) => [source, url])).toEqual([
      ["cats/intro.org", "/blogs/Intro"],
      ["dogs/intro.org", "/blogs/Intro-2"],
    ]);
    expect(site.diagnostics).toMatchObject([{ code: "address-taken", file: "notes/dogs/intro.org" }]);
    for (const [name, folder] of [
      ["Intro", "cats"],
      ["Intro-2", "dogs"],
    ]) {
      expect(site.body(name)).toContain(site.assets.find(({ source }) => source === `${folder}/fig.png`).file);
    }
    expect(new Set(site.assets.map(({ file }) => file)).size).toBe(2);
    expect((await built(Object.fromEntries(Object.entries(notes).reverse()))).files()).toEqual(site.files());
  });

  test.each([
    ["/blogs/{title}", "/blogs/Whats-Node.js-%C3%A9", "blogs/Whats-Node.js-é.html"],
    ["/{year}/{month}/{day}/{slug}/", "/2024/03/01/whats-node.js-%C3%A9/", "2024/03/01/whats-node.js-é/index.html"],
    ["/n/{id}.html", "/n/a1.html", "n/a1.html"],
    ["/{path}", "/sub/my-note", "sub/my-note.html"],
  ])("permalink = %s", async (permalink, url, file) => {
    const site = await built(
      { "sub/my note.org": note("What's Node.js? é", "", { id: "a1", date: "2024-03-01" }) },
      { permalink },
    );
    expect(site.pages).toMatchObject([{ url, file }]);
    expect(site.has(file)).toBe(true);
  });

  test("a one-word slug names the address", async () => {
    expect((await built({ "a.org": note("A", "", { slug: "green-tea" }) })).pages[0].url).toBe("/blogs/green-tea");
  });
});

describe("footnotes", () => {
  const marksOf = (html) =>
    [...html.matchAll(/id="([^"]+)" href="#([^"]+)" role="doc-noteref">(\d+)/g)].map((match) => match.slice(1));

  test("footnotes may be inline, named and repeated", async () => {
    const site = await built({ "a.org": note("A", "Rye[fn::A *dense* loaf.] and oats[fn:o:Rolled.], again[fn:o].") });
    const html = site.body("A");
    expect(marksOf(html)).toEqual([
      ["fnref-1", "fn-1", "1"],
      ["fnref-2", "fn-2", "2"],
      ["fnref-2-2", "fn-2", "2"],
    ]);
    expect(html).toContain('<li id="fn-1"><p>A <strong>dense</strong> loaf.');
    expect(
      elementsOf(html)
        .filter(({ role }) => role === "doc-backlink")
        .map(({ href }) => href),
    ).toEqual(["#fnref-1", "#fnref-2", "#fnref-2-2"]);
  });

  test("numbered in reading order, nested, and without their heading", async () => {
    const site = await built({
      "a.org": note(
        "A",
        "B[fn:9] A[fn:1]\n* fn 1\n* Footnotes\n[fn:1] One.\n[fn:9] Nine[fn:in].\n[fn:in] Inner[fn:9].",
      ),
    });
    const html = site.body("A");
    expect(html.replace(/<[^>]+>|↩\ufe0e/g, "").replace(/ +/g, " ")).toBe("B1 A2fn 1FootnotesNine3. One. Inner1. ");
    expect(html.match(/<h2/g)).toHaveLength(1);
    expect(marksOf(html)[0]).toEqual(["fnref-1", "fn-1-2", "1"]);
  });

  test("one with no definition is text and a warning", async () => {
    const site = await built({ "a.org": note("A", "A[fn:gone]") });
    expect(site.body("A")).toBe("<p>A[fn:gone]</p>");
    expect(site.diagnostics).toMatchObject([{ code: "footnote", line: 3, column: 2 }]);
  });
});

test("a footnote may be defined above its mark, and may lead on to another", async () => {
  const site = await built({ "a.org": note("A", "[fn:b] Two.\n\n[fn:a] One[fn:b].\n\n\nText[fn:a].") });
  expect([site.body("A"), site.codes]).toEqual([expect.stringMatching(/Text.*id="fn-1".*One.*id="fn-2".*Two/s), []]);
});
