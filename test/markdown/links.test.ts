import { expect, test } from "vitest";
import { elementsOf } from "../support/crawl.js";
import { built, markdown, note } from "../support/garden.js";
import { png } from "../support/images.js";
import { leaks } from "../support/leaks.js";

const TEA = "Intro.\n\n## Green\n\n### Steeping\n\nCool.[^1] ^cool\n\n## Black\n\n### Steeping\n\nHot.\n\n[^1]: Note.";
const vault = async (body) =>
  built({
    "a.md": markdown(body),
    "drinks/My Tea.md": markdown(TEA, "aliases: [Cha]\nid: t1"),
    "Node.js.md": markdown(),
    "rye.org": note("Rye Loaf", "* Crumb", { id: "r1" }),
    "diary.md": "SECRET",
    diary: "SECRET",
    "files/cup.png": await png(),
    "files/paper.pdf": "%PDF",
  });

test.each([
  ["[[My Tea]]", "/blogs/My-Tea", "My Tea"],
  ["[[my tea|a *cup*]]", "/blogs/My-Tea", "a <em>cup</em>"],
  ["[[drinks/My Tea.md]]", "/blogs/My-Tea", "My Tea.md"],
  ["[[CHA]]", "/blogs/My-Tea", "CHA"],
  ["[[Node.js]]", "/blogs/Node.js", "Node.js"],
  ["[[My Tea#Black#Steeping]]", "/blogs/My-Tea#steeping-2", "My Tea › Black › Steeping"],
  ["[[My Tea#^cool|x]]", "/blogs/My-Tea#cool", "x"],
  ["[[#Here]]\n\n## Here", "#here", "Here"],
  ["|h|\n|-|\n|[[My Tea\\|x]]|", "/blogs/My-Tea", "x"],
  ["[x](drinks/My%20Tea.md#green)", "/blogs/My-Tea#green", "x"],
  ["[x](<My Tea>)", "/blogs/My-Tea", "x"],
  ["[x](/archive)", "/archive", "x"],
  ["[[rye#Crumb|x]]", "/blogs/Rye-Loaf#crumb", "x"],
  ["[[Rye Loaf]]", "/blogs/Rye-Loaf", "Rye Loaf"],
  ["[](id:r1)", "/blogs/Rye-Loaf", "Rye Loaf"],
])("%j", async (body, href, text) => {
  const site = await vault(body);
  expect([site.body("a"), site.codes]).toEqual([expect.stringContaining(`<a href="${href}">${text}</a>`), []]);
});

test("Org links to Markdown, which shows the backlink", async () => {
  const site = await built({
    "tea.md": markdown(TEA, "id: t1\naliases: Cha"),
    "b.org": note("B", "[[id:t1]] [[roam:Cha]] [[file:tea.md::*Black]]\n#+transclude: [[file:tea.md::*Green]]"),
  });
  expect(site.body("B").match(/(?<=<a href=")\/[^"]+/g)).toEqual(["/blogs/tea", "/blogs/tea", "/blogs/tea#black"]);
  expect([site.body("B"), site.page("tea")]).toEqual([
    expect.stringContaining("Cool."),
    expect.stringContaining('class="backlinks"'),
  ]);
});

test.each([
  ["![[cup.png|300]]", { width: "300", height: "225", alt: "cup" }],
  ["![[CUP.png#frame|A cup|40x20]]", { width: "40", height: "20", alt: "A cup" }],
  ["![A cup|16](files/cup.png 'Mine')", { width: "16", alt: "A cup", title: "Mine" }],
])("%s", async (body, attributes) => {
  expect(elementsOf((await vault(body)).body("a"))).toMatchObject([{ name: "figure" }, { name: "img", ...attributes }]);
});

test("an embedded PDF is a link to its page", async () => {
  expect((await vault("![[paper.pdf#page=3]]")).body("a")).toMatch(/href="\/files\/paper-\w+\.pdf#page=3">paper\.pdf/);
});

test.each([
  ["My Tea", ["Intro.", "Cool.", "Hot.", "Note."]],
  ["My Tea#Black", ["Hot."]],
  ["My Tea#^cool", ["Cool.", "Note."]],
])("the embed of %s", async (target, words) => {
  const body = (await vault(`Before ![[${target}]] after`)).body("a");
  expect(body).toMatch(/^<p>Before <\/p><div class="embed">.*<\/div><p> after<\/p>/s);
  expect(body.match(/\b(?:Intro|Cool|Hot|Note)\./g)).toEqual(words);
});

