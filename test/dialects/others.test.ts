import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/index.js";
import { detectDialects } from "../../src/notes/detect-dialects.js";
import { built, garden, markdown, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const urlsOf = ({ pages }) => Object.fromEntries(pages.map(({ title, url }) => [title, url]));

test("a vault has its titles, introductions, redirects and Digital Garden's keys", async () => {
  const site = await built(
    {
      "index.md": markdown("Welcome in.", "title: Garden"),
      "Drinks/Drinks.md": markdown("About drinks."),
      "Drinks/Green tea.md": markdown("# Brewing\n\n#leaf ![[Rye#^crust]]", "aliases: [Tea & cake]"),
      "tags/leaf.md": markdown("About leaves."),
      "Rye.md":
        '---\n{"dg-publish":true,"dg-permalink":"bread/rye","publish":"1999"}\n---\nDark.\n{ #crust}\n\n`{ #a}`',
      "Oats.md": "---\ndg-publish: true\npublish: false\n---\nSECRET",
    },
    { tags: ["PYD", "dg-publish"], dialect: "obsidian", folders: true },
  );
  expect(urlsOf(site)).toMatchObject({ Garden: "/", "Green tea": "/blogs/Green-tea", Rye: "/bread/rye/" });
  expect([leaks(site.out), site.codes]).toEqual([[], []]);
  expect(site.body("Green-tea")).toMatch(/Brewing.*class="embed".*Dark\.</s);
  expect(site.read("bread/rye/index.html")).toContain("<code>{ #a}</code>");
  expect(site.read("Tea--and--cake.html")).toContain("/blogs/Green-tea");
  expect(site.read("folders/Drinks/index.html")).toContain("About drinks.");
  expect(site.read("tags/leaf.html")).toContain("About leaves.");
});

test("Org-roam 1's tags publish and its aliases are names", async () => {
  const notes = {
    "a.org": '#+title: Tea\n#+roam_tags: PYD "hot drink"\n#+roam_alias: "Green tea" Cha',
    "b.org": note("Rye", "[[roam:Green tea]] [[roam:Cha]]"),
  };
  const site = await built(notes, { dialect: "org-roam-v1" });
  expect([site.pages.find(({ title }) => title === "Tea").tags, site.codes]).toEqual([["hot drink"], []]);
  expect(site.body("Rye").match(/href="\/blogs\/Tea"/g)).toHaveLength(2);
  expect(urlsOf(await built(notes))).toEqual({ Rye: "/blogs/Rye" });
});

test.each([
  [{ "a.org": "#+hugo_base_dir: ../" }, ["ox-hugo"]],
  [{ "logseq/config.edn": "{}" }, ["logseq"]],
  [{ ".obsidian/app.json": "{}", "a.org": "#+roam_alias: Tea" }, ["obsidian", "org-roam-v1"]],
  [{ "a.org": "#+roam_tags: tea", "b.org": note("Rye", "Bread. ".repeat(50)) }, []],
])("%j is recognised as %j", (notes, expected) => {
  expect(detectDialects(loadConfig({ cwd: garden(notes).root }))).toEqual(expected);
});

const NAMED = {
  "index.org": note("Front"),
  "My food/2024-01-05-Rye_bread.org": note("Rye"),
  "My food/index.md": markdown("", "title: Food"),
  "20240101T120000--oats__grain.org": note("Oats"),
  "SECRET/SECRET.org": "* Jam :PYD:",
};

test.each([
  ["/{file}.html", { Rye: "/My%20food/2024-01-05-Rye_bread.html", Food: "/My%20food/", Jam: "/Jam.html", Front: "/" }],
  ["/{name}/", { Rye: "/Rye_bread/", Food: "/My%20food/", Oats: "/oats/", Jam: "/Jam/", Front: "/" }],
])("the permalink %s goes by the file, unless that is private", async (permalink, expected) => {
  const site = await built(NAMED, { permalink, folders: true });
  expect(urlsOf(site)).toMatchObject(expected);
  expect(leaks(site.out)).toEqual([]);
});

test("only the named properties are public, and a link in one makes a backlink", async () => {
  const site = await built(
    {
      "Tea.org": note("Tea", "", { id: "t", STATUS: "brewing", updated: "[2024-05-06 Mon]", mood: "SECRET" }),
      "Rye.md": markdown("", 'Status: "#1 *draft* of [[Tea]] %% SECRET %%"\nmood: SECRET\nupdated: soon'),
      "log.org": "#+status: SECRET\n* Jam :PYD:\n:PROPERTIES:\n:UP: [[id:t][hot drink]]\n:MOOD: SECRET\n:END:",
    },
    { properties: ["status", "Up", "updated"] },
  );
  expect([leaks(site.out), site.codes]).toEqual([[], ["date"]]);
  expect(site.page("Rye")).toContain('#1 *draft* of <a href="/blogs/Tea">Tea</a>');
  expect(site.page("Jam")).toContain('<a href="/blogs/Tea">hot drink</a>');
  expect(site.page("Tea")).toMatch(/2024-05-06.*brewing/s);
  for (const name of ["Jam", "Rye"])
    expect(site.page("Tea").split("backlinks").slice(1).join()).toContain(`/blogs/${name}`);
});

test("another tool's mark on a note does not hide the notes that include it", async () => {
  const marks = ["#+tags: tea, [[private]]", "#+public: false", "#+roam_tags: private", "#+hugo_draft: true"];
  const site = await built({
    ...Object.fromEntries(marks.map((mark, at) => [`${at}.org`, note("SECRET", `${mark}\nSECRET`)])),
    "a.org": note("Tea", marks.map((_, at) => `#+include: "${at}.org"`).join("\n")),
  });
  expect([urlsOf(site), leaks(site.out)]).toEqual([{ Tea: "/blogs/Tea" }, []]);
});
