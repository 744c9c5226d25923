import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import * as disk from "../src/files/disk.js";
import { elementsOf } from "./support/crawl.js";
import { built, garden, markdown, note } from "./support/garden.js";
import { leaks } from "./support/leaks.js";

const CONFIG = { "/publish.toml": 'tags = ["PYD"]\nurl = "https://example.org"' };
const tea = (title, header = {}) => note(title, "", { id: "t1", date: "2024-01-01", ...header });
const history = (site) => JSON.parse(readFileSync(site.path("/urls.json"), "utf8"));
const redirectAt = (site, file) =>
  elementsOf(site.read(file)).find((element) => element["http-equiv"] === "refresh")?.content;
const guids = (site) => site.read("feed.xml").match(/<guid.*<\/guid>/g);

test("every past address leads straight to the present one, and the guid stays", async () => {
  const site = await built({ ...CONFIG, "a.org": tea("First"), "b.org": note("No ID", "", { date: "2024-01-02" }) });
  const before = guids(site);
  await site
    .write({ "a.org": null, "sub/renamed.org": tea("Second"), "b.org": note("Still none", "", { date: "2024-01-02" }) })
    .build();
  await site.build({ permalink: "/{year}/{slug}/", url: "https://example.org" });

  for (const file of ["blogs/First.html", "blogs/Second.html"])
    expect(redirectAt(site, file)).toBe("0; url=/2024/second/");
  expect(guids(site)).toEqual(before);
  expect(site.read("sitemap.xml")).not.toContain("blogs");
  expect(history(site)).toEqual({
    version: 1,
    notes: {
      "id:t1": { url: "/2024/second/", past: ["/blogs/First", "/blogs/Second"] },
      "path:b.org": { url: "/2024/still-none/", past: ["/blogs/No-ID", "/blogs/Still-none"] },
    },
  });
});

test("a note that goes back to an old title has its page there again", async () => {
  const site = garden(CONFIG);
  for (const title of ["One", "Two", "One"]) await site.write({ "a.org": tea(title) }).build();
  expect([redirectAt(site, "blogs/One.html"), redirectAt(site, "blogs/Two.html")]).toEqual([
    undefined,
    "0; url=/blogs/One",
  ]);
});

describe("the feed id of a note with no ID", () => {
  test("stays when it is retitled and back, in a file that the first release can read", async () => {
    const site = garden(CONFIG);
    for (const title of ["One", "Two", "One", "One", "Three", "Two", "Two"]) {
      await site.write({ "a.org": tea(title, { id: "" }) }).build({ cache: false });
      expect(guids(site)).toEqual([expect.stringContaining(">https://example.org/blogs/One<")]);
    }
    expect(history(site).version).toBe(1);
  });

  test("survives a move to https, and a look at the site on another host changes nothing", async () => {
    const site = garden({ ...CONFIG, "a.org": tea("One", { id: "" }) });
    const ids = async (url) => {
      await site.build({ url });
      return [guids(site), site.read("atom.xml").match(/<id>.*/g), JSON.parse(site.read("feed.json")).items[0].id];
    };
    const secure = await ids("https://example.com");
    await ids("http://localhost:8080");
    expect(history(site).version).toBe(1);
    const plain = await ids("http://example.org");
    expect(plain[2]).toBe("http://example.org/blogs/One");
    expect(await ids("https://example.org")).toEqual(plain);
    expect(site.read("feed.xml")).toContain("<link>https://example.org/blogs/One</link>");
    expect(await ids("https://example.com")).toEqual(secure);
  });
});

test("no redirect at x.html leads to x/, and the address x.html still shows the page", async () => {
  const site = garden({ ...CONFIG, "a.org": tea("Tea") });
  await site.build({ permalink: "/{slug}" });
  await site.build({ permalink: "/{slug}/", redirects: { "/tags": "/tags/" } });
  expect([site.has("tea.html"), site.has("tags.html")]).toEqual([false, false]);
  for (const permalink of ["/{slug}.html", "/{slug}/"]) await site.build({ permalink });
  expect(site.read("tea.html")).toBe(site.read("tea/index.html"));
});

test("a note titled 404 is no folder's error page, nor is its redirect, and it keeps its feed id", async () => {
  const site = garden(CONFIG);
  for (const title of ["404", "404", "Lost"]) {
    await site.write({ "a.org": tea(title, { id: "" }) }).build({ cache: false });
    expect([site.has("blogs/404.html"), site.has("blogs/404/index.html")]).toEqual([false, true]);
    expect(guids(site)).toEqual([expect.stringContaining(">https://example.org/blogs/404<")]);
  }
});

