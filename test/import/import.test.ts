import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { filesIn, note } from "../support/garden.js";
import { atom, matches, moved, moving, oldPage, prose, rss, unmatched } from "./old-site.js";

const NOTES = {
  "tea.org": note("Green tea", prose("a"), { id: "t", date: "2024-03-01", tags: "Hot_drinks:" }),
  "rye.org": note("Rye", prose("b"), { date: "2023-02-01" }),
};
const [TEA, RYE] = ["https://example.org/2024/03/green-tea/", "https://example.org/2023/02/rye/"];
const OLD = {
  "2024/03/green-tea/index.html": oldPage("Green tea", prose("a")),
  "2023/02/rye/index.html": oldPage("Rye", prose("b")),
  "index.html": oldPage("Home", prose("a")),
  "404.html": oldPage("Lost", ""),
  "page/2/index.html": oldPage("Home", prose("b")),
  "2024/index.html": oldPage("2024", prose("a")),
  "archives.html": oldPage("Archives", ""),
  "categories/index.html": oldPage("Categories", ""),
  "tags/hot-drinks/index.html": oldPage("Hot drinks", prose("a")),
  "tags/hot-drinks/page/1/index.html": moved("https://example.org/tags/hot-drinks/"),
  "tags/hot-drinks/index.xml": rss([TEA]),
  "tags/hot_drinks.html": oldPage("Hot drinks", ""),
  "tags/SECRET/index.xml": rss([TEA]),
  "index.xml": rss([TEA]),
  "feeds/all.atom.xml": atom([TEA, "Tea &amp; café 1"]),
  "older.html": moved("old/"),
  "old/index.html": moved(TEA),
  "loop.html": moved("loop.html"),
  "shop.html": moved("https://example.com/2023/02/rye/"),
  _redirects: "/bread /2023/02/rye/ 301\n/all/* /:splat\n",
  "cv.pdf": "%PDF",
};

