import { describe, expect, test } from "vitest";
import { built, drawer, note } from "../support/garden.js";
import { png } from "../support/images.js";
import { leaks } from "../support/leaks.js";

const textOf = (html) =>
  html
    .replace(/<a class="embed-source".*?<\/a>/g, "")
    .replace(/<\/(?:p|h\d|li)>/g, "|")
    .replace(/<[^>]+>/g, "");

const SCRIPT = "one\n# !begin: core\n  * two\n  # !begin: inner\n  three\n  # !end: inner\n# !end: core\nfour\n";
const RECIPE = note(
  "Recipe",
  `Intro.[fn:1]\n* Dough\n:PROPERTIES:\n:ID: d1\n:CUSTOM_ID: mix\n:END:\nStir.\n# SECRET\n** Rest\nWait.\n* SECRET :noexport:\n* Bake\n#+name: heat\n: 250\n\nOut.\n* Footnotes\n[fn:1] Theirs.`,
  { id: "r1" },
);

describe("#+include", () => {
  test.each([
    ['"run.txt" src text', SCRIPT.trim()],
    ['"run.txt" example :lines "1-2"', "one"],
    ['"run.txt" src text :lines "8-"', "four"],
    ['"run.txt::core" src text', "* two\nthree"],
    ['"run.txt" src text :region inner', "three"],
    ['"part.html" export html', "raw"],
    ['"recipe.org::*Dough"', "Dough|Stir.|Rest|Wait.|"],
    ['"recipe.org::#mix" :only-contents t', "Stir.|Rest|Wait.|"],
    ['"recipe.org::heat"', "250"],
    ['"recipe.org" :lines "12-14"', "Stir.|"],
    ['"recipe.org::*Dough" src org', "* Dough\nStir.\n** Rest\nWait."],
  ])("%s", async (request, text) => {
    const site = await built({
      "a.org": note("A", `#+include: ${request}`),
      "run.txt": SCRIPT,
      "part.html": "<b>raw</b>",
      "recipe.org": RECIPE,
    });
    expect(textOf(site.body("A")).trim()).toBe(text);
    expect(site.diagnostics).toEqual([]);
    expect(leaks(site.out)).toEqual([]);
  });

  test("a note comes with its own footnotes, images and heading levels, and links still lead to the original", async () => {
    const site = await built({
      "a.org": note("A", '* Host\nMine.[fn:1]\n#+include: "sub/recipe.org"\n* Footnotes\n[fn:1] Ours.', {
        date: "2024-01-01",
      }),
      "b.org": note("B", "[[id:d1]]"),
      "sub/recipe.org": RECIPE.replace("Out.", "[[file:loaf.png]]"),
      "sub/loaf.png": await png(),
    });
    expect(site.body("A")).toMatch(/<h3 id="mix">.*<h4 id="rest">.*<img.*Ours\..*Theirs\./s);
    expect(site.body("B")).toContain('href="/blogs/Recipe#mix"');
  });

  test.each([
    ["a private note", '"private.org"', /no public text/],
    ["a private note as source", '"private.org" src org', /no public text/],
    ["the private part of a file with a public heading", '"log.org::*Other"', /no public text/],
    ["a hidden heading", '"recipe.org::*Hidden"', /no public text/],
    ["a region that never ends", '"open.txt::core" src text', /no region/],
    ["a bad range", '"open.txt" src text :lines "a-b"', /not a range/],
    ["a missing file", '"gone.txt" example', /does not exist/],
    ["itself", '"a.org"', /loop/],
  ])("%s is left out, with a warning", async (_, request, message) => {
    const site = await built({
      "a.org": note("A", `#+include: ${request}`),
      ...{
        "private.org": "SECRET",
        "log.org": "* Public :PYD:\n* Other\nSECRET",
        "open.txt": "# !begin: core\nSECRET",
      },
      "recipe.org": note("Recipe", "* Hidden :noexport:\nSECRET"),
    });
    expect(site.diagnostics).toMatchObject([
      { code: "include", file: "notes/a.org", line: 3, message: expect.stringMatching(message) },
    ]);
    expect(leaks(site.out)).toEqual([]);
  });

  test("allow lets an unpublished note in, less its never-public parts; allowing a folder above the notes does not", async () => {
    const notes = {
      "a.org": note("A", '#+include: "bio.org"\n#+transclude: [[id:b]]'),
      "bio.org": `${drawer("b")}Bio.\n* SECRET :private:`,
    };
    const site = await built(notes, { allow: ["notes/bio.org"] });
    expect([textOf(site.body("A")), site.pages.length, leaks(site.out)]).toEqual(["Bio.|Bio.|", 1, []]);
    expect((await built(notes, { allow: ["."] })).body("A")).toBe("");
  });
});

