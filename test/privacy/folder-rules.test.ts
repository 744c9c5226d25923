import { describe, expect, test } from "vitest";
import { built, garden, markdown, note } from "../support/garden.js";
import { picture } from "../support/images.js";
import { leaks } from "../support/leaks.js";

const ALL = { all: true };
const HUGO = { "/hugo.toml": 'contentDir = "notes"' };
const matter = (lines, body = "Words.") => `---\n${lines}\n---\n${body}\n`;
const sourcesOf = ({ pages }) => pages.map(({ source }) => source).sort();
const plain = (...names) => Object.fromEntries(names.map((name) => [name, matter("title: T")]));
const toldOf = ({ diagnostics }) => diagnostics.filter(({ code }) => code === "passed-over").map(({ file }) => file);

describe("Hugo's bundles", () => {
  const bundle = plain("index.md", "a.md", "post/index.md", "post/index.fr.md", "post/part.md", "post/b/index.md");
  const pages = ["a.md", "index.md", "post/index.fr.md", "post/index.md"];

  test.each([
    HUGO,
    { "/config.yaml": "baseURL: https://example.org" },
    { "/config/_default/hugo.json": "{}" },
    { "_index.adoc": "" },
  ])("hold no other page, beside %o", async (sign) => {
    expect(sourcesOf(await built({ ...bundle, ...sign }, ALL))).toEqual(pages);
  });

  test.each([{}, { "/config.toml": 'base_url = "https://example.org"' }, { "/config.json": "{ not JSON" }])(
    "are plain folders beside %o",
    async (other) => {
      expect(sourcesOf(await built({ ...bundle, ...other }, ALL))).toEqual(Object.keys(bundle).sort());
    },
  );

  test("yield to the publishing tag", async () => {
    expect(sourcesOf(await built({ ...HUGO, ...bundle, "post/part.md": markdown() }))).toEqual(["post/part.md"]);
  });
});

describe("Hugo's sections", () => {
  test("a cascade hides what it reaches, unless the page says otherwise", async () => {
    const site = await built({
      "s/_index.org": '+++\n[[cascade]]\ndraft = true\n[cascade._target]\npath = "/s/wip/**"\n+++\n',
      "s/open.md": markdown(),
      "s/wip/a.md": markdown("SECRET"),
      "s/wip/b.md": markdown("", "draft: false"),
      "s/wip/c.org": note("C", "", { draft: "false" }),
    });
    expect([sourcesOf(site), site.codes]).toEqual([["s/open.md", "s/wip/b.md", "s/wip/c.org"], ["dialect"]]);
  });

  test("where Hugo might spare a note that has the tag, the build says that it is withheld", async () => {
    const site = await built({
      "open.md": markdown(),
      "a/_index.md": matter("cascade: { draft: true }"),
      "a/overrides.md": markdown("", "draft: false"),
      "a/plain.md": markdown(),
      "a/untagged.md": matter("draft: false"),
      "b/_index.org": matter("cascade: { draft: true, _target: { path: /elsewhere } }"),
      "b/untargeted.md": markdown(),
      "c/_index.org": matter("cascade: { draft: true }"),
      "c/d/_index.org": matter("cascade: { draft: false }"),
      "c/d/nearer.md": markdown(),
    });
    expect(sourcesOf(site)).toEqual(["open.md"]);
    expect(toldOf(site)).toEqual(["notes/a/overrides.md", "notes/b/untargeted.md", "notes/c/d/nearer.md"]);
  });

  test("a draft takes its section along, but a draft of a translation only its own language", async () => {
    const draft = matter("draft: true");
    const notes = {
      ...plain("a/x.md", "b/_index.md", "b/y.md", "b/y.fr.md"),
      "a/_index.md": draft,
      "b/_index.fr.md": draft,
    };
    expect(sourcesOf(await built(notes, ALL))).toEqual(["b/_index.md", "b/y.md"]);
    expect((await built(notes, { ...ALL, drafts: true })).pages).toHaveLength(6);
  });

  test("a section that has no page of its own is held back by a cascade too", async () => {
    const notes = {
      "/hugo.toml": 'contentDir = "notes"\n[[cascade]]\ndraft = true\n[cascade._target]\nkind = "section"\npath = "/s"',
      ...plain("a.md", "s/b.md"),
    };
    expect(sourcesOf(await built(notes, ALL))).toEqual(["a.md"]);
  });

  test("a cascade can unlist, and a later build follows it", async () => {
    const site = garden({ "a.md": markdown(), "s/aside.md": markdown() });
    await site.build();
    expect(site.read("sitemap.xml")).toContain("aside");
    site.write({ "s/_index.md": matter("cascade: { build: { list: never } }") });
    expect(sourcesOf(await site.build())).toEqual(["a.md", "s/aside.md"]);
    expect(site.read("sitemap.xml")).not.toContain("aside");
  });

  test("a cascade's future date draws advice, or waits for the clock", async () => {
    const notes = {
      "a.md": markdown(),
      "s/_index.md": matter("cascade: { publishDate: 2099-01-01 }"),
      "s/b.md": markdown(),
    };
    expect((await built(notes)).codes).toEqual(["future"]);
    expect(sourcesOf(await built(notes, { clock: true }))).toEqual(["a.md"]);
  });
});

