import { expect, test } from "vitest";
import { built, garden, markdown, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { SAVED_AS } from "../support/saved-files.js";

const yaml = (header, body = "SECRET") => `---\n${header}\n---\n${body}`;
const beside = (text, settings = {}) => built({ "a.md": text, "other.org": note("Other") }, settings);

test.each([
  [
    "YAML",
    yaml('title: 1.10\ndate: 2024-03-01T09:00:00+09:00\ntags: [PYD, "#tea"]\nid: 007\nslug: one\ndescription: Short.'),
  ],
  [
    "TOML",
    '+++\ntitle = "1.10"\ndate = 2024-03-01T09:00:00+09:00\ntags = ["PYD", "tea"]\nid = "007"\nslug = "one"\ndescription = "Short."\n+++',
  ],
])("%s front matter", async (_, text) => {
  const site = await built({ "a.md": text });
  expect(site.pages).toMatchObject([
    { title: "1.10", date: "2024-03-01T09:00:00+09:00", tags: ["tea"], id: "007", url: "/blogs/one" },
  ]);
  expect(site.read("index.html")).toContain("Short.");
});

test.each(["tags: PYD", "tags: tea, PYD", "Tags: '#tea #PYD'", "tags:\n\t- '#PYD'\n\t-", "tag: PYD\ndraft: false"])(
  "%j selects",
  async (header) => expect((await built({ "a.md": yaml(header) })).pages).toHaveLength(1),
);

test("publish: true is the tag publish, and no topic", async () => {
  const notes = {
    "a.md": yaml("publish: true"),
    "b.md": yaml("tags: PYD"),
    "c.md": yaml("tags: publish\npublish: false"),
  };
  expect((await built(notes, { tags: ["publish"] })).pages).toMatchObject([{ source: "a.md", tags: [] }]);
});

test.each([
  ["publish: false", markdown("SECRET", "publish: false"), []],
  ["an unclear publish", markdown("SECRET", "publish: later"), [{ code: "front-matter", line: 3 }]],
  ["draft: true", markdown("SECRET", "draft: true"), []],
  ["a nested private tag", yaml("tags: [PYD, Private/health]"), []],
  ["a private tag that YAML takes for a comment", yaml("tags: PYD #private"), [{ code: "front-matter" }]],
  ["a private tag after a comment that ends in code", markdown("SECRET %% a`b %% #private `c`"), []],
  ...["#private", "**#Private**.", "%% #private %%", "```\n#private", "#draft"].map((body) => [
    body,
    markdown(`SECRET\n\n${body}`),
    [],
  ]),
  ["broken YAML", yaml("tags: PYD\ntitle: a: b"), [{ code: "front-matter", line: 3 }]],
  ["a key twice", yaml("tags: private\ntags: PYD"), [{ code: "front-matter", line: 3 }]],
  ["broken TOML", '+++\ntags = ["PYD"]\ntitle =\n+++\nSECRET', [{ code: "front-matter", line: 3 }]],
  ["unclosed front matter", "---\ntags: PYD\nSECRET", [{ code: "front-matter", line: 1 }]],
])("%s withholds a note, even from --all", async (_, text, diagnostics) => {
  for (const settings of [{}, { all: true }]) {
    const site = await beside(text, settings);
    expect([site.pages.length, leaks(site.out)]).toEqual([1, []]);
    expect(site.diagnostics).toMatchObject(diagnostics);
  }
});

test.each([
  ["#PYD SECRET", []],
  [yaml("tags: #PYD"), ["near-miss"]],
  [yaml("tags: [a b, PYD c]"), []],
])("%j publishes nothing", async (text, codes) => {
  const site = await beside(text);
  expect([site.pages.length, site.codes]).toEqual([1, codes]);
});

test("a tag in the body is a topic and a link, but not in code, a URL or a number", async () => {
  const site = await built({ "a.md": markdown("#tea/green #PYD #1 a#b `#private` [x](https://example.org/#private)") });
  expect(site.pages[0].tags).toEqual(["tea/green"]);
  expect(site.body("a")).toContain('<p><a href="/tags/tea/green">#tea/green</a> #PYD #1');
});

test.each([
  ["a.md", "# The *Title*\n## Part", "The Title", null],
  ["a.md", "## Only\ntext\n### Part", "Only", null],
  ["My note.md", "## One\n## Part", "My note", null],
  ["2023/04-01-name.md", "# Name\n# Part", "Name", "2023-04-01"],
  ["2023-04-01-name/index.md", "text\n## Part", "2023-04-01-name", "2023-04-01"],
])("%s with %j", async (name, body, title, day) => {
  const site = await built({ [name]: markdown(body) });
  const [page] = site.pages;
  expect([page.title, page.date?.slice(0, 10) ?? null]).toEqual([title, day]);
  expect(site.read(page.file).match(/<h1|<h2 id="part"/g)).toEqual(["<h1", '<h2 id="part"']);
});

test.each([
  ["a %%SECRET%% b", "a  b", []],
  ["- a\n%% SECRET\n\nSECRET %%\n- b", "<li>a</li>\n<li>b</li>", []],
  ["a <!-- SECRET\n\n%% --> b", "a  b", []],
  ["`%%` a %% SECRET `x` %% b `<!-- c -->`", "<code>%%</code> a  b <code>&lt;!-- c --></code>", []],
  ["```\n%% a %%\n```", "%% a %%", []],
  ["a\n\n\t%% SECRET %%", "<p>a</p>", []],
  ["a\n```\n%% SECRET %%", "<p>a</p>", []],
  ["a\n\n%% SECRET\n\nSECRET", "<p>a</p>", [{ code: "unclosed", line: 6 }]],
  ["a\n<!-- SECRET", "<p>a</p>", [{ code: "unclosed", line: 5 }]],
  ["a `b\n%% c\n\n%%\n`%% SECRET %%`", "<p>a `b</p>", []],
  ["%% use `%%` SECRET %% b", "<p>b</p>", [{ code: "unclosed", line: 4 }]],
  ["%% a`b %% c `d` %% SECRET %% e", "<p>e</p>", [{ code: "unclosed", line: 4 }]],
])("comments in %j", async (body, shown, diagnostics) => {
  const site = await built({ "a.md": markdown(body) });
  expect(site.body("a")).toContain(shown);
  expect([leaks(site.out), leaks(site.path("/.roampress-cache"))]).toEqual([[], []]);
  expect(site.diagnostics).toMatchObject(diagnostics);
});

test("an .html file with front matter is a note; one without is a file; a private one is neither", async () => {
  const site = await built({
    "a.html": markdown(
      '<h1>Hand-made</h1><h3>Part</h3>*a*<!-- SECRET -->%% SECRET %% <a href="demo.html">1</a> <a href="p.html">2</a>',
    ),
    "demo.html": "<p>Demo</p>",
    "p.html": yaml("title: SECRET"),
  });
  expect(site.body("Hand-made")).toMatch(/^<h2 id="part">.*\*a\* <a href="\/files\/demo-/);
  expect([site.pages.length, leaks(site.out)]).toEqual([1, []]);
});

test("front matter below a comment is not shown as text", async () => {
  const site = await beside(`%% a %%\n${yaml("publish: false")}`, { all: true });
  expect([site.codes, leaks(site.out)]).toEqual([["front-matter"], []]);
});

test(".obsidian and .trash are not read", async () => {
  const site = await built(
    {
      "a.md": "![[b]] ![[c.txt]] ![](.trash/d.svg)",
      ".trash/d.svg": '<svg xmlns="http://www.w3.org/2000/svg"><text>SECRET</text></svg>',
      ".trash/b.md": "SECRET",
      ".obsidian/c.txt": "SECRET",
    },
    { all: true },
  );
  expect([site.pages.length, leaks(site.out)]).toEqual([1, []]);
});

test.each(
  Object.keys(SAVED_AS).flatMap((name) => [
    [name, "md"],
    [name, "html"],
  ]),
)("saved with %s as .%s", async (name, extension) => {
  const text = markdown("Crème[^1] %% x %%\n\n```\na\n```\n\n[^1]: Voilà.", "title: Café\ndate: 2024-03-01");
  const [clean, saved] = await Promise.all(
    [text, SAVED_AS[name](text)].map((each) => built({ [`a.${extension}`]: each })),
  );
  expect([saved.page("Café"), saved.codes]).toEqual([clean.page("Café"), []]);
});

test("the bundled command reads both kinds of front matter", async () => {
  const site = garden({ "a.md": markdown("`a` %% b %% <b>$c$</b>"), "b.md": '+++\ntags = ["PYD"]\n+++' });
  expect((await site.cli(["--tag", "PYD"])).stdout).toContain("2 pages");
});