describe("#+transclude", () => {
  test.each([
    ["[[id:r1][Recipe]]", /^Intro\.1\|Dough\|Stir\.\|Rest\|Wait\.\|Bake\|250Out\.\|Footnotes\|Theirs\./],
    ["[[id:d1]] :level 2", /^Dough\|Stir\.\|Rest\|Wait\.\|$/],
    ["[[file:recipe.org::*Dough]] :only-contents", /^Stir\.\|Wait\.\|$/],
    ["[[file:recipe.org::*Dough]] :no-first-heading", /^Stir\.\|Rest\|Wait\.\|$/],
    ['[[id:d1]] :exclude-elements "drawer paragraph"', /^Dough\|Rest\|$/],
  ])("a public target is inlined: %s", async (request, text) => {
    const site = await built({ "a.org": note("A", `#+transclude: ${request}`), "recipe.org": RECIPE });
    expect(textOf(site.body("A"))).toMatch(text);
    expect([site.diagnostics, leaks(site.out)]).toEqual([[], []]);
  });

  test.each(["[[id:p1][Recipe]]", "[[id:r1::*Gone]]", "[[id:r1]] :lines 1-2"])(
    "a private or missing one is left out: %s",
    async (request) => {
      const site = await built({
        "a.org": note("A", `#+transclude: ${request}`),
        "p.org": `${drawer("p1")}SECRET`,
        "recipe.org": RECIPE,
      });
      expect(site.diagnostics).toMatchObject([{ severity: "warning", file: "notes/a.org", line: 3 }]);
      expect([site.body("A"), leaks(site.out)]).toEqual(["", []]);
    },
  );

  test("one that transcludes back is stopped", async () => {
    const site = await built({
      "a.org": note("A", "a\n#+transclude: [[id:b]]", { id: "a" }),
      "b.org": note("B", "b\n#+transclude: [[id:a]]", { id: "b" }),
    });
    expect([textOf(site.body("A")), textOf(site.body("B")), site.codes]).toEqual([
      "a|b|",
      "b|a|",
      ["embed-loop", "embed-loop"],
    ]);
  });
});

describe("#+setupfile", () => {
  test("lends macros, abbreviations and options, hides by its tags, and publishes nothing", async () => {
    const site = await built({
      "a.org": note("A", "{{{hi}}} x^2\n* SECRET :mine:", { setupfile: "../notes/setup.org" }),
      "b.org": "#+setupfile: more.setup\n#+title: SECRET",
      "setup.org": "#+macro: hi Hello\n#+macro: unused SECRET\n#+setupfile: more.setup",
      "more.setup": "#+options: ^:t\n#+exclude_tags: mine\n#+filetags: :PYD:",
    });
    expect([site.body("A"), site.pages.length, leaks(site.out)]).toEqual(["<p>Hello x<sup>2</sup></p>", 1, []]);
  });

  test.each([
    ["a private note", "diary.org"],
    ["a file outside the notes", "../outside.setup"],
  ])("%s lends nothing, and still hides", async (_, setupfile) => {
    const settings = "#+macro: hi SECRET\n#+exclude_tags: mine\nProse.";
    const site = await built({
      "a.org": note("A", "{{{hi}}}\n* SECRET :mine:", { setupfile }),
      "diary.org": settings,
      "/outside.setup": settings,
    });
    expect([site.codes, leaks(site.out)]).toEqual([["setupfile", "macro"], []]);
  });

  test("a loop ends with a warning", async () => {
    const site = await built({ "a.org": note("A", "", { setupfile: "x.setup" }), "x.setup": "#+setupfile: x.setup" });
    expect(site.diagnostics).toMatchObject([{ file: "notes/x.setup", message: expect.stringContaining("loop") }]);
  });
});

test.each([
  ['(eval (shell-command "touch x"))', /Lisp/],
  ["{{{m}}}", /loop/],
  ["{{{m(x$1)}}}", /loop/],
  ["{{{time(%Y)}}}", /clock/],
])("the macro %s is left out, with a warning", async (template, message) => {
  const site = await built({ "a.org": note("A", "a{{{m}}}b", { macro: `m ${template}` }) });
  expect(site.body("A")).toBe("<p>ab</p>");
  expect(site.diagnostics).toMatchObject([
    { code: "macro", line: 4, column: 2, message: expect.stringMatching(message) },
  ]);
});

test("Denote's names, header and links", async () => {
  const site = await built({
    "20240101T090000--index__PYD.org":
      "[[denote:20240102T030405::#soil][soil]] [[denote:20240203T040506][map]] [[denote:query][q]]",
    "20240102T030405==1a--beds__PYD_garden.org":
      "#+title:      Beds\n#+date:       [2024-01-02 Tue 03:04]\n#+filetags:   :PYD:garden:\n#+identifier: 20240102T030405\n* Earth\n:PROPERTIES:\n:CUSTOM_ID: soil\n:END:",
    "--plot__plan@@20240203T040506.pdf": "%PDF",
    "20240104T000000--SECRET__PYD_private.org": "#+filetags: :PYD:",
  });
  expect(site.pages).toMatchObject([
    { title: "Beds", id: "20240102T030405", tags: ["garden"] },
    { title: "index", id: "20240101T090000", date: "2024-01-01T09:00:00Z" },
  ]);
  expect(site.body("index")).toBe(
    `<p><a href="/blogs/Beds#soil">soil</a> <a href="/${site.assets[0].file}">map</a> q</p>`,
  );
  expect([site.read(site.assets[0].file), site.diagnostics]).toEqual(["%PDF", []]);
});

test("a note that is included as source brings no footnote definition, since an unused one is private", async () => {
  const shown = "Before.\n\n[fn:a] SECRET\n#+begin_quote\n\n\nSECRET\n#+end_quote\n\n\nAfter.";
  const site = await built({ "a.org": note("A", '#+include: "b.org" src org'), "b.org": note("B", shown) });
  expect(site.body("A")).toMatch(/Before\.\s+After\./);
});