test("old posts, listings, redirects and feeds all arrive, and subscribers see nothing twice", async () => {
  const site = moving(NOTES, OLD);
  const outcome = await site.import();
  expect(unmatched(outcome)).toEqual(["/loop.html", "/shop.html", "/tags/SECRET/index.xml"]);
  expect(outcome.text).toContain('permalink = "/{year}/{month}/{slug}/"');
  expect(outcome.text).toMatch(/cv\.pdf.*static\//);
  expect((await site.build({ strict: true })).diagnostics).toEqual([]);

  const targets = {
    "2024/03/green-tea/index.html": "/blogs/Green-tea",
    "older.html": "/blogs/Green-tea",
    "bread.html": "/blogs/Rye",
    "page/2/index.html": "/",
    "2024/index.html": "/archive",
    "archives.html": "/archive",
    "categories/index.html": "/tags/",
    "tags/hot-drinks/index.html": "/tags/Hot_drinks",
    "tags/hot-drinks/page/1/index.html": "/tags/Hot_drinks",
  };
  expect(Object.fromEntries(Object.keys(targets).map((file) => [file, site.target(file)]))).toEqual(targets);
  // Rye had left the old feed, whose ids were addresses.
  expect([site.ids("index.xml"), site.ids("tags/hot-drinks/index.xml")]).toEqual([[TEA, RYE], [TEA]]);
  expect(site.ids("feeds/all.atom.xml").slice(1)).toEqual(["Tea &amp; café 1", RYE]);

  expect(JSON.parse(site.urls()).redirects["/tags/hot_drinks.html"]).toBe("/tags/Hot_drinks");

  await site.write({ "tea.org": NOTES["tea.org"].replace("Green tea", "Sencha") }).build();
  expect([site.target("older.html"), site.ids("index.xml")]).toEqual(["/blogs/Sencha", [TEA, RYE]]);
});

test("the printed permalink keeps the addresses as they are, and leaves no others behind", async () => {
  const site = moving(NOTES, OLD);
  const { permalink } = (await site.import()).report.import;
  const { pages } = await site.build({ permalink });
  expect([pages.map(({ url }) => `https://example.org${url}`), site.has("blogs")]).toEqual([[TEA, RYE], false]);
});

test("it writes only urls.json, and nothing on a dry run or a second run", async () => {
  const site = moving(NOTES, OLD);
  const before = filesIn(site.root);
  expect((await site.import({ dryRun: true })).text).toMatch(/green-tea\/ .* tea\.org.*Nothing was written/s);
  expect(filesIn(site.root)).toEqual(before);
  await site.import();
  expect(filesIn(site.root)).toEqual({ ...before, "urls.json": Buffer.from(site.urls()) });
  for (const between of [() => {}, site.build]) {
    await between();
    const recorded = site.urls();
    expect((await site.import()).text).toContain("nothing new");
    expect(site.urls()).toBe(recorded);
  }
});

test("what was imported for a note, its folder or its topic goes away with it, and comes back", async () => {
  const site = moving(NOTES, OLD);
  await site.import();
  await site.build();
  const before = site.files();
  await site.write({ "tea.org": "" }).build();
  expect(
    Object.entries(site.files()).filter(
      ([file, bytes]) => /2024|drinks|older/i.test(file) || /green-tea/i.test(`${bytes}`),
    ),
  ).toEqual([]);
  await site.write(NOTES).build();
  expect(site.files()).toEqual(before);
});

test.each([
  [1, {}],
  [2, { dormant: { "id:gone": { url: "/gone", past: ["/went"] } } }],
])("a urls.json of version %i keeps all that it had, and its feed ids", async (version, rest) => {
  const notes = { "id:t": { url: "/blogs/Green-tea", past: ["/first"] }, "path:rye.org": { url: "/blogs/Rye" } };
  const old = { "t.html": oldPage("Green tea", prose("a")), "r.html": oldPage("Rye", prose("b")) };
  const site = moving({ ...NOTES, "/urls.json": JSON.stringify({ version, notes, ...rest }) }, old);
  await site.import();
  await site.build();
  expect(JSON.parse(site.urls())).toMatchObject({
    version: 4,
    ...rest,
    notes: { "id:t": { past: ["/first", "/t.html"] } },
  });
  expect([site.target("r.html"), site.ids("feed.xml")]).toEqual([
    "/blogs/Rye",
    ["urn:roampress:t", "https://example.org/blogs/Rye"],
  ]);
});

test("an old address goes to its own note, though a trial build gave it to a namesake", async () => {
  const site = moving(
    { "a.org": note("Tea", prose("a")), "b.org": note("Tea", prose("b")) },
    { "tea/index.html": oldPage("Tea", prose("b")), "tea-1/index.html": oldPage("Tea", prose("a")) },
    'tags = ["PYD"]\npermalink = "/{slug}/"',
  );
  await site.build();
  expect((await site.import()).text).toContain("a.org, from /tea/ to /tea-3/");
  await site.build();
  expect([site.read("tea/index.html").includes("b39"), site.target("tea-1/index.html")]).toEqual([true, "/tea-3/"]);
});

test.each([
  ["https://example.org/blog", "/tea"],
  ["https://example.org", "/blog/tea"],
])("an old site under /blog, whose links have no extension, moves to %s", async (url, route) => {
  const canonical = '<link rel="canonical" href="https://example.org/blog/tea">';
  const old = { "tea.html": oldPage("Green tea", prose("a"), canonical), "alias.html": moved("/blog/tea") };
  const outcome = await moving(NOTES, old).import({ url });
  expect(matches(outcome)).toEqual({ [route]: "tea.org", [route.replace("tea", "alias")]: "tea.org" });
});

test("what cannot be kept is said, and what was added by hand is not", async () => {
  const old = {
    "search.html": oldPage("Rye", prose("b")),
    "a#b.html": oldPage("Green tea", prose("a")),
    "x.html": "?",
    "out.html": { link: "../notes/rye.org" },
  };
  const outcome = await moving(NOTES, old).import({ redirects: { "/x.html": "/" } });
  expect(unmatched(outcome)).toEqual(["/a#b.html", "/search.html"]);
  expect(outcome.report.diagnostics).toMatchObject([{ code: "import", file: "old/out.html" }]);
});

test("a note that the old feed had, and that has no date, is named", async () => {
  const site = moving({ ...NOTES, "tea.org": note("Green tea", prose("a")) }, OLD);
  expect((await site.import()).text).toMatch(/need a date.*\n {2}tea\.org:1 {2}Green tea\n\n/);
});

test("with no publish.toml it starts one, so that a build reads what it recorded", async () => {
  const site = moving(NOTES, OLD, "");
  await site.import({ tags: ["PYD"] });
  await site.build();
  expect(site.target("older.html")).toBe("/blogs/Green-tea");
});

test.each([
  ["nowhere", /nowhere: it does not exist/],
  ["empty", /empty: it is empty/],
  ["notes", /no HTML page/],
  ["publish.toml", /it is a file/],
])("%s is refused", async (folder, message) => {
  const site = moving({ ...NOTES, "/empty/.keep": "" });
  const { report } = await site.import({ folder });
  expect(report.diagnostics).toMatchObject([{ severity: "error", message: expect.stringMatching(message) }]);
  expect(existsSync(site.path("/urls.json"))).toBe(false);
});
