import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { built, garden, markdown, note } from "./support/garden.js";
import { png } from "./support/images.js";
import { leaks } from "./support/leaks.js";

const FILES = {
  "a.org": note("A", '#+setupfile: s.setup\n{{{m}}} [[id:b]] [[../x.png]] [[../late.png]]\n#+include: "c.txt" example'),
  "b.org": note("Bee", "", { id: "b" }),
  "m.md": markdown("```text file=c.txt\n```"),
  ...{ "c.txt": "one", "s.setup": "#+macro: m one", "/x.png": await png(1), "/publish.toml": 'title = "one"' },
  ...{ "/static/s.txt": "one", "/data/d.json": '"one"', "/templates/partials/footer.liquid": "one {{ data.d }}" },
};
const swapped = (name, from = "one", to = "two") => [name, FILES[name].replace(from, to)];

test.each([
  swapped("b.org", "Bee", "Sea"),
  ...["c.txt", "s.setup", "/publish.toml", "/static/s.txt", "/data/d.json", "/templates/partials/footer.liquid"].map(
    (name) => swapped(name),
  ),
  ["/x.png", await png(2)],
  ["/late.png", await png(2)],
  ["/urls.json", '{"version": 1, "notes": {"id:b": {"url": "/old"}}}'],
])("a change to %s is noticed, even if it keeps the file's size and time", async (name, content) => {
  const site = garden(FILES);
  const backdate = () => statSync(site.path(name), { throwIfNoEntry: false }) && utimesSync(site.path(name), 1e9, 1e9);
  backdate();
  const first = await site.build();
  expect(await site.build()).toEqual(first);
  const before = site.files();

  site.write({ [name]: content });
  backdate();
  await site.build();
  const after = site.files();
  expect(after).not.toEqual(before);
  await site.write({ "/target": null }).build({ cache: false });
  expect(after).toEqual(site.files());
});

test("any file that is deleted from the output comes back", async () => {
  const site = await built(FILES, { search: true });
  const whole = site.files();
  for (const pattern of [/^blogs/, /^images/, /^pagefind\/fragment/, /^assets/, /^\.roampress/]) {
    rmSync(site.path(`/target/${Object.keys(whole).find((name) => pattern.test(name))}`));
    await site.build({ search: true });
    expect(Object.keys(site.files())).toEqual(Object.keys(whole));
  }
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["emptied", () => ""],
  ["altered by one word", (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("Bee", "Boo"), "latin1")],
])("a cache that is %s changes nothing", async (_, damage) => {
  const site = garden(FILES);
  const report = await site.build();
  const before = site.files();
  for (const name of readdirSync(site.path("/.roampress-cache"))) {
    const path = site.path(`/.roampress-cache/${name}`);
    writeFileSync(path, damage(readFileSync(path)));
  }
  expect(await site.write({ "/target": null }).build()).toEqual(report);
  expect(site.files()).toEqual(before);
});

test("the cache does not grow with edits, and forgets a note that is no longer public", async () => {
  const site = garden();
  const sizes = new Set();
  for (const count of [1, 2, 3, 4]) {
    await site.write({ "a.org": note("A", `SECRET ${count}`), "b.org": note("B") }).build();
    sizes.add(statSync(site.path("/.roampress-cache/pages")).size);
  }
  expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(1.05);
  await site.write({ "a.org": "#+filetags: :pyd:\nSECRET" }).build();
  expect([...leaks(site.path("/.roampress-cache")), ...leaks(site.path("/.roampress-cache"), "a.org")]).toEqual([]);
});

test("with nothing public changed, a private note's new warning still shows, and fails --strict", async () => {
  const site = await built({ "a.org": note("A") }, { strict: true });
  const { diagnostics } = await site.write({ "b.org": "#+filetags: :pyd:" }).build({ strict: true });
  expect(diagnostics.map(({ code }) => code)).toEqual(["near-miss", "strict"]);
});
