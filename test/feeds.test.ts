import FeedParser from "rss-parser";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { elementsOf } from "./support/crawl.js";
import { built, markdown, note } from "./support/garden.js";
import { png } from "./support/images.js";

/** Reads a feed as a reader would, after a strict XML parser has found no fault in it. */
function readFeed(xml) {
  new SaxesParser({ xmlns: true }).write(xml).close();
  return new FeedParser().parseString(xml);
}

const UUID = "0f3c9d1e-5b7a-4c21-9e44-7d2a6b1c8e90";

test("the feed has the newest 20 dated notes, in full", async () => {
  const days = Array.from({ length: 22 }, (_, at) => String(at + 1).padStart(2, "0"));
  const notes = Object.fromEntries(
    days.map((day) => [
      `${day}.org`,
      note(`Day ${day}`, `First.\n\nLast of ${day}.`, { date: `2024-03-${day}`, id: day === "22" ? UUID : `n${day}` }),
    ]),
  );
  const site = await built({ ...notes, "undated.org": note("Undated") }, { author: "The Gardener" });
  const { items, lastBuildDate } = await readFeed(site.read("feed.xml"));
  expect(items.map(({ title }) => title)).toEqual(
    days
      .slice(2)
      .reverse()
      .map((day) => `Day ${day}`),
  );
  expect(items[0]).toMatchObject({
    ...{
      link: "https://example.org/blogs/Day-22",
      guid: `urn:uuid:${UUID}`,
      pubDate: "Fri, 22 Mar 2024 00:00:00 GMT",
      creator: "The Gardener",
    },
    "content:encoded": "<p>First.</p><p>Last of 22.</p>",
  });
  expect(items[1].guid).toContain("n21");
  expect(lastBuildDate).toBe(items[0].pubDate);
  expect((await readFeed(site.read("atom.xml"))).items.map(({ id }) => id)).toEqual(items.map(({ guid }) => guid));
  expect(JSON.parse(site.read("feed.json")).items.map(({ url }) => url)).toEqual(items.map(({ link }) => link));
  for (const name of Object.keys(site.files()).filter((file) => file.endsWith(".html"))) {
    expect(elementsOf(site.read(name))).toContainEqual(
      expect.objectContaining({ type: "application/rss+xml", href: "/feed.xml" }),
    );
  }
});

test("under a URL with a path, every URL in the feed is absolute and below it", async () => {
  const notes = {
    "a.org": note("A", "[[file:x.png]]\n\n[[id:b][b]][fn::Note.]\n* H", { date: "2024-01-01" }),
    "b.org": note("B", "", { id: "b" }),
    "x.png": await png(),
  };
  const site = await built(notes, { url: "https://example.org/notes/" });
  const { items, link, feedUrl } = await readFeed(site.read("feed.xml"));
  const inside = elementsOf(items[0]["content:encoded"]).flatMap(({ href, src }) => href ?? src ?? []);
  expect(inside).toHaveLength(4);
  for (const url of [link, feedUrl, items[0].link, ...inside]) expect(url).toMatch(/^https:\/\/example\.org\/notes\//);
  expect(site.pages[0]).toMatchObject({ url: "/notes/blogs/A", file: "blogs/A.html" });
});

test("an empty feed is valid and does not hold the time", async () => {
  const feed = await readFeed((await built({ "a.org": note("A") })).read("feed.xml"));
  expect(feed).toMatchObject({ items: [], lastBuildDate: "Thu, 01 Jan 1970 00:00:00 GMT" });
});

test("markup characters in a title, tag or summary stay text", async () => {
  const words = `<b>x</b> & &amp; "q" ]]> ]]> {{ site.title }}`;
  const tag = `a<b>&"]]>`;
  const site = await built(
    { "a.org": note(words, `${words}\u0007`, { description: words, tags: `${tag}:`, date: "2024-01-01" }) },
    { title: words },
  );
  const rss = await readFeed(site.read("feed.xml"));
  expect([rss.title, rss.items[0].title, rss.items[0].contentSnippet, rss.items[0].categories[0]]).toEqual([
    words,
    words,
    words,
    tag,
  ]);
  expect((await readFeed(site.read("atom.xml"))).items[0].title).toContain("&lt;b&gt;x&lt;/b&gt; &amp; &amp;amp;");
  expect(JSON.parse(site.read("feed.json")).items[0]).toMatchObject({ title: words, summary: words, tags: [tag] });
  for (const name of Object.keys(site.files())) {
    if (name.endsWith(".xml")) new SaxesParser().write(site.read(name)).close();
    if (name.endsWith(".html"))
      expect(elementsOf(site.read(name)).filter((element) => element.name === "b")).toEqual([]);
  }
  expect(elementsOf(site.read(site.pages[0].file))).toContainEqual(
    expect.objectContaining({ property: "og:title", content: words }),
  );
});

test("feed_size says how many notes each feed holds", async () => {
  const notes = [1, 2, 3].map((day) => [`${day}.org`, note(`N${day}`, "", { date: `2024-01-0${day}`, tags: "tea:" })]);
  const site = await built(Object.fromEntries(notes), { feed_size: 2 });
  for (const file of ["feed.xml", "atom.xml", "tags/tea.xml"])
    expect((await readFeed(site.read(file))).items.map(({ title }) => title)).toEqual(["N3", "N2"]);
  expect(JSON.parse(site.read("feed.json")).items).toHaveLength(2);
});

test("a public `updated` reaches the feeds, and the note keeps its place and its date", async () => {
  const notes = {
    "a.md": markdown("", "title: A\ndate: 2024-01-01\nupdated: 2024-06-01"),
    "b.md": markdown("", "title: B\ndate: 2024-02-01"),
  };
  const site = await built(notes, { properties: ["updated"] });
  const days = (file, name) =>
    [...site.read(file).matchAll(new RegExp(`${name}\\W+([\\d-]{10})`, "g"))].map(([, day]) => day);
  expect(days("atom.xml", "<updated")).toEqual(["2024-06-01", "2024-02-01", "2024-06-01"]);
  expect(days("feed.json", "date_modified")).toEqual(["2024-02-01", "2024-06-01"]);
  expect((await readFeed(site.read("feed.xml"))).items[1].pubDate).toContain("01 Jan 2024");
  expect((await built(notes)).read("atom.xml")).not.toContain("2024-06");
});
