import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { built, drawer, garden, markdown, note } from "../support/garden.js";
import { picture } from "../support/images.js";
import { leaks } from "../support/leaks.js";
import { BODY_MARKS, COPIES, FRONT_MATTER_MARKS, MARKDOWN_COMMENTS, ORG_HEADINGS, ORG_MARKS } from "./clutter.js";

const OPEN = { "open.org": note("Open") };
const sourcesOf = ({ pages }) => pages.map(({ source }) => source).sort();
const numbered = (list, extension, write) =>
  Object.fromEntries(list.map((each, at) => [`n${at}.${extension}`, write(each)]));
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join("\n");

describe("copies", () => {
  test("no tool's copy is a note, whatever its tags", async () => {
    const copies = Object.fromEntries(COPIES.map((name) => [name, note("Tea", "SECRET")]));
    const site = await built({ ...OPEN, ...copies, "pages/Tea.org": "#+title: Tea" });
    expect(sourcesOf(site)).toEqual(["open.org"]);
    expect(site.codes).toEqual([]);
  });

  test("a note that is merely titled so is published", async () => {
    const names = [
      "Resolving conflict",
      "Kosovo (conflict of 1998)",
      "backup/Backup plans",
      "logseq/pages/Bak",
      "Recycle",
    ];
    const site = await built(Object.fromEntries(names.map((name) => [`${name}.org`, note(name)])));
    expect(site.pages).toHaveLength(names.length);
  });

  test("a numbered name is a copy only where it has the ID or title of its original", async () => {
    const site = await built({
      "Tea.org": `${drawer("t")}#+title: Tea, now private`,
      "Tea 2.org": note("Tea", "SECRET", { id: "t" }),
      "Rye.org": "#+title: Rye",
      "Rye (1).org": note("Rye", "SECRET"),
      "Chapter.org": note("Chapter"),
      "Chapter 2.org": note("Chapter 2"),
    });
    expect(sourcesOf(site)).toEqual(["Chapter 2.org", "Chapter.org"]);
    expect(messagesOf(site)).toContain("a copy of Tea.org");
  });

  test("nothing is linked, shown or included from a copy", async () => {
    const body = '[[file:#recycle/a.txt][a]] [[file:logseq/bak/a.png]]\n#+include: "@eaDir/a.txt" example';
    const image = await picture(1).png().toBuffer();
    const files = { "#recycle/a.txt": "SECRET", "@eaDir/a.txt": "SECRET", "logseq/bak/a.png": image };
    const site = await built({ "a.org": note("A", body), ...files });
    expect([site.assets, leaks(site.out), site.codes.length]).toEqual([[], [], 3]);
  });
});