describe("Jekyll", () => {
  test("skips names as it does, but for posts, collections with output and what is included", async () => {
    const kept = ["_notes/n.md", "_pages/p.md", "_posts/2020-01-01-a.md", "a.md"];
    const skipped = [
      "_wip/w.md",
      "_w.md",
      "~w.md",
      "_quiet/q.md",
      "_posts/undated.md",
      "drafting/d.md",
      "x/y/z.tmp.md",
    ];
    const config =
      'include = ["_pages"]\nexclude = ["draft", "*.tmp.md"]\n[collections.notes]\noutput = true\n[collections.quiet]';
    expect(sourcesOf(await built({ ...plain(...kept, ...skipped), "_config.toml": config }, ALL))).toEqual(kept);
  });

  test("the notes folder itself may have such a name", async () => {
    const site = await built({ "/_config.yml": "", "/_org/a.org": "Words." }, { ...ALL, notes: "_org" });
    expect(sourcesOf(site)).toEqual(["a.org"]);
  });

  test("defaults hide whatever the tag, unless a longer scope or the note lifts that", async () => {
    const set = (path, published) => `  - { scope: { path: ${path} }, values: { published: ${published} } }\n`;
    const site = await built({
      "_config.yaml": `defaults:\n${set("wip/done", "yes")}${set("wip", "no")}`,
      "wip/a.md": markdown("SECRET"),
      "wip/b.md": markdown("", "published: true"),
      "wip/done/c.md": markdown(),
    });
    expect(sourcesOf(site)).toEqual(["wip/b.md", "wip/done/c.md"]);
  });

  test("unreadable settings withhold a note that has the tag only if they have defaults, and say so", async () => {
    const site = await built({
      "a/_config.yml": "exclude: [",
      "a/a.md": markdown(),
      "b/_config.yml": "defaults: [",
      "b/b.md": markdown(),
    });
    expect([sourcesOf(site), site.codes]).toEqual([["a/a.md"], ["settings", "settings"]]);
    expect(site.diagnostics[1].message).toContain("no note is published");
  });
});

describe("a vault", () => {
  test("an excluded file is any that starts as a filter does, and templates are whole folders", async () => {
    const kept = ["Inboxes/a.md", "Moulds of clay/a.md", "my journal.md"];
    const site = await built(
      {
        ...plain(...kept, "journal 2024/j.md", "JOURNALS.md", "inbox/a.md", "a/2024-01.md", "Moulds/a.md"),
        ".obsidian/app.json": JSON.stringify({ userIgnoreFilters: ["Journal", "Inbox/", "/\\d{4}-\\d\\d/", ""] }),
        ".obsidian/plugins/templater-obsidian/data.json": '{"templates_folder":"Moulds"}',
      },
      ALL,
    );
    expect(sourcesOf(site)).toEqual(kept);
  });

  test("a .gitignore counts in the notes folder, and not above it", async () => {
    const kept = ["a.md", "b/top.md", "keep.tmp.md", "x.md"];
    const ignores = {
      "/.gitignore": "notes\na.md",
      ".gitignore": "diary/\n/top.md\n*.tmp.md\n!keep*",
      "b/.gitignore": "x.md",
    };
    const site = await built({ ...plain(...kept, "b/diary/d.md", "top.md", "c.tmp.md", "b/x.md"), ...ignores }, ALL);
    expect(sourcesOf(site)).toEqual(kept);
  });
});

