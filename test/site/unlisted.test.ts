import Parser from "rss-parser";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { built, markdown } from "../support/garden.js";

const SETTINGS = { folders: true, search: true };
const unlisted = (body = "", header = "") => markdown(body, `unlisted: true\n${header}`);
/** The build's own list of files is no part of what is served. */
const textsOf = (site) =>
  Object.entries(site.files())
    .filter(([name]) => name !== ".roampress-files")
    .map(([name, bytes]) => [name, bytes.toString()]);
const naming = (site, pattern) => textsOf(site).flatMap(([name, text]) => (pattern.test(name + text) ? name : []));

const EVERYTHING = `{% for note in site.notes %}{{ note.url }}{% endfor %}{% for note in site.pages %}{{ note.url }}{% endfor %}
{% for tag in site.tags %}{{ tag.name }} {{ tag.notes | map: "url" | join }}{% endfor %}`;

const listedNotes = (date) => ({
  "/templates/404.liquid": EVERYTHING,
  "Kitchen/A.md": markdown("Apples. #food", date("2024-01-01")),
  "Kitchen/C.md": markdown("See [[A]]. #food", date("2024-01-03")),
  "Hall/D.md": markdown("Doors.", date("2024-01-04")),
  "About.md": markdown("Us.", "type: page"),
});

test.each([
  ["a blog", (day) => `date: ${day}`],
  ["a wiki", () => ""],
])("unlisted notes add their own pages to %s, and change no other byte", async (_, date) => {
  const settings = { ...SETTINGS, page_size: 2 };
  const without = await built(listedNotes(date), settings);
  const site = await built(
    {
      ...listedNotes(date),
      "Kitchen/B.md": unlisted("See [[D]] and ![[C]]. #food #own", "date: 2024-01-02"),
      "Kitchen/index.md": unlisted("An introduction.", "title: Intro"),
      "Attic/E.md": unlisted("See [[D]].", "date: 2024-01-05"),
      "F.md": unlisted("See [[D]].", "type: page"),
    },
    settings,
  );
  const own = ["B", "E", "F", "Intro"].map((name) => `blogs/${name}.html`);
  const others = textsOf(site).filter(([name]) => !own.includes(name));
  expect(own.filter(site.has)).toEqual(own);
  expect(Object.fromEntries(others)).toEqual(Object.fromEntries(textsOf(without)));
  expect(site.page("Intro")).toContain('<h2><a href="/blogs/C">');
  expect(site.page("B")).not.toMatch(/rel="(?:prev|next)"|data-around|\/tags\/own/);
});

test("the author's link leads to an unlisted note, and an embed shows it without leading there", async () => {
  const site = await built(
    { "A.md": markdown("See [[Aside]]."), "B.md": markdown("![[Aside]]"), "Aside.md": unlisted("Quiet words.") },
    SETTINGS,
  );
  expect(site.codes).toEqual([]);
  expect(naming(site, /blogs\/Aside/)).toEqual(["blogs/A.html", "blogs/Aside.html"]);
  expect(site.body("B")).toContain("Quiet words.");
  expect(site.page("Aside")).toMatch(/class="backlinks".*href="\/blogs\/A#/s);
  expect(site.page("A")).not.toContain("data-around");
  expect(JSON.parse(site.read("graph.json")).links).toEqual([]);
});

test("a note that becomes unlisted leaves every file of the last build", async () => {
  const site = await built({ "A.md": markdown(), "Quiet.md": markdown("[[A]]", "date: 2024-01-01") }, SETTINGS);
  expect(naming(site, /blogs\/Quiet/).length).toBeGreaterThan(5);
  await site.write({ "Quiet.md": unlisted("[[A]]", "date: 2024-01-01") }).build(SETTINGS);
  expect(naming(site, /blogs\/Quiet/)).toEqual(["blogs/Quiet.html"]);
});

test("search names no folder or topic that has no page", async () => {
  const about = "---\ntags: [PYD, Gossip]\ntype: page\n---\nUs.";
  const site = await built({ "Cellar/About.md": about, "Kitchen/A.md": markdown("Apples.") }, SETTINGS);
  expect(naming(site, /cellar|gossip/i)).toEqual([]);
  expect(naming(site, /Kitchen/).some((name) => name.startsWith("pagefind/fragment/"))).toBe(true);
});

test.each([
  ["no notes", {}],
  ["only an unlisted note", { "A.md": unlisted("", "date: 2024-01-01") }],
])("a site with %s has its pages, and feeds that are valid and empty", async (_, notes) => {
  const site = await built(notes, { ...SETTINGS, allowEmpty: true, title: "Garden" });
  for (const name of ["index", "archive", "404"]) expect(site.read(`${name}.html`)).toContain("Garden");
  for (const name of ["feed.xml", "atom.xml", "sitemap.xml"])
    new SaxesParser({ xmlns: true }).write(site.read(name)).close();
  for (const name of ["feed.xml", "atom.xml"])
    expect(await new Parser().parseString(site.read(name))).toMatchObject({ title: "Garden", items: [] });
  expect(JSON.parse(site.read("feed.json"))).toMatchObject({ title: "Garden", items: [] });
  expect(JSON.parse(site.read("graph.json"))).toEqual({ nodes: [], links: [] });
  expect(JSON.parse(site.read("pagefind/pagefind-entry.json"))).toMatchObject({ page_count: 0, notes: [] });
});
