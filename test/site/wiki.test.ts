import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { byLetter } from "../../src/site/alphabet.js";
import { sitemapFiles } from "../../src/site/sitemap.js";
import { elementsOf } from "../support/crawl.js";
import { built, filesIn, markdown, note, ROOT } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const linksIn = (html) => html.match(/(?<=href="\/blogs\/)\w+/g);
const part = (html, name, end) => new RegExp(`class="${name}".*?</${end}>`, "s").exec(html)?.[0] ?? "";

const WEB = {
  "a.org": note("Apple", "Red. [[id:z]]", { tags: "food:" }),
  "b.org": note("Éclair", "Sweet. [[id:z]] [[id:m]]", { tags: "food:" }),
  "m.org": note("Milk", "White.", { id: "m" }),
  "z.org": note("Zest", "Sharp.", { id: "z" }),
};

test("an undated site leads with its most linked notes and its topics, and keeps its later pages", async () => {
  const site = await built(WEB, { page_size: 2 });
  expect(linksIn(site.read("index.html"))).toEqual(["Zest", "Milk"]);
  expect(site.read("index.html")).toContain('href="/tags/food">food <span>2</span>');
  expect(site.read("archive.html")).toMatch(/>A<\/h2>.*Apple.*>E<\/h2>.*Éclair.*>M<\/h2>.*>Z<\/h2>/s);
  expect([site.has("page/2.html"), site.has("by-date.html"), site.has(".nojekyll")]).toEqual([true, false, true]);
});

test("a feed is advertised only once it holds a note", async () => {
  const site = await built(WEB);
  const advertising = () =>
    Object.keys(site.files()).filter((name) => /\.html$/.test(name) && /href="[^"]*\.xml"/.test(site.read(name)));
  expect([advertising(), site.has("feed.xml"), site.has("tags/food.xml")]).toEqual([[], true, true]);
  await site.write({ "d.org": note("Dated", "", { date: "2024-01-01" }) }).build();
  expect(advertising()).toContain("index.html");
  expect(site.read("tags/food.html")).not.toContain("food.xml");
  expect(linksIn(site.read("by-date.html"))).toEqual(["Dated"]);
});

test.each([
  [
    "en",
    ["“zoo”", "10 things", "2 things", "Édith", "egg", "🌱 Beds"],
    "#:2 things,10 things B:🌱 Beds E:Édith,egg Z:“zoo”",
  ],
  ["sv", ["Åsa", "Anna", "Zorn"], "A:Anna Z:Zorn Å:Åsa"],
  ["zh", ["同步", "插件", "Canvas", "安全", "主题", "笔记"], "A:安全 B:笔记 C:插件,Canvas T:同步 Z:主题"],
  ["ja", ["パン", "がっこう", "カメラ", "図書館"], "か:がっこう,カメラ は:パン 漢:図書館"],
  ["ko", ["나무", "까치", "가방"], "ㄱ:가방,까치 ㄴ:나무"],
])("titles in %s are filed by that language's letters", (language, titles, expected) => {
  const groups = byLetter(titles, (title) => title, language);
  expect(groups.map(([letter, filed]) => `${letter}:${filed}`).join(" ")).toBe(expected);
});

const FILED = {
  "Top.md": markdown(),
  "Kitchen/index.md": markdown("Where we cook.", "title: Cooking"),
  "Kitchen/Step 10.md": markdown(),
  "Kitchen/Step 2.md": markdown(),
  "Kitchen/<Tins> & co/Bean.md": markdown(),
  "Kitchen/SECRET/diary.md": "Private.",
  "Log/b.md": markdown("", "date: 2024-01-01"),
  "Log/a.md": markdown("", "date: 2024-02-01"),
};

test("folders get pages, breadcrumbs and a tree, and order the notes in them", async () => {
  const site = await built(FILED, { folders: true, dialect: "obsidian" });
  const page = (title) => site.read(site.pages.find((each) => each.title === title).file);
  expect(site.read("folders/Kitchen/index.html")).toMatch(
    /Where we cook\..*folder-list.*&lt;Tins&gt; &amp; co <span>1<.*Step 2.*Step 10/s,
  );
  const up = elementsOf(part(page("Bean"), "breadcrumbs", "nav")).flatMap(({ href }) => href ?? []);
  expect(up).toEqual(["/", "/folders/Kitchen/", "/folders/Kitchen/Tins-co/"]);
  expect(part(page("Step 2"), "tree", "nav")).toContain('aria-current="page">Step 2<');
  expect(part(page("Step 2"), "pager", "nav").match(/rel="\w+"|Step 10/g)).toEqual(['rel="next"', "Step 10"]);
  expect(part(page("b"), "pager", "nav")).toMatch(/rel="next".* a<\/a>/);
  expect(site.read(site.pages.find(({ source }) => source === "Kitchen/index.md").file)).toMatch(
    /we cook.*cards.*Step 2/s,
  );
  expect(site.read("sitemap.xml")).toContain("/folders/Kitchen/</loc>");
  expect(JSON.parse(site.read("graph.json")).nodes.find(({ title }) => title === "Bean").group).toBe("Kitchen");
  expect([leaks(site.out), leaks(site.out, "<Tins>")]).toEqual([[], []]);
});

test("without the setting, no folder's name shows", async () => {
  const site = await built(FILED);
  expect(["Kitchen", "Tins", 'breadcrumbs"', "/folders/"].flatMap((word) => leaks(site.out, word))).toEqual([]);
});

test("beside Logseq's namespaces, the notes that are in none still lead to one another", async () => {
  const notes = { "pages/A.md": "- a", "pages/B.md": "- b", "pages/N___C.md": "- c" };
  const site = await built(notes, { all: true, dialect: "logseq" });
  expect([site.has("folders/N/index.html"), linksIn(part(site.page("A"), "pager", "nav"))]).toEqual([true, ["B"]]);
});

test("a folder's page yields its address to a note", async () => {
  const site = await built({ "a/b.org": note("B", "Mine.", { permalink: "/folders/a/" }) }, { folders: true });
  expect(site.read("folders/a/index.html")).toMatch(/breadcrumbs.*"\/folders\/a-2\/".*Mine\./s);
  expect(site.has("folders/a-2/index.html")).toBe(true);
});

test("a new note changes only the pages near it, even in a new folder", async () => {
  const many = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`big/${n}.org`, note(`N${n}`)]));
  const site = await built(many, { folders: true });
  for (const name of ["big/new.org", "big/inner/new.org", "other/new.org", "new.org"]) {
    const before = site.files();
    await site.write({ [name]: note(`N30 ${name}`) }).build({ folders: true });
    const changed = Object.entries(site.files()).filter(([file, bytes]) => !before[file]?.equals(bytes));
    expect(changed.filter(([file]) => file.startsWith("blogs/")).length, name).toBeLessThanOrEqual(12);
  }
});