test("where the disk ignores case, Tea retitled tea keeps its page, and the record keeps the redirect", async () => {
  const site = garden(CONFIG);
  await site.write({ "a.org": tea("Tea") }).build();
  const folding = vi.spyOn(disk, "diskFolding").mockReturnValue((name) => name.toLowerCase());
  await site.write({ "a.org": tea("tea") }).build();
  folding.mockRestore();
  expect(Object.keys(site.files()).filter((file) => file.startsWith("blogs/"))).toHaveLength(1);
  expect(history(site).notes["id:t1"]).toEqual({ url: "/blogs/tea", past: ["/blogs/Tea"] });
  await site.build({ cache: false });
  expect(redirectAt(site, "blogs/tea.html")).toBeUndefined();
  if (disk.diskFolding(site.out)("A") === "A") expect(redirectAt(site, "blogs/Tea.html")).toBe("0; url=/blogs/tea");
});

test("a note keeps its history when it gains an ID, or moves without one", async () => {
  const site = garden(CONFIG);
  for (const files of [
    { "a.org": note("One") },
    { "a.org": note("Two") },
    { "a.org": null, "b.org": note("Two") },
    { "b.org": tea("Three") },
  ])
    await site.write(files).build();
  expect(history(site).notes).toEqual({ "id:t1": { url: "/blogs/Three", past: ["/blogs/One", "/blogs/Two"] } });
});

test("an unpublished note's addresses all vanish from the site", async () => {
  const site = garden({ ...CONFIG, "b.org": note("B") });
  for (const text of [tea("SECRET one"), tea("SECRET two"), "#+title: SECRET two"])
    await site.write({ "a.org": text }).build();
  expect([leaks(site.out), leaks(site.path("/.roampress-cache")), Object.keys(history(site).notes)]).toEqual([
    [],
    [],
    ["path:b.org"],
  ]);
});

describe("a note that goes away", () => {
  const urls = ({ pages }) => Object.fromEntries(pages.map(({ source, url }) => [source, url]));
  const OTHER = { ...CONFIG, "b.org": note("B", "", { tags: "other:" }) };
  async function retitled(header, others = {}) {
    const site = garden({ ...OTHER, ...others });
    for (const title of ["Old", "Tea"]) await site.write({ "a.org": tea(title, header) }).build();
    return site;
  }

  describe.each([
    ["with an ID", {}],
    ["with no ID", { id: "" }],
  ])("%s", (_, header) => {
    test.each([
      ["its file is emptied", { "a.org": "" }, {}],
      ["its file has not been synced", { "a.org": null }, {}],
      ["it is a draft", { "a.org": tea("Tea", { ...header, draft: "t" }) }, {}],
      ["another tag is tried", {}, { tags: ["other"] }],
    ])("leaves no trace while %s, and returns with its history", async (_, files, settings) => {
      const site = await retitled(header);
      const [before, recorded] = [site.files(), history(site)];
      const fresh = await built(OTHER, settings);
      site.write(files);
      for (const cache of [true, false]) {
        await site.build({ ...settings, cache });
        expect(site.files()).toEqual(fresh.files());
      }
      await site.write({ "a.org": tea("Tea", header) }).build();
      expect(redirectAt(site, "blogs/Old.html")).toBe("0; url=/blogs/Tea");
      expect([site.files(), history(site)]).toEqual([before, recorded]);
    });

    test.each([
      ["Tea", "/blogs/Tea-2", "0; url=/blogs/Tea-2"],
      ["Old", "/blogs/Tea", undefined],
    ])("gives way to a newcomer titled %s, which inherits nothing", async (title, url, redirect) => {
      const site = await retitled(header);
      const newcomer = { "n.org": note(title, "", { date: "2025-01-01" }) };
      await site.write({ "a.org": null }).build();
      await site.write(newcomer).build();
      expect(site.files()).toEqual((await built({ ...OTHER, ...newcomer })).files());

      const report = await site.write({ "a.org": tea("Tea", header) }).build();
      expect(urls(report)).toMatchObject({ "n.org": `/blogs/${title}`, "a.org": url });
      expect([redirectAt(site, "blogs/Old.html"), new Set(guids(site)).size]).toEqual([redirect, 2]);
      const settled = site.files();
      await site.build({ cache: false });
      expect(site.files()).toEqual(settled);
    });

    test("has its address back from a namesake that had stepped aside for it", async () => {
      const site = await retitled(header);
      await site.write({ "n.org": note("Tea", "", { date: "2000-01-01" }) }).build();
      const before = site.files();
      expect(urls(await site.write({ "a.org": "" }).build())["n.org"]).toBe("/blogs/Tea");
      await site.write({ "a.org": tea("Tea", header) }).build();
      expect(site.files()).toEqual(before);
    });
  });

  test("has its address back from a note that was public only in a trial", async () => {
    const site = await retitled({}, { "n.org": "#+title: Tea\n#+filetags: :other:" });
    const before = site.files();
    expect(urls(await site.build({ tags: ["other"] }))["n.org"]).toBe("/blogs/Tea");
    await site.build();
    expect(site.files()).toEqual(before);
  });

  test("is known by its ID under another name and title", async () => {
    const site = await retitled({});
    await site.write({ "a.org": null }).build();
    await site.write({ "sub/c.org": tea("New") }).build();
    for (const file of ["blogs/Old.html", "blogs/Tea.html"]) expect(redirectAt(site, file)).toBe("0; url=/blogs/New");
  });

  test("turns a file of version 1 into version 2, with every record", async () => {
    const [a, b] = [
      { url: "/blogs/Tea", past: ["/thé/"] },
      { url: "/blogs/B", past: ["/b.html"] },
    ];
    const stored = JSON.stringify({ version: 1, notes: { "id:t1": a, "path:b.org": b } });
    const site = await built({ ...OTHER, "/urls.json": stored });
    expect(history(site)).toEqual({ version: 2, notes: { "path:b.org": b }, dormant: { "id:t1": a } });
  });
});

