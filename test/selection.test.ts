import { describe, expect, test } from "vitest";
import { built, drawer, garden, note } from "./support/garden.js";
import { png } from "./support/images.js";
import { leaks } from "./support/leaks.js";

const titles = ({ pages }) => pages.map(({ title }) => title).sort();

describe("pages", () => {
  test("a note's header needs no configuration", async () => {
    const header = {
      id: "0f3c9d1e-5b7a-4c21-9e44-7d2a6b1c8e90",
      tags: "tea:",
      slug: "Cooler water, less time.",
      pubdate: "Wed, 16 Jul 2025 17:55:25 -0400",
    };
    const site = await built({
      "tea.org": note("Brewing Green Tea", "Text.", header),
      "other.org": "#+title: SECRET\n",
    });
    expect(site.pages).toEqual([
      {
        source: "tea.org",
        url: "/blogs/Brewing-Green-Tea",
        file: "blogs/Brewing-Green-Tea.html",
        title: "Brewing Green Tea",
        id: header.id,
        date: "2025-07-16T17:55:25-04:00",
        tags: ["tea"],
      },
    ]);
    expect(site.read("index.html")).toMatch(/Brewing Green Tea.*July 16, 2025.*Cooler water, less time\./s);
    expect(leaks(site.out)).toEqual([]);
    expect(leaks(site.out, "PYD")).toEqual([]);
  });

  test("any of several tags selects; another case does not, and warns", async () => {
    const tagged = (tag) => `#+title: ${tag} note\n#+filetags: ${tag}\n`;
    const site = await built(
      { "a.org": tagged("PYD"), "b.org": tagged("blog"), "c.org": tagged("pyd"), "d.org": tagged("PYDX") },
      { tags: ["PYD", "blog"] },
    );
    expect(titles(site)).toEqual(["PYD note", "blog note"]);
    expect(site.diagnostics).toMatchObject([{ code: "near-miss", file: "notes/c.org", line: 2 }]);
  });

  test("a tagged heading is a page, and nothing else of its file appears", async () => {
    const log = `#+title: SECRET\n#+filetags: :SECRET:\nSECRET\n* SECRET :SECRET:\n** Compost :PYD:soil:\n:PROPERTIES:\n:ID: c1\n:EXPORT_DATE: 2024-05-01\n:END:\nTurn it.[fn:1]\n*** Heat\nWarm.\n** SECRET\n* Footnotes\n[fn:1] Weekly.\n[fn:2] SECRET`;
    const site = await built(
      { "2020-01-01-zlogz.org": log, "a.org": note("A", "[[id:c1][heap]] [[file:2020-01-01-zlogz.org::*Heat][heat]]") },
      { permalink: "/blogs/{path}" },
    );
    expect(site.pages[0]).toMatchObject({ title: "Compost", id: "c1", tags: ["soil"], date: "2024-05-01T00:00:00Z" });
    expect(site.body("Compost")).toMatch(/<h2 id="heat">Heat.*Weekly\./s);
    expect(site.body("a")).toBe('<p><a href="/blogs/Compost">heap</a> <a href="/blogs/Compost#heat">heat</a></p>');
    expect([...leaks(site.out), ...leaks(site.out, "zlogz"), ...leaks(site.out, "2020-01")]).toEqual([]);
  });

  test("drafts need --drafts, even with --all", async () => {
    const site = garden({
      "a.org": note("A", "* Later :draft:\nUnfinished."),
      "b.org": note("B", "", { tags: "draft:" }),
      "c.org": note("C", "", { draft: "t" }),
      "d.org": note("D", "", { hugo_draft: "true" }),
      "e.org": note("E", "", { hugo_draft: "false" }),
    });
    expect(titles(await site.build({ all: true }))).toEqual(["A", "E"]);
    expect(site.body("A")).toBe("");
    expect(titles(await site.build({ drafts: true }))).toEqual(["A", "B", "C", "D", "E"]);
    expect(site.body("A")).toContain("Unfinished.");
  });

  test("lock, backup, hidden and encrypted files are not read", async () => {
    const secret = note("SECRET", "SECRET");
    const site = await built({
      "tea.org": note("Tea"),
      ".#tea.org": { link: "me@host.1234:5678" },
      ...{
        "tea.org~": secret,
        "#tea.org#": secret,
        ".hidden.org": secret,
        ".trash/a.org": secret,
        "b.org.gpg": secret,
      },
      "tea.sync-conflict-20240101-120000-ABC.org": secret,
    });
    expect(titles(site)).toEqual(["Tea"]);
    expect(site.diagnostics).toEqual([]);
    expect(leaks(site.out)).toEqual([]);
  });

  test.each([["diary"], ["diary/"], ["diary/**"], ["notes/diary"], ["*.secret.org", "diary"]])(
    "exclude = %s",
    async (...exclude) => {
      const site = await built({ "a.org": note("A"), "diary/deep/b.secret.org": note("SECRET") }, { exclude });
      expect(titles(site)).toEqual(["A"]);
    },
  );

  test.each([
    ["under a heading", "* Pasted\n#+filetags: :PYD:\nSECRET"],
    ["in a heading whose tags Emacs cannot read", "* SECRET :to-do:PYD:"],
    ["in a heading that is quoted in a block", "#+begin_src org\n* SECRET :PYD:\n#+end_src\nSECRET"],
  ])("the tag %s publishes nothing, and warns", async (_, text) => {
    const site = await built({ "a.org": note("A"), "b.org": text });
    expect(site.codes).toEqual(["near-miss"]);
    expect(leaks(site.out)).toEqual([]);
  });

  test("the tag in a block or in prose publishes nothing", async () => {
    const site = await built({
      "a.org": note("A"),
      "b.org": "#+begin_example\n#+filetags: :PYD:\n#+end_example\nSECRET :PYD:",
    });
    expect(titles(site)).toEqual(["A"]);
  });
});