test("a tag's page has its introduction, and the tags and notes below it", async () => {
  const notes = { "tags/food.md": markdown("What we eat."), "Tea.md": markdown("#food/drink #Food/Drink") };
  const site = await built(notes, { dialect: "obsidian" });
  expect(site.read("tags/food.html")).toMatch(/What we eat\..*href="\/tags\/food\/drink".*>Tea</is);
  expect(site.read(site.pages.find(({ title }) => title === "Tea").file).match(/p-category/g)).toHaveLength(1);
});

test("the named properties show, link and make backlinks, and `updated` reaches the sitemap", async () => {
  const header = 'date: 2024-01-01\nupdated: 2024-03-05\nsource: "[[B]]"\nstatus: 1 < 2\nmood: SECRET\nlayout: own';
  const site = await built(
    {
      "A.md": markdown("Text.", header),
      "B.md": markdown(),
      "/templates/own.liquid": '{% layout "note" %}{% block after %}({{ page.properties.status }}){% endblock %}',
    },
    { properties: ["updated", "source", "status"] },
  );
  expect(part(site.page("A"), "properties", "dl")).toMatch(/^[^u]*source<.*<a href="\/blogs\/B">B<\/a>.*1 &lt; 2/s);
  expect(site.page("A")).toMatch(/January 1, 2024.*Updated March 5, 2024.*\(1 &lt; 2\)/s);
  expect(part(site.page("B"), "backlinks", "section")).toContain('href="/blogs/A"');
  expect(site.read("sitemap.xml")).toMatch(/blogs\/A<\/loc><lastmod>2024-03-05/);
  expect(leaks(site.out)).toEqual([]);
});

