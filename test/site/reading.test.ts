import { expect, test } from "vitest";
import { elementsOf } from "../support/crawl.js";
import { built, note } from "../support/garden.js";
import { photo } from "../support/images.js";
import { leaks } from "../support/leaks.js";

const linksIn = (html) => html.match(/(?<=href="\/blogs\/)\w+/g);
const NOTES = {
  "a.org": note("Old", "", { date: "2023-05-01", tags: "tea:" }),
  "b.org": note("Middle", "", { date: "2024-01-01" }),
  "c.org": note("New", "", { date: "2024-06-01", tags: "tea:" }),
  "d.org": note("Undated"),
};

test("the front page is paged, newest first, and undated notes come last", async () => {
  const site = await built(NOTES, { page_size: 3 });
  expect(linksIn(site.read("index.html"))).toEqual(["New", "Middle", "Old"]);
  expect(linksIn(site.read("page/2.html"))).toEqual(["Undated"]);
  expect(site.read("index.html")).toContain('rel="next" href="/page/2"');
});

test("the archive goes by year, tags have pages and feeds, and notes lead to the previous and next", async () => {
  const site = await built(NOTES);
  expect(site.read("archive.html")).toMatch(/>2024<.*New.*Middle.*>2023<.*Old.*>Undated<.*blogs\/Undated/s);
  expect(site.read("tags/index.html")).toContain('href="/tags/tea">tea</a> <span>2</span>');
  expect(linksIn(site.read("tags/tea.html"))).toEqual(["New", "Old"]);
  expect(site.read("tags/tea.xml").match(/<item>/g)).toHaveLength(2);
  expect(site.page("Middle")).toMatch(/rel="prev" href="\/blogs\/Old".*rel="next" href="\/blogs\/New"/s);
});

test("a backlink shows the sentence that links, and a summary or a sentence shows math as words", async () => {
  const site = await built({
    "a.org": note("A", "First. Take $\\frac{\\alpha^2}{n-1}$ from [[id:b][here]], e.g. twice. Last."),
    "b.org": note("B", "", { id: "b" }),
  });
  expect(site.page("B")).toContain("<p>Take (α^2)/(n−1) from <mark>here</mark>, e.g. twice.</p>");
  expect(site.read("index.html")).toContain("First. Take (α^2)/(n−1) from here");
});

test("a long page has a contents list and its reading time", async () => {
  const site = await built({
    "a.org": note("Long", `* One\n${"word ".repeat(1100)}\n* Two`),
    "b.org": note("Short", "* One"),
  });
  expect(site.page("Long")).toMatch(/5 min read.*class="contents".*href="#two"/s);
  expect(site.page("Short")).not.toContain('class="contents"');
});

test("a large photo has its size, loads lazily, comes in smaller WebP sizes, and stands for the page", async () => {
  const site = await built({
    "a.org": note("A", "[[file:p.jpg]]"),
    "p.jpg": await photo(2000, 1000).jpeg().toBuffer(),
  });
  const elements = elementsOf(site.page("A"));
  const image = elements.find(({ name }) => name === "img");
  expect(image).toMatchObject({ width: "2000", height: "1000", loading: "lazy" });
  const smallest = /^\/(\S+\.webp) \d{3}w/.exec(image.srcset)[1];
  expect(site.files()[smallest].length).toBeLessThan(site.files()[image.src.slice(1)].length);
  expect(elements.find(({ property }) => property === "og:image").content).toBe(`https://example.org${image.src}`);
  expect(elements.find(({ rel }) => rel === "canonical").href).toBe("https://example.org/blogs/A");
});

test("search data and the graph hold public words, and no private ones", async () => {
  const site = await built(
    {
      "a.org": note("A", "Zymurgy [[id:p][a link]]\n* SECRET :noexport:", { id: "a" }),
      "p.org": ":PROPERTIES:\n:ID: p\n:END:\n#+title: SECRET\n[[id:a]] https://SECRET.example",
    },
    { search: true },
  );
  expect(leaks(site.out, "zymurgy")).toContainEqual(expect.stringMatching(/^pagefind\/fragment/));
  expect(leaks(site.out)).toEqual([]);
  expect(JSON.parse(site.read("graph.json"))).toEqual({ nodes: [{ title: "A", url: "/blogs/A" }], links: [] });
});

test("the command, which typesets a large site on a second thread, makes the same bytes as one thread does", async () => {
  const text = (n) =>
    `$x_${n} < 1$ $\\f$ \\(\\def\\f{${n}}\\) $\\f$\n#+begin_src python\nif ${n} < 2: pass\n#+end_src\n`;
  const site = await built(
    Object.fromEntries(Array.from({ length: 120 }, (_, n) => [`${n}.org`, note(`N${n}`, text(n))])),
    { search: true },
  );
  const { stdout } = await site.cli(["--tag", "PYD", "--url", "https://example.org", "--no-cache"]);
  expect(stdout).toContain("(0 written");
  expect(site.body("N7")).toMatch(/math-inline.*<mn>7<\/mn>.*hljs-keyword/s);
});