describe("never public", () => {
  test.each(["noexport", "Private", "CRYPT", "archive", "mine"])(
    "a file or subtree tagged %s, even with the tag",
    async (tag) => {
      const site = await built(
        {
          "a.org": note("A", `* SECRET :${tag}:\n** SECRET :PYD:\nSECRET\n* Shown`, { exclude_tags: "mine" }),
          "b.org": note("SECRET", "* SECRET :PYD:", { tags: `${tag}:`, exclude_tags: "mine" }),
        },
        { all: true },
      );
      expect(site.body("A")).toContain("Shown");
      expect(leaks(site.out)).toEqual([]);
    },
  );

  test.each([
    ["a COMMENT subtree", "* TODO [#A] COMMENT SECRET\nSECRET\n** SECRET\n* Next"],
    ["COMMENT after a keyword set in Emacs", "* WAITING COMMENT SECRET\n* Next"],
    ["comments", "# SECRET\n  # SECRET\n#+begin_comment\nSECRET\n#+end_comment\n@@comment:SECRET@@"],
    ["a comment in a quote in a list", "- a\n  #+begin_quote\n  # SECRET\n  #+end_quote"],
    [
      "properties, planning and clocks",
      "* H\nDEADLINE: <2024-01-01 SECRET>\n:PROPERTIES:\n:K: SECRET\n:END:\nCLOCK: [2024-01-01 SECRET]\n{{{property(K)}}}",
    ],
    ["drawers", ":LOGBOOK:\n- SECRET\n:END:\n- a\n  :notes:\n  SECRET\n  :end:"],
    ["keywords", "#+email: SECRET\n#+other: SECRET\n#+latex: SECRET\n#+begin_export latex\nSECRET\n#+end_export"],
    ["header arguments", "#+header: :var key=SECRET\n#+begin_src sh :dir /SECRET\nls\n#+end_src"],
    ["results, by default", "#+begin_src sh\nls\n#+end_src\n\n#+RESULTS:\n: SECRET\n"],
    ["results in a drawer", "#+begin_src sh\nls\n#+end_src\n#+RESULTS[ab12]:\n:results:\nSECRET\n\nSECRET\n:end:"],
    ["named results elsewhere", "#+RESULTS: job\n| SECRET |\n* H\n#+name: job\n#+begin_src sh\nls\n#+end_src"],
    ["code under :exports results", "#+caption: SECRET\n#+begin_src sh :exports results\nSECRET\n#+end_src"],
    [
      "code of dot, and inline code",
      "#+begin_src dot\nSECRET\n#+end_src\nsrc_sh{SECRET} call_SECRET()\n#+call: SECRET()",
    ],
    [
      "code under an inherited :exports",
      "* H\n:PROPERTIES:\n:header-args:sh: :exports none\n:END:\n** I\n#+begin_src sh\nSECRET\n#+end_src\n* Next",
    ],
    [
      "results once :exports is overridden",
      "#+property: header-args :exports both\n* H\n:PROPERTIES:\n:header-args: :tangle x\n:END:\n#+begin_src sh\nls\n#+end_src\n#+RESULTS:\n: SECRET\n",
    ],
    ["ciphertext", "-----BEGIN PGP MESSAGE-----\n\nSECRET\n-----END PGP MESSAGE-----"],
    ["a footnote that nothing refers to", "[fn:1] SECRET\n\n\n"],
    ["a footnote defined in a hidden subtree", "A[fn:1]\n* H :noexport:\n[fn:1] SECRET\n* Next"],
    ["a macro defined in a hidden subtree", "{{{m}}}\n* H :noexport:\n#+macro: m SECRET\n* Next"],
    ["tasks under tasks:nil", "#+options: tasks:nil\n* TODO SECRET\n* Next"],
    ["all but :export: subtrees", "SECRET\n* SECRET\n* Above\nSECRET\n** Chosen :export:"],
  ])("%s", async (_, text) => {
    const site = await built({ "a.org": note("A", `${text}\nShown.`) });
    expect(site.body("A")).toContain("Shown.");
    expect([...leaks(site.out), ...leaks(site.path("/.roampress-cache"))]).toEqual([]);
  });

  test.each([":to-do:noexport:", ":private: :a:", ":noexport: [1/2]"])(
    "a heading ending in %s was meant to be hidden",
    async (tags) => {
      const site = await built({ "a.org": note("A", `* SECRET ${tags}\nSECRET`) });
      expect(site.diagnostics).toMatchObject([{ code: "doubtful-heading", line: 3 }]);
      expect(leaks(site.out)).toEqual([]);
    },
  );

  test("d: shows the drawers that it names, and never properties", async () => {
    const body = `* H\n${drawer("SECRET")}:NOTES:\nnotes\n:END:\n:LOGBOOK:\nSECRET\n:END:`;
    const site = await built({ "a.org": note("A", body, { options: 'd:("NOTES" "PROPERTIES") prop:t' }) });
    expect(site.body("A")).toContain("<p>notes</p>");
    expect(leaks(site.out)).toEqual([]);
  });

  test("a hidden subtree is not in the contents, and its image is not copied", async () => {
    const site = await built({
      "a.org": note("A", "* One\n* SECRET :noexport:\n[[file:x.png]]", { options: "toc:t" }),
      "x.png": await png(),
    });
    expect(site.page("A")).toMatch(/class="contents".*href="#one"/s);
    expect(site.assets).toEqual([]);
    expect(leaks(site.out)).toEqual([]);
  });
});
