import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { elementsOf } from "./support/crawl.js";
import { built, garden, markdown, note } from "./support/garden.js";

const CONFIG = { "/publish.toml": 'tags = ["PYD"]\nurl = "https://example.org"' };
const TEXT = "Steep the leaves for two minutes in water that has cooled to eighty degrees.";
const OTHER = "Rye dough is sticky, and wants a long rest in a tin before it is baked.";
const [TEA, RYE] = [markdown(TEXT, "date: 2024-01-01"), markdown(OTHER)];

const stored = (site) => readFileSync(site.path("/urls.json"), "utf8");
const leadsTo = (site, name) =>
  site.has(`blogs/${name}.html`)
    ? elementsOf(site.page(name)).find((element) => element["data-to"])?.["data-to"]
    : "nothing";

async function after(...steps) {
  const site = garden({ ...CONFIG, "Rye.md": RYE });
  for (const files of steps) await site.write(files).build();
  return site;
}

describe("a note with no ID keeps its addresses", () => {
  test.each([true, false])("and its feed id, through several renames (cache: %s)", async (cache) => {
    const site = await after({ "Tea.md": TEA });
    await site.write({ "Tea.md": null, "Green Tea.md": TEA }).build({ cache });
    await site.write({ "Green Tea.md": null, "drinks/Sencha.md": TEA }).build({ cache });
    expect([leadsTo(site, "Tea"), leadsTo(site, "Green-Tea")]).toEqual(["/blogs/Sencha", "/blogs/Sencha"]);
    expect(site.read("feed.xml")).toMatch(/<guid[^>]*>https:\/\/example.org\/blogs\/Tea</);
    expect(JSON.parse(stored(site)).dormant).toBeUndefined();
  });

  const long = (link) => markdown(`${TEXT} ${OTHER} ${TEXT} ${OTHER} See ${link}.`);
  const subtree = (title) => `* ${title} :PYD:\n${TEXT}\n* Diary\n${title}`;
  test.each([
    ["its heading changes too", markdown(`# Tea\n\n${TEXT}`), "Sencha.md", markdown(`# Sencha\n\n${TEXT}`)],
    ["it is filled anew, and gains a comment", TEA, "Sencha.md", markdown(`${TEXT.replace(" in ", "\nin ")} %%x%%`)],
    ["it becomes Org and gains an ID", TEA, "s.org", note("Sencha", TEXT, { id: "s" })],
    ["the editor rewrites its links", long("[[Tea]]"), "Sencha.md", long("[[Sencha]]")],
    ["it is written with no spaces", markdown("绿茶要用八十度的水泡两分钟才好喝"), "Sencha.md", undefined],
  ])("when %s", async (_, before, name, text = before) => {
    const site = await after({ "Tea.md": before }, { "Tea.md": null, [name]: text });
    expect(leadsTo(site, "Tea")).toBe("/blogs/Sencha");
  });

  test("when it is a heading, and is retitled", async () => {
    const site = await after({ "log.org": subtree("Tea") }, { "log.org": subtree("Sencha") });
    expect(leadsTo(site, "Tea")).toBe("/blogs/Sencha");
  });

  test("when it takes the name of a note that was withdrawn", async () => {
    const site = await after(
      { "Tea.md": TEA, "Sencha.md": markdown() },
      { "Sencha.md": null },
      { "Tea.md": null, "Sencha.md": TEA },
    );
    expect(leadsTo(site, "Tea")).toBe("/blogs/Sencha");
  });
});

const form = (filling) => markdown(`${TEXT} ${filling}`);
test.each([
  ["a note that stays has the text too", { "Tea.md": TEA, "Copy.md": TEA }, { "New.md": TEA }],
  ["a note with an ID has it too", { "Tea.md": TEA, "c.org": note("C", TEXT, { id: "c" }) }, { "New.md": TEA }],
  ["two notes that go had it", { "Tea.md": TEA, "Copy.md": TEA }, { "Copy.md": null, "New.md": TEA }],
  ["two new notes have it", { "Tea.md": TEA }, { "New.md": TEA, "Newer.md": TEA }],
  ["the text is a stub", { "Tea.md": markdown("To be written.") }, { "New.md": markdown("To be written.") }],
  ["a template has another word in it", { "Tea.md": form("Good") }, { "New.md": form("Bad") }],
  ["a template has another link in it", { "Tea.md": form("[[A]]") }, { "New.md": form("[[B]]") }],
  [
    "a template has another URL in it",
    { "Tea.md": form("[a](https://a.example)") },
    { "New.md": form("[a](https://b.example)") },
  ],
])("it is no rename if %s", async (_, before, now) => {
  expect(leadsTo(await after(before, { "Tea.md": null, ...now }), "Tea")).toBe("nothing");
});

test("a copy takes nothing from a note that is still public", async () => {
  const site = await after({ "Tea.md": TEA }, { "Tea.md": markdown("Rewritten."), "New.md": TEA });
  expect([site.body("Tea"), stored(site)]).toEqual([
    expect.stringContaining("Rewritten"),
    expect.not.stringContaining("past"),
  ]);
});

test("the site is the same whether the old file is gone or private", async () => {
  const gone = await after({ "Tea.md": TEA }, { "Tea.md": null, "New.md": TEA });
  const kept = await after({ "Tea.md": TEA }, { "Tea.md": TEXT, "New.md": TEA });
  expect([kept.files(), stored(kept)]).toEqual([gone.files(), stored(gone)]);
});

test.each([
  ["note", "private now"],
  ["passage", markdown(TEXT)],
])("urls.json keeps nothing that was made from a withdrawn %s", async (_, now) => {
  const one = await after({ "Tea.md": form("SECRET one") }, { "Tea.md": now });
  const other = await after({ "Tea.md": form("SECRET two") }, { "Tea.md": now });
  expect(stored(one)).toBe(stored(other));
});

const DORMANT = { dormant: { "id:gone": { url: "/gone", past: ["/went"] } } };
const IMPORTED = { redirects: { "/posts/": "/archive" }, sections: ["/posts"], http: ["example.org"] };
test.each([
  [1, {}, {}],
  [2, {}, DORMANT],
  [3, { guid: { rss: "a", atom: "b" } }, { ...DORMANT, ...IMPORTED }],
])("version %i becomes version 4 with all that it had, and then follows a rename", async (version, more, rest) => {
  const record = { url: "/blogs/Tea", past: ["/blogs/Chai"], ...more };
  const old = JSON.stringify({ version, notes: { "path:Tea.md": record }, ...rest });
  const site = await built({ ...CONFIG, "Tea.md": TEA, "/urls.json": old });
  const notes = { "path:Tea.md": { ...record, fingerprint: expect.stringMatching(/^[\da-f]{16}$/) } };
  expect(JSON.parse(stored(site))).toEqual({ version: 4, notes, ...rest });
  await site.write({ "Tea.md": null, "Sencha.md": TEA }).build();
  expect([leadsTo(site, "Chai"), leadsTo(site, "Tea")]).toEqual(["/blogs/Sencha", "/blogs/Sencha"]);
});