test("a note keeps its addresses, past ones too, when an older newcomer wants them", async () => {
  const site = garden(CONFIG);
  for (const title of ["Old", "Tea"]) await site.write({ "z.org": tea(title) }).build();
  const older = { date: "2000-01-01" };
  const { pages } = await site.write({ "a.org": note("Tea", "", older), "b.org": note("Old", "", older) }).build();
  expect(Object.fromEntries(pages.map(({ source, url }) => [source, url]))).toEqual({
    "z.org": "/blogs/Tea",
    "a.org": "/blogs/Tea-2",
    "b.org": "/blogs/Old-2",
  });
});

test("the file can be edited, and version 1 of it opens whole", async () => {
  const stored =
    '{\n  "version": 1,\n  "notes": {\n    "id:t1": {\n      "url": "/blogs/Tea",\n      "past": [\n        "/posts/tea.html",\n        "/thé/"\n      ]\n    }\n  }\n}\n';
  const site = await built({ ...CONFIG, "a.org": tea("Tea"), "/urls.json": stored }, { url: "https://example.org/n" });
  for (const file of ["posts/tea.html", "thé/index.html"]) expect(redirectAt(site, file)).toBe("0; url=/n/blogs/Tea");
  expect(readFileSync(site.path("/urls.json"), "utf8")).toBe(stored);
});

test("nothing is recorded with no publish.toml, nor by check, --drafts or a failed build", async () => {
  const site = await built({ "a.org": note("A", "[[id:gone]]") });
  site.write(CONFIG);
  for (const args of [["check"], ["--drafts"], ["--strict"], ["deploy", "www", "--dry-run"]]) await site.cli(args);
  expect(existsSync(site.path("/urls.json"))).toBe(false);
  await site.cli([]);
  expect(existsSync(site.path("/urls.json"))).toBe(true);
});

