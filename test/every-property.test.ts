import { expect, test } from "vitest";
import { built, markdown, note } from "./support/garden.js";

const listed = (page) =>
  [...page.matchAll(/<dt>(.*?)<\/dt><dd[^>]*>(.*?)<\/dd>/g)].map(([, key, value]) => `${key}=${value.trim()}`);
const everything = (site) => Object.values(site.files()).join("\n");

test("* lists the keys of front matter as they are spelt, less bookkeeping and what the page shows elsewhere", async () => {
  const header = `title: Tea
brewTime: 3 %%SECRET%%
name: Sencha
origin: { country: Japan, token: SECRET }
"%%SECRET%%": 1
cssclasses: [SECRET]
dg-note-icon: SECRET`;
  const site = await built({ "tea.md": markdown("Green.", header) }, { properties: ["*"] });
  expect(listed(site.read(site.pages[0].file))).toEqual(["brewTime=3", "name=Sencha", "origin.country=Japan"]);
  expect(everything(site)).not.toMatch(/SECRET|PYD/);
});

test("a key that is named beside * comes first, even if it is bookkeeping", async () => {
  const notes = { "tea.md": markdown("Green.", "rating: 4\nuid: seven") };
  const site = await built(notes, { properties: ["*", "UID"] });
  expect(listed(site.read(site.pages[0].file))).toEqual(["UID=seven", "rating=4"]);
});

test("* lists Org's properties and keywords, and none of its settings", async () => {
  const drawer = ":PROPERTIES:\n:RATING: 4\n:DIR: ~/SECRET\n:header-args:sql: :password SECRET\n:END:\n";
  const keywords = { origin: "Japan", email: "SECRET@example.org", latex_header: "SECRET", macro: "m SECRET" };
  const site = await built({ "tea.org": drawer + note("Tea", "Green.", keywords) }, { properties: ["*"] });
  expect(listed(site.read(site.pages[0].file))).toEqual(["rating=4", "origin=Japan"]);
  expect(everything(site)).not.toContain("SECRET");
});

test("a subtree's page has its own properties, and none of its private file's", async () => {
  const text = ":PROPERTIES:\n:MOOD: SECRET\n:END:\n#+place: SECRET\n* Tea :PYD:\n:PROPERTIES:\n:RATING: 4\n:END:\n";
  const site = await built({ "diary.org": text }, { properties: ["*"] });
  expect(listed(site.read(site.pages[0].file))).toEqual(["rating=4"]);
  expect(everything(site)).not.toContain("SECRET");
});

test.each([
  ["tea.md", "tags:: PYD\nrating:: 4\nfilters:: SECRET\n\n- Green.\n  heat:: low\n  collapsed:: SECRET\n"],
  ["tea.org", "#+filetags: :PYD:\nrating:: 4\nfilters:: SECRET\n\n* Green.\nheat:: low\ncollapsed:: SECRET\n"],
])("* shows the properties of Logseq's pages and blocks, in %s", async (name, text) => {
  const site = await built({ [`pages/${name}`]: text }, { properties: ["*"], dialect: "logseq" });
  const page = site.read(site.pages[0].file);
  expect(listed(page)).toEqual(["rating=4"]);
  expect(page).toContain("heat: low");
  expect(everything(site)).not.toContain("SECRET");
});

test("* lists the properties that Digital Garden's export keeps apart", async () => {
  const text = '---\n{"tags": ["PYD"], "dg-note-properties": {"rating": 4, "token": "SECRET"}}\n---\nGreen.';
  const site = await built({ "tea.md": text }, { properties: ["*"], dialect: "obsidian" });
  expect(listed(site.page("tea"))).toEqual(["rating=4"]);
});