describe("a file in a folder that hides", () => {
  const hiders = [
    ["private", {}],
    ["a/_drafts", {}],
    ["pay", { "logseq/config.edn": '{:hidden ["/pay"]}' }],
    ["pay", { ".obsidian/publish.json": '{"excluded":["pay"]}' }],
    ["pay", { "_config.yml": "exclude: [pay]" }],
    ["pay", { "pay/_index.md": matter("cascade: { draft: true }") }],
  ];

  test.each(hiders)("stays at home in %s, with %o", async (folder, settings) => {
    const site = await built({
      ...settings,
      [`${folder}/salary.csv`]: "a,SECRET",
      [`${folder}/scan.png`]: await picture(1).png().toBuffer(),
      "a.md": markdown(`[[salary.csv]] ![[scan.png]]\n\n\`\`\`text file=${folder}/salary.csv\n\`\`\``),
      "b.org": note("B", `#+include: "${folder}/salary.csv" example`),
    });
    expect([site.assets, leaks(site.out)]).toEqual([[], []]);
    expect(site.diagnostics.filter(({ message }) => message.includes("allow does not name it"))).toHaveLength(4);
  });

  test("goes out for a note that lies there too, and for no other", async () => {
    const site = await built({
      "private/files/own.csv": "a,b",
      "private/files/other.csv": "a,SECRET",
      "private/files/part.inc": "#+begin_quote\nSECRET\n#+end_quote",
      "private/a.md": markdown("[[own.csv]]\n\n```text file=files/own.csv\n```"),
      "private/b.org": note("B", '#+include: "files/own.csv" example'),
      "c/private/c.md": markdown("[[own.csv]] [[other.csv]]"),
      "d.org": note("D", '#+include: "private/files/part.inc"'),
    });
    expect([site.assets.map(({ source }) => source), leaks(site.out)]).toEqual([["private/files/own.csv"], []]);
    expect(site.codes).toEqual(["refused-file", "refused-file", "include"]);
  });

  test("gives way to a file of the same name that may leave", async () => {
    const site = await built({ "private/a.csv": "a,SECRET", "x/y/a.csv": "a,b", "a.md": markdown("[[a.csv]]") });
    expect(site.assets.map(({ source }) => source)).toEqual(["x/y/a.csv"]);
  });

  test("goes out if allow names it", async () => {
    const notes = { "private/a.csv": "a,b", "private/b.csv": "a,b", "a.md": markdown("[[a.csv]] [[b.csv]]") };
    const site = await built(notes, { allow: ["notes/private/a.csv"] });
    expect(site.assets.map(({ source }) => source)).toEqual(["private/a.csv"]);
  });

  test("a folder that is only kept out of search or of Git keeps its images", async () => {
    const site = await built({
      ".obsidian/app.json": '{"userIgnoreFilters":["Attachments/"]}',
      ".gitignore": "big/",
      "Attachments/a.png": await picture(1).png().toBuffer(),
      "Attachments/a.csv": "a,b",
      "big/b.png": await picture(2).png().toBuffer(),
      "big/b.csv": "a,SECRET",
      "a.md": markdown("![[a.png]] ![[b.png]] [[a.csv]] [[b.csv]]"),
    });
    expect(site.assets.map(({ source }) => source)).toEqual(["Attachments/a.csv", "Attachments/a.png", "big/b.png"]);
  });

  test("is withdrawn by the next build, once its folder hides", async () => {
    const site = garden({ "pay/a.csv": "a,SECRET", "a.md": markdown("[[a.csv]]") });
    for (const [hidden, copies] of [
      [undefined, 1],
      ["pay", 0],
      ["other", 1],
      ["pay", 0],
    ]) {
      if (hidden) site.write({ "logseq/config.edn": `{:hidden ["${hidden}"]}` });
      await site.build();
      expect(leaks(site.out)).toHaveLength(copies);
    }
  });
});