describe("marks", () => {
  const marked = {
    ...numbered(ORG_MARKS, "org", (mark) => note("SECRET", `${mark}\nSECRET`)),
    ...numbered(FRONT_MATTER_MARKS, "md", (mark) => markdown("SECRET", mark)),
    ...numbered(BODY_MARKS, "markdown", (mark) => markdown(`${mark}\n\nSECRET`)),
  };

  test.each([{}, { all: true }])("each hides its note, with %o", async (settings) => {
    expect(sourcesOf(await built({ ...OPEN, ...marked }, settings))).toEqual(["open.org"]);
  });

  test("each keyword hides from a setup file too", async () => {
    const keywords = ORG_MARKS.filter((mark) => /^#\+\w[\w-]*:/.test(mark));
    const notes = keywords.map((_, at) => note("SECRET", `#+setupfile: n${at}.setup`));
    const site = await built({ ...OPEN, ...numbered(keywords, "setup", String), ...numbered(notes, "org", String) });
    expect(sourcesOf(site)).toEqual(["open.org"]);
  });

  test("each hides its subtree or comment, and no more", async () => {
    const site = await built({
      ...numbered(ORG_HEADINGS, "org", (heading) => note("T", `* ${heading}\n** SECRET\n* After`)),
      ...numbered(MARKDOWN_COMMENTS, "md", (comment) => markdown(`${comment}\n\nAfter`)),
    });
    expect(leaks(site.out)).toEqual([]);
    expect(site.pages.filter(({ file }) => site.read(file).includes("After"))).toHaveLength(
      ORG_HEADINGS.length + MARKDOWN_COMMENTS.length,
    );
  });

  test("an ox-hugo post is a draft until it is done", async () => {
    const post = (state, name) => `* ${state} ${name} :PYD:\n:PROPERTIES:\n:EXPORT_FILE_NAME: p\n:END:\nText.\n`;
    const notes = {
      "blog.org": `#+todo: TODO EDIT | DONE\n${post("TODO", "A")}${post("EDIT", "B")}${post("DONE", "C")}`,
    };
    expect((await built(notes)).pages.map(({ title }) => title)).toEqual(["C"]);
    expect((await built(notes, { drafts: true })).pages).toHaveLength(3);
  });

  test("ox-hugo's blocks hide however they are declared", async () => {
    const block = (name, text) => `#+begin_${name}\n${text}\n#+end_${name}\n`;
    const header = "#+header: :front_matter_extra t\n#+name: more\n";
    const site = await built({
      "keyword.org": note("A", `${block("private", "SECRET")}${block("aside", "Shown")}After`, {
        hugo_paired_shortcodes: "aside %private",
      }),
      "post.org": `* Posts\n:PROPERTIES:\n:EXPORT_HUGO_PAIRED_SHORTCODES: hugo-encrypt\n:END:\n** B :PYD:\n${block("hugo-encrypt", "SECRET")}`,
      "header.org": note("C", `${header}#+begin_src yaml\nkey: SECRET\n#+end_src`),
      "draft.org": note("SECRET", `${header}#+begin_src yaml\ndraft: true\n#+end_src`),
    });
    expect(sourcesOf(site)).toEqual(["header.org", "keyword.org", "post.org"]);
    expect(site.body("A")).toMatch(/Shown.*After/s);
    expect(leaks(site.out)).toEqual([]);
  });

  test("ox-hugo's extra front matter never shows, and speaks for the whole post", async () => {
    const extra = (text) => `** Part\n#+begin_src yaml :front_matter_extra t\n${text}\n#+end_src\n`;
    const post = (name, text) => `* ${name} :PYD:\n:PROPERTIES:\n:EXPORT_FILE_NAME: p\n:END:\n${extra(text)}`;
    const hiding = [
      '"draft": true',
      "_build: {list: never, render: 'never'}",
      "private: true",
      'tags: [a,\n "private"]',
    ];
    const harmless = 'draft: false # yet\ntitle: "Private: SECRET"\nimages:\n  - private';
    const site = await built({
      "blog.org": post("Open", harmless) + hiding.map((text) => post("SECRET", text)).join(""),
      "file.org": note("SECRET", extra("draft: true")),
    });
    expect([site.pages.map(({ title }) => title), leaks(site.out)]).toEqual([["Open"], []]);
  });

  test("a first heading of Logseq properties speaks for the page", async () => {
    const firsts = ["* public:: false", "* title:: T\n#private", "* \n:PROPERTIES:\n:public: false\n:END:"];
    const site = await built({
      ...numbered(firsts, "org", (first) => note("T", `${first}\n* SECRET`)),
      "open.org": note("Open", "* COMMENT\nSECRET\n* public:: false\n* Shown"),
    });
    expect([sourcesOf(site), leaks(site.out)]).toEqual([["open.org"], []]);
  });

  test("a key:: line further down, or in a block or drawer, is no property of a Logseq page in Org", async () => {
    const lines = (line) => [`:NOTES:\n${line}\n:END:`, `* COMMENT ${line}`, `* COMMENT\n${line}`];
    const others = ["SECRET\npublic:: true", "#+begin_quote\npublic:: true\n#+end_quote", ...lines("public:: true")];
    const notes = [
      ...others.map((text) => `${text}\n* SECRET`),
      ...lines("alias:: SECRET").map((text) => `#+public: true\n${text}`),
    ];
    const site = await built(numbered(notes, "org", String), { tags: ["public"], dialect: ["logseq"] });
    expect([site.pages.length, leaks(site.out)]).toEqual([3, []]);
  });

  test("what only looks like a mark hides nothing", async () => {
    const notes = {
      "a.org": note("A", "#+tags: Write(w) noexport(n) private(p)\n#+published: 2024-01-01\n=#private= [[#draft]]"),
      "b.org": note("B", "#+tags: private work\n#+public: true\n* TODO Task\n* Mine :private:"),
      "c.md": markdown("```\npublic:: false\n{% comment %}\n```\n\nShown", "dg-publish: true\nbuild:\n  list: never"),
    };
    const site = await built(notes);
    expect(sourcesOf(site)).toEqual(Object.keys(notes));
    expect(site.body("B") + site.body("c")).toMatch(/Task.*Shown/s);
  });
});

describe("comments that Org does not know", () => {
  test.each([
    "#+html: <!--\nSECRET\n#+html: -->",
    "@@html:<!-- SECRET@@ SECRET @@html:SECRET --><!--@@\n\nSECRET @@html:-->@@",
    "#+begin_export html\n<!--\n#+end_export\n* SECRET\n[[file:SECRET.txt]]\n#+html: <p>SECRET</p>\n#+html: -->",
    "#+macro: aside @@html:<!--@@$1@@html:-->@@\n{{{aside(an aside)}}}",
    "{{% comment %}} SECRET\n* SECRET\n{{% /comment %}}",
    "* {{< private >}}SECRET{{< /private >}}",
  ])("%j leaves nothing", async (comment) => {
    const site = await built({ "a.org": note("A", `Before\n\n${comment}\n\nAfter`), "SECRET.txt": "Words." });
    expect([leaks(site.out), site.codes]).toEqual([[], []]);
    expect(site.body("A").replace(/<[^>]*>|[\s#]/g, "")).toBe("BeforeAfter");
  });

  test.each(["#+html: <!--", "{{% private %}}"])(
    "%s that is never closed takes the rest, with a warning",
    async (open) => {
      const site = await built({ "a.org": note("A", `Before\n${open}\nSECRET\n* SECRET`) });
      expect([leaks(site.out), site.diagnostics]).toMatchObject([[], [{ code: "unclosed", line: 4 }]]);
    },
  );

  test("their marks are text in code and in prose, and a shortcode may close itself", async () => {
    const marks = "<!-- ~{{% private %}}~ =@@html:<!--@@= {{< hide-email a />}}\n#+html: <!-- a --><!-->";
    const site = await built({ "a.org": note("A", `${marks}\n#+begin_src org\n,#+html: <!--\n#+end_src\nAfter`) });
    expect([site.codes, site.body("A")]).toEqual([["foreign-syntax"], expect.stringContaining("After")]);
  });

  test("ox-hugo's summary and Markdown hold none either", async () => {
    const summary = "#+begin_description\nTea @@comment:a\nSECRET@@ [[file:SECRET/a.org]]\n#+end_description";
    const notes = { "a.org": note("A", `${summary}\n#+hugo: <!--\nSECRET\n#+hugo: -->`) };
    expect(leaks((await built(notes, { dialect: ["ox-hugo"] })).out)).toEqual([]);
  });
});

test("no tool's comment shows from a value of the front matter", async () => {
  const header = [
    "title: The %% operator",
    'aliases: ["Modulo %%SECRET%%"]',
    'source: "{% comment %}SECRET{% endcomment %} A book"',
    'dg-note-properties: { status: "Done <!-- SECRET -->" }',
  ];
  const settings = { dialect: ["obsidian"], properties: ["source", "status"] };
  const site = await built({ "a.md": markdown("", header.join("\n")) }, settings);
  expect([site.pages[0].title, leaks(site.out)]).toEqual(["The %% operator", []]);
});

describe("folders", () => {
  const ignored = ["private", "a/Templates", "_drafts", "archetypes", "Moulds", "Inbox", "vendor"];
  const settings = {
    ".obsidian/templates.json": '{"folder":"Moulds"}',
    ".obsidian/app.json": '{"userIgnoreFilters":["Inbox/"]}',
    "_config.yml": "exclude:\n  - vendor/",
  };

  test("those that a tool ignores hide a note under --all, unless it has the tag itself", async () => {
    const notes = ignored.flatMap((folder, at) => [
      [`${folder}/a.md`, "SECRET"],
      [`${folder}/a.org`, "SECRET"],
      [`${folder}/b.org`, note(`B${at}`)],
    ]);
    const files = { ...settings, ...Object.fromEntries(notes), "a.org": '#+include: "private/a.org"' };
    const site = await built({ ...files, "/publish.toml": 'tags = ["PYD"]' }, { all: true });
    expect(sourcesOf(site)).toEqual(["a.org", ...ignored.map((folder) => `${folder}/b.org`)].sort());
    expect(leaks(site.out)).toEqual([]);
  });

  test("Logseq's :hidden and Hugo's cascade hide whatever the tag, also from above the notes folder", async () => {
    const site = garden({
      "logseq/config.edn":
        '{;; :hidden ["/pages"]\n :a #{1} :b (fn [r] (get-in r [:x]))\n :hidden ["/pages/old" "pages/b.md"]}',
      "pages/a.org": note("A", '#+include: "old/c.org"'),
      "pages/b.md": markdown("SECRET"),
      "pages/old/c.org": note("C", "SECRET"),
      "pages/wip/_index.md": "---\ncascade:\n  - draft: true\n---",
      "pages/wip/d.md": markdown("SECRET"),
    });
    for (const notes of ["notes", "notes/pages"]) {
      expect((await site.build({ notes })).pages.map(({ title }) => title)).toEqual(["A"]);
      expect(leaks(site.out)).toEqual([]);
    }
    site.write({ "logseq/config.edn": "{}" });
    await site.build();
    expect(site.body("A")).toContain("SECRET");
    site.write({ "logseq/config.edn": '{:hidden ["pages/old" "pages/b"]}' });
    await site.build();
    expect(leaks(site.out)).toEqual([]);
  });

  test("settings that cannot be read withhold their folder, with a warning", async () => {
    const site = await built({ ...OPEN, "g/logseq/config.edn": '{:hidden ["a', "g/a.org": note("A") });
    expect([sourcesOf(site), site.codes]).toEqual([["open.org"], ["settings"]]);
  });
});

describe("a linked file", () => {
  const journal = "* Evening\nTea.\n** Bank :private:\nSECRET\n";
  const bibtex = "% Mine\n@book{k,\n  author = {Knuth},\n  annote = {SECRET}}";
  const withheld = {
    "journal/20240105": journal,
    "j.txt": `Some words first.\n\n${journal}`,
    "j.dat": "#+title: J\nSECRET",
    "j.el": ":PROPERTIES:\n:ID: 1\n:END:\nSECRET",
    "j.inc": journal,
    "j.gz": gzipSync(journal),
    "wide.text": Buffer.from(`\ufeff${journal}`, "utf16le"),
    "front.text": "---\ntitle: T\n---\nSECRET",
    "wiki.txt": "SECRET, and see [[Another note]].",
    "block.txt": "public:: false\n\n- SECRET",
    "lib.bib": bibtex,
    "lib.txt": bibtex,
    "lib.json": '[{"id":"k","title":"T","author":[{"family":"Knuth"}],"note":"SECRET"}]',
    lib: "TY  - BOOK\nN1  - SECRET\nER  - ",
    "20240101T120000--tax__private.pdf": "%PDF SECRET",
    "20240101T120000--tax__money_noexport.tar.gz": "SECRET",
  };
  const copied = {
    run: "#!/bin/sh\ncat <<END\n#+title: A\n** B\nEND\n",
    "a.el": ';;; a.el\n(insert "\n#+title: A\n** B")',
    "a.c": "/*\n** Comment\n*/\nint a[[1]];",
    "a.yaml": "---\ntitle: a\n---\nkind: b\n",
    "a.toml": "[[servers]]\nname = 1",
    "a.csv": "title,date\nTea,2024",
    "a.json": '[{"id":1,"title":"T"}]',
    "a.txt": "Plain words.\n",
    "20240101T120000--map__travel.csv": "a,b",
  };

  test("is withheld if it is a note or a bibliography, or is named as private", async () => {
    const names = Object.keys(withheld);
    const uses = (name) => `[[file:${name}::*Evening][then]]\n#+include: "${name}" src text\n`;
    const site = await built({
      ...withheld,
      "a.org": note("A", names.map(uses).join("\n")),
      "b.md": markdown(names.map((name) => `\`\`\`text file=${name}\n\`\`\``).join("\n\n")),
    });
    expect([site.assets, leaks(site.out)]).toEqual([[], []]);
    expect(site.diagnostics.length).toBeGreaterThanOrEqual(names.length * 3 - 1);
    expect(messagesOf(site)).toMatch(/20240105.* it is a note.*lib\.bib.* it is a bibliography/s);
  });

  test("a file of nothing but Org settings can be shown as source", async () => {
    const site = await built({ setup: "#+todo: A | B\n", "a.org": note("A", '#+include: "setup" example') });
    expect(site.body("A")).toContain("#+todo: A | B");
  });

  test("an image that is named as private is not shown", async () => {
    const name = "20240101T120000--scan__private.png";
    const site = await built({
      [name]: await picture(1).png().toBuffer(),
      "a.org": note("A", "[[denote:20240101T120000]]"),
    });
    expect([site.assets, site.codes]).toEqual([[], ["refused-file"]]);
  });

  test("goes out if it is a script or data", async () => {
    const links = Object.keys(copied).map((name) => `[[file:${name}][x]]`);
    const site = await built({ ...copied, "a.org": note("A", links.join("\n")) });
    expect(site.assets.map(({ source }) => source).sort()).toEqual(Object.keys(copied).sort());
  });
});

test("an exclude pattern that matches nothing says so, with the nearest name, and passes --strict", async () => {
  const exclude = ["Jornal", "work", "work/old", "*.pdf", ".git", "/outside.txt"];
  const files = { "journal/a.org": "", "work/old/a.org": "", "a.pdf": "", ".git/a": "" };
  const site = await built({ ...OPEN, ...files }, { exclude, strict: true });
  expect(site.diagnostics.map(({ message }) => message)).toEqual([
    'the exclude pattern "Jornal" matches nothing. The nearest name is "journal".',
    expect.stringContaining('"/outside.txt" matches nothing'),
  ]);
});

describe("check", () => {
  const notes = {
    "a.org": note("A", "Shown [[https://tea.example][here]].\n# SECRET\n[fn:1] SECRET\n\n\n* SECRET :noexport:"),
    "b.md": markdown("SECRET", "dg-publish: false"),
    "c.org": "#+title: SECRET\n* Part :PYD:\nWords.\n* SECRET",
    "d.org": "#+title: SECRET",
    "d_conflict-20240101-101010.org": note("SECRET"),
    "private/e.md": "SECRET",
  };

  test("with files, says whether each is public and by which line, and prints its public text", async () => {
    const site = garden(notes);
    const names = Object.keys(notes).map((name) => `notes/${name}`);
    const { status, stdout } = await site.cli(["check", "--tag", "PYD", ...names]);
    expect(status).toBe(0);
    expect(stdout.split("\n").filter(Boolean)).toEqual([
      "notes/a.org:2: public: it has the tag PYD",
      "notes/a.org:4:1: hidden, to 4:8: it is a comment",
      "notes/a.org:5:1: hidden, to 5:13: no public text refers to this footnote",
      "notes/a.org:8:1: hidden, to 8:19: it has the tag noexport",
      "    A",
      "    Shown here <https://tea.example>.",
      "notes/b.md:3: not public: dg-publish is false",
      "notes/c.org:2: public in part: it has the tag PYD",
      "notes/c.org:1:1: hidden, to 1:15: it lies outside the published subtrees",
      "notes/c.org:4:1: hidden, to 4:8: it lies outside the published subtrees",
      "    Part",
      "    Words.",
      "notes/d.org: not public: it does not have the tag PYD",
      "notes/d_conflict-20240101-101010.org: not public: it is a conflict copy made by ownCloud or kDrive",
      "notes/private/e.md: not public: it does not have the tag PYD",
    ]);
    expect(site.files()).toEqual({});
    expect((await site.cli(["check", "--tag", "PYD", "notes/none.org"])).status).toBe(2);
  });

  test("with none, says why each note was passed over", async () => {
    const { stdout } = await garden(notes).cli(["check", "--all"]);
    expect(stdout).toMatch(/b\.md:3 .*dg-publish is false.*conflict copy.*e\.md:1 .*ignores a folder named private/s);
  });
});