test("a backlink leads to the link, or else the embed, and a feed has no such ids", async () => {
  const site = await built({
    "A.md": markdown("![[B]]\n\n![[C]]\n\nSee [[B]].", "date: 2024-01-01"),
    "B.md": markdown("b"),
    "C.md": markdown("c"),
  });
  const mentionOf = (name) => {
    const id = /href="\/blogs\/A#(.*?)"/.exec(site.page(name))[1];
    return elementsOf(site.page("A")).find((element) => element.id === id);
  };
  expect([mentionOf("B"), mentionOf("C")]).toMatchObject([{ href: "/blogs/B" }, { class: "embed" }]);
  expect(site.read("feed.xml")).not.toContain("_to-");
});

test("only a short footnote of prose, marked in the running text, is copied to the margin", async () => {
  const text = `a[^a] a[^a] b[^b] c[^c]\n\n| d[^d] |\n|-|\n\n[^a]: *A*\n[^b]:\n    - B\n[^c]: ${"C ".repeat(400)}\n[^d]: D`;
  const site = await built({ "A.md": markdown(text, "date: 2024-01-01") });
  expect(site.page("A").match(/<small.*?<\/small>/gs)).toEqual([expect.stringMatching(/data-ui.*hidden.*<em>A</)]);
  expect(site.read("feed.xml")).not.toContain("margin-note");
});

test("a heading that skips a level is announced with no gap", async () => {
  const site = await built({ "A.md": markdown("## a\n##### b\n###### c\n### d", "title: A") });
  const headings = elementsOf(site.page("A")).filter(({ name }) => /^h[2-6]/.test(name));
  expect(headings.map((heading) => heading["aria-level"] ?? heading.name)).toEqual(["h2", "3", "4", "h3"]);
});

test("a frame with no title is named for its host", async () => {
  const site = await built({ "A.md": markdown('<iframe src="https://video.example/1"></iframe>') }, { html: "allow" });
  expect(site.body("A")).toContain('title="video.example"');
});

test("an empty note says so", async () => {
  const site = await built({
    "A.md": markdown("-"),
    "B.md": markdown("![](https://example.org/b.png)"),
    "c.org": note("C"),
  });
  expect(["A", "B", "C"].map((name) => site.page(name).includes("This note is empty."))).toEqual([true, false, true]);
});

test("a sitemap of more than 50,000 addresses is split", async () => {
  const entries = Array.from({ length: 50_000 }, (_, n) => ({ route: `/${n}`, note: { header: {} } }));
  const files = sitemapFiles({
    config: { origin: "https://a.example", base: "" },
    findable: entries,
    tags: [],
    folders: new Map(),
  });
  const [index, ...parts] = await Promise.all(files.slice(0, -1).map((file) => file.content()));
  expect(index).toMatch(/<sitemapindex.*a\.example\/sitemap-1\.xml.*sitemap-2\.xml/s);
  expect(parts.map((text) => text.match(/<url>/g).length)).toEqual([50_000, 3]);
});

const RELEASED = Object.entries(filesIn(join(ROOT, "test/released/site/templates")));

test.each(RELEASED.filter(([name]) => /(?<!variables)\.liquid$/.test(name)))(
  "a site may keep only the first release's %s",
  async (name, bytes) => {
    const notes = {
      "x/a.org": note("A", "Hello [[id:b]]", { tags: "t:" }),
      "x/b.org": note("B", "World", { id: "b" }),
    };
    const site = await built({ ...notes, [`/templates/${name}`]: bytes }, { folders: true });
    expect(site.diagnostics).toEqual([]);
    expect(site.page("B")).toMatch(/style-.*site-header.*World.*class="backlinks".*href="\/blogs\/A/s);
    for (const file of ["index.html", "archive.html", "tags/t.html", "folders/x/index.html"])
      expect(linksIn(site.read(file)), file).toContain("A");
  },
);

test("the manual lists every partial", () => {
  const manual = readFileSync(join(ROOT, "docs/templates.md"), "utf8");
  const partials = Object.keys(filesIn(join(ROOT, "templates/partials"))).map((name) => name.replace(".liquid", ""));
  expect(partials.filter((name) => !new RegExp(`^\\| \`${name}\` `, "m").test(manual))).toEqual([]);
});
