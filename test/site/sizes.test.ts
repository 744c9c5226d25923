import Parser from "rss-parser";
import { expect, test } from "vitest";
import { built, garden, markdown } from "../support/garden.js";

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n\n");

test.each([
  ["blocks", (n) => `Block ${n} has a few words in it. ^b${n}`, (n) => `^b${n}`],
  ["sections", (n) => `## Part ${n}\n\nBlock ${n} has a few words in it.`, (n) => `Part ${n}`],
])("a page may embed many %s of a large note", async (_, part, name) => {
  const site = await built({
    "Large.md": markdown(times(3000, part)),
    "Host.md": markdown(times(150, (n) => `![[Large#${name(n * 20)}]]`)),
  });
  expect(site.body("Host").match(/Block \d+/g)).toEqual(Array.from({ length: 150 }, (_, n) => `Block ${n * 20}`));
});

test("a part that is embedded twice brings its own footnotes each time, and no others", async () => {
  const source = "One[^a]. ^one\n\nTwo[^c].\n\n[^a]: First[^b].\n[^b]: Nested.\n[^c]: Other.";
  const site = await built({ "Source.md": markdown(source), "Host.md": markdown(times(2, () => "![[Source#^one]]")) });
  expect(site.body("Host").match(/First|Nested|Other/g)).toEqual(["First", "First", "Nested", "Nested"]);
});

test("a part's footnotes count towards the limit of what embeds may add", async () => {
  const site = garden({
    "Source.md": markdown(`One[^a]. ^one\n\n[^a]: ${"word ".repeat(100_000)}`),
    "Host.md": markdown(times(70, () => "![[Source#^one]]")),
  });
  expect((await site.build()).diagnostics).toMatchObject([{ code: "limit", file: "notes/Host.md" }]);
});

test("a note with very many topics is in brief in their feeds, and whole in the site's", async () => {
  const site = await built({
    "Many.md": markdown(`Opening.\n\n${times(300, (n) => `#topic${n}`)}`, "date: 2024-01-01\ndescription: A < B"),
    "Few.md": markdown("In full. #topic7", "date: 2023-01-01"),
  });
  const [many, few] = (await new Parser().parseString(site.read("tags/topic7.xml"))).items;
  expect([many["content:encoded"], many.categories]).toEqual(["<p>A &lt; B</p>", undefined]);
  expect([few["content:encoded"], few.categories]).toEqual([expect.stringContaining("In full."), ["topic7"]]);
  expect(site.read("tags/topic299.xml").length).toBeLessThan(2000);
  expect((await new Parser().parseString(site.read("feed.xml"))).items[0].categories).toHaveLength(300);
});