test.each([
  ["a merge conflict", '{\n"version": 1,\n<<<<<<< HEAD', /merge conflict/, 3],
  ["the last mark of a conflict", '{"version": 1, "notes": {}}\r\n>>>>>>> main\r\n', /merge conflict/, 2],
  [
    "a note twice",
    '{"version": 1, "notes": {\n"id:t1": {"url": "/a"},\n"id:t\\u0031": {"url": "/b"}}}',
    /"id:t1" twice.*line 2/,
    3,
  ],
  ["a field twice", '{"version": 1, "notes": {"id:{\\"": {\n"url": "/a",\n"url": "/b"}}}', /"url" twice/, 3],
  [
    "a note both public and dormant",
    '{"version": 2, "notes": {"id:t1": {"url": "/a"}},\n"dormant": {"id:t1": {"url": "/b"}}}',
    /"id:t1" twice/,
    2,
  ],
  ["emptiness", "", /damaged/, 1],
  ["a newer version", '{ "version": 5, "notes": {} }', /newer/, 1],
  [
    "an address outside the site",
    '{ "version": 1, "notes": {\n"id:t1": { "url": "/../x" } } }',
    /damaged at notes.id:t1.url/,
    2,
  ],
])("%s in urls.json stops the build, and is kept", async (_, stored, message, line) => {
  const site = garden({ ...CONFIG, "a.org": tea("Tea"), "/urls.json": stored });
  expect((await site.build()).diagnostics).toMatchObject([
    { severity: "error", file: "urls.json", line, message: expect.stringMatching(message) },
  ]);
  expect([readFileSync(site.path("/urls.json"), "utf8"), site.has("")]).toEqual([stored, false]);
});

describe("a urls.json that is a symbolic link", () => {
  const LINKED = { ...CONFIG, "/urls.json": { link: "hop.json" }, "/hop.json": { link: "kept/site.json" } };

  test("is written through, from the first build on, and its file keeps its permissions", async () => {
    const site = await built({ ...LINKED, "/kept/other": "", "a.org": tea("One") });
    chmodSync(site.path("/kept/site.json"), 0o600);
    await site.write({ "a.org": tea("Two") }).build();
    expect(history(site).notes["id:t1"].past).toEqual(["/blogs/One"]);
    expect(["/urls.json", "/hop.json"].map((name) => lstatSync(site.path(name)).isSymbolicLink())).toEqual([
      true,
      true,
    ]);
    expect(statSync(site.path("/kept/site.json")).mode & 0o777).toBe(0o600);
    expect(readdirSync(site.path("/kept")).sort()).toEqual(["other", "site.json"]);
  });

  test("stops the build if the folder that it leads to is missing", async () => {
    const site = garden({ ...LINKED, "a.org": tea("One") });
    expect((await site.build()).diagnostics).toMatchObject([{ severity: "error", file: "urls.json" }]);
    expect([lstatSync(site.path("/urls.json")).isSymbolicLink(), site.has("index.html")]).toEqual([true, false]);
  });
});

describe("configured redirects", () => {
  test("lead straight to pages and to other sites, and a moved feed is still served", async () => {
    const redirects = {
      "/older": "/old/",
      "/old/": "/blogs/Tea#top",
      "/shop": "https://example.com/?a=1&b=2",
      "/rss.xml": "/feed.xml",
    };
    const site = await built({ "a.org": tea("Tea") }, { redirects });
    expect(["older.html", "old/index.html", "shop.html"].map((file) => redirectAt(site, file))).toEqual([
      "0; url=/blogs/Tea#top",
      "0; url=/blogs/Tea#top",
      "0; url=https://example.com/?a=1&b=2",
    ]);
    expect([site.read("rss.xml"), site.diagnostics]).toEqual([site.read("feed.xml"), []]);
  });

  test.each([
    [{ "/a": "/nowhere" }, "warning"],
    [{ "/blogs/Tea": "/" }, "warning"],
    [{ "/../a": "/" }, "error"],
    [{ "/a": "javascript:alert(1)" }, "error"],
    [{ "/a": "/a" }, "error"],
  ])("%o is not used", async (redirects, severity) => {
    expect((await garden({ "a.org": tea("Tea") }).build({ redirects })).diagnostics).toMatchObject([
      { severity, message: expect.stringContaining("redirect") },
    ]);
  });
});

test("an alias redirects while the note has it, and takes no page's address", async () => {
  const aliases = "aliases: [chai, blogs/Rye, archive, tags/hot]";
  const notes = { ...CONFIG, "Tea.md": markdown("", aliases), "Rye.md": markdown("#hot") };
  const site = await built(notes, { dialect: ["obsidian"] });
  const files = ["chai.html", "blogs/Rye.html", "archive.html", "tags/hot.html"];
  expect(files.map((file) => redirectAt(site, file))).toEqual(["0; url=/blogs/Tea", undefined, undefined, undefined]);
  await site.write({ "Tea.md": markdown() }).build({ dialect: ["obsidian"] });
  expect(site.has("chai.html")).toBe(false);
});