test.each(["diary", "diary.md", "gone", "My Tea#Gone", "My Tea#^gone"])(
  "![[%s]] shows nothing, with a warning",
  async (target) => {
    const site = await vault(`![[${target}]]`);
    expect([site.body("a").trim(), leaks(site.out)]).toEqual(["", []]);
    expect(site.diagnostics).toMatchObject([{ code: "broken-link", file: "notes/a.md", line: 4 }]);
  },
);

test("a link to a private note looks like a link to nothing", async () => {
  const site = await vault("[[diary|x]] [[gone|x]] [x](diary.md)");
  expect([site.body("a").trim(), site.codes.length, leaks(site.out)]).toEqual(["<p>x x x</p>", 3, []]);
});

test("a wikilink with no text shows its file's name, and none of its folders", async () => {
  const site = await vault("[[SECRET/diary]] [[/home/SECRET/x]]");
  expect([site.body("a").trim(), leaks(site.out)]).toEqual(["<p>diary x</p>", []]);
});

test("an embed loop stops with a warning", async () => {
  const site = await built({ "a.md": markdown("one\n\n![[b]]"), "b.md": markdown("two\n\n![[a]]") });
  expect([site.body("a").match(/one|two/g), site.codes]).toEqual([
    ["one", "two"],
    ["embed-loop", "embed-loop"],
  ]);
});

test.each([
  ["[[C#]]", "C#.md"],
  ["[[C##Types]]", "C#.md"],
  ["[[C#.md|x]]", "C#.md"],
  ["[x](C#.md)", "C#.md"],
  ["[x](C%23.md#types)", "C#.md"],
  ["[[C# basics#Types]]", "C# basics.md"],
  ["[[Issue #5]]", "Issue #5.md"],
  ["[[C++]]", "C++.md"],
  ["[[C#Types]]", "C.md"],
])("%s leads to %s", async (body, source) => {
  const names = ["C.md", "C#.md", "C++.md", "C# basics.md", "Issue #5.md"];
  const notes = names.map((name, at) => [name, markdown("Text.\n\n## Types", `slug: note${at}`)]);
  const site = await built({ "a.md": markdown(body), ...Object.fromEntries(notes) });
  const { url } = site.pages.find((page) => page.source === source);
  expect([elementsOf(site.body("a"))[1].href.replace("#types", ""), site.codes]).toEqual([url, []]);
});

test("# and + stay at the end of a topic's name", async () => {
  const { pages } = await built({ "a.md": markdown("#C# and #C++, #tea+milk") });
  expect(pages[0].tags.toSorted()).toEqual(["C#", "C++", "tea"]);
});

test.each([
  ["[z](zotero://select/items/1)", "z"],
  ["[z](javascript:alert(1))", "z"],
  ["<vscode://file/home/SECRET/x.ts>", "x.ts"],
  ["<obsidian://open?file=SECRET%2Fx>", "x"],
  ["<file:///home/SECRET/x.pdf>", "x.pdf"],
  ["![z](C:\\Users\\SECRET\\x.png)", "z"],
])("%s is text, draws a warning and shows no folder", async (body, shown) => {
  const site = await built({ "a.md": markdown(body) });
  expect([site.body("a"), leaks(site.out)]).toEqual([`<p>${shown}</p>`, []]);
  expect(site.diagnostics).toMatchObject([{ line: 4 }]);
});

test("a file that is written as an image, and is none, is a link with the author's words", async () => {
  const site = await vault("![My paper](files/paper.pdf) ![[paper.pdf|Again]]");
  expect(site.body("a")).toMatch(
    /^<p><a href="\/files\/paper-\w+\.pdf">My paper<\/a> <a href="[^"]+">Again<\/a><\/p>$/,
  );
});

test("# stays at the end of a tag in front matter, and hides no less", async () => {
  const site = await built({
    "a.md": '---\ntags: [PYD, "C#"]\n---',
    "b.md": "---\ntags: [PYD, private#]\n---\nSECRET",
  });
  expect([site.pages.map(({ tags }) => tags), leaks(site.out)]).toEqual([[["C#"]], []]);
});

test("#top leads to the top of a page that has no such heading", async () => {
  const site = await built({ "a.md": markdown("[Up](#top) [B](b.org#top)"), "b.org": note("B", "[[#top][Up]]") });
  expect(site.codes).toEqual([]);
  expect(site.body("a")).toContain('<a href="/blogs/a">Up</a> <a href="/blogs/B">B</a>');
  expect(site.body("B")).toContain('<a href="/blogs/B">Up</a>');
});
