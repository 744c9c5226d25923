import { describe, expect, test } from "vitest";
import { elementsOf } from "./support/crawl.js";
import { built, markdown, note } from "./support/garden.js";
import { png } from "./support/images.js";
import { leaks } from "./support/leaks.js";

const FORMATS = {
  md: {
    write: (body, language) => markdown(body, `title: A${language ? `\nlanguage: ${language}` : ""}`),
    html: (markup) => markup,
    rich: "[![Cup](cup.png)](https://tea.example/)\n\n## Head\n\n| a |\n|-|\n| $x$[^1] |\n\n- [x] `b`\n\n[^1]: ![](cup.png)",
    heading: "##",
  },
  org: {
    write: (body, language) => note("A", `#+options: ':t\n${body}`, language ? { language } : {}),
    html: (markup) => `@@html:${markup}@@`,
    rich: "#+caption: Cup\n[[https://tea.example/][file:cup.png]]\n\n* Head\n| $x$[fn::[[file:cup.png]]] |\n\n- [X] =b=",
    heading: "*",
  },
};

describe.each(Object.keys(FORMATS))("in .%s", (extension) => {
  const { write, html, rich, heading } = FORMATS[extension];
  async function page(body, language) {
    const site = await built({
      [`a.${extension}`]: write(body, language),
      ...{ "cup.png": await png(), "doc.pdf": "%PDF", "talk.vtt": "WEBVTT", "diary.org": "SECRET" },
      ...{ "icons.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>', "/outside.pdf": "%PDF SECRET" },
    });
    return { ...site, html: site.body("A").replace(/<a class="anchor".*?<\/a>|\n/g, "") };
  }

  test.each(["<br>", "<b>", '<a name="x">', "<script>", "<textarea>", '<iframe src="//a.example" />', "<select>"])(
    "%s changes nothing else on its page",
    async (tag) => {
      const [plain, mixed] = await Promise.all([page(`one two\n\n${rich}`), page(`one ${html(tag)} two\n\n${rich}`)]);
      const rest = ({ html }) => html.slice(html.indexOf("</p>"));
      expect(rest(plain)).toMatch(/<a href="https:\/\/tea.example\/"><img /);
      expect([rest(mixed), mixed.codes]).toEqual([rest(plain), []]);
    },
  );

  const ATTRIBUTES = [
    '<iframe src="F"></iframe>',
    '<embed src="F#page=2">',
    '<object data="F?v=1"></object>',
    '<video poster="F"><track src="talk.vtt"></video>',
    '<picture><source srcset="F 1x, F 2x"></picture>',
    '<img srcset="//a.example/b.png 10w,F 20w">',
    '<map><area href="F"></map>',
    '<svg><use xlink:href="F"/></svg>',
    "<span style=\"background: url('F')\">a</span>",
    "<style>p { background: url(F) }</style>",
  ];

  test.each(ATTRIBUTES)("the files of %s are copied", async (markup) => {
    const site = await page(`a ${html(markup.replaceAll("F", "doc.pdf"))}`);
    const { file } = site.assets.find(({ source }) => source === "doc.pdf");
    expect([site.html.split(`/${file}`).length, site.codes]).toEqual([markup.split("F").length, []]);
    expect(site.html).not.toMatch(/doc\.pdf|talk\.vtt|data-file/);
  });

  test("no attribute reaches a private note or a file outside, or shows a folder of the author's", async () => {
    const names = ["diary.org", "../outside.pdf", "/home/SECRET/a.pdf", "file:///SECRET/a.pdf", "C:\\SECRET\\a.pdf"];
    const all = names.flatMap((name) => ATTRIBUTES.map((markup) => `a ${html(markup.replaceAll("F", name))}`));
    const site = await page(all.join("\n\n"));
    expect([site.assets.map(({ source }) => source), leaks(site.out)]).toEqual([["talk.vtt"], []]);
    expect(site.codes).toContain("refused-file");
  });

  test("a part of a drawing keeps its name, and a document in an img is a link", async () => {
    const site = await page(`a ${html('<svg><use href="icons.svg#cup"/></svg><img src="doc.pdf" alt="Paper">')}`);
    expect(site.html).toMatch(/href="\/images\/icons-\w+\.svg#cup".*<a href="\/files\/doc-\w+\.pdf">Paper<\/a>/);
  });

  test("an address of the site keeps its query", async () => {
    expect((await page(html('a <a href="/archive?year=2020#top">b</a>'))).html).toContain(
      'href="/archive?year=2020#top"',
    );
  });

  test("a page whose name ends as an image's does is a link", async () => {
    const url = "https://en.wikipedia.org/wiki/File:Cup.png";
    expect((await page(extension === "md" ? `![](${url})` : `[[${url}]]`)).html).toBe(
      `<p><a href="${url}">${url}</a></p>`,
    );
  });

  test("a quote that opens is set as opening wherever it stands", async () => {
    const { html } = await page(`默认为"red"。他说"你好"然后选'甲'吧 a="b"`);
    expect(html).toBe("<p>默认为“red”。他说“你好”然后选‘甲’吧 a=“b”</p>");
  });

  test.each([
    ["en", "Hello, world.", "Git הוא כלי טוב.", "rtl"],
    ["he", "שלום עולם.", "مرحبا means hello in Arabic.", "ltr"],
  ])("in a note in %s, each block runs as its own text does", async (language, usual, other, dir) => {
    const { html } = await page(
      `${usual}\n\n${other}\n\n123\n\n${heading} ${other}\n\n- ${other}\n- ${other}\n- ${usual}`,
      language,
    );
    const directions = elementsOf(html).map((element) => `${element.name} ${element.dir ?? ""}`.trim());
    expect(directions).toEqual([
      "p",
      `p ${dir}`,
      "p",
      `h2 ${dir}`,
      `ul ${dir}`,
      "li",
      "li",
      `li ${dir === "rtl" ? "ltr" : "rtl"}`,
    ]);
  });

  test.each([
    ["nodejs-setup", "node-js-setup"],
    ["-whats-new", "whats-new"],
    ["qa--more", "q-a-more"],
    ["use_it", "use-it"],
    ["again-1", "again-2"],
    ["again-2", "again-2"],
    ["nodejs-setup-1", "node-js-setup-2"],
  ])("#%s finds the heading %s", async (written, id) => {
    const headings = ["Node.js setup", "🚀 What's new?", "Q&A / more", "use it", "Again", "Again", "Node.js setup"];
    const link = extension === "md" ? `[Go](#${written})` : `[[#${written}][Go]]`;
    const site = await page([link, ...headings.map((words) => `${heading} ${words}`)].join("\n\n"));
    expect([elementsOf(site.html)[1].href, site.codes]).toEqual([`#${id}`, []]);
  });
});

test("an embed runs as its own note does", async () => {
  const site = await built({ "a.md": markdown("![[b]]"), "b.md": markdown("שלום עולם.", "language: he") });
  expect(site.body("a")).toMatch(/^<div class="embed" dir="rtl">/);
});

test("a warning about the author's HTML names its line", async () => {
  const site = await built({ "a.md": markdown('a\n\n<div>\n<embed src="gone.pdf">\n</div>') });
  expect(site.diagnostics).toMatchObject([{ code: "missing-file", line: 7 }]);
});

test.each(["", "title: Tea"])("a title's footnote is on its page, and in no listing (%s)", async (header) => {
  const site = await built({ "a.md": markdown("# Tea[^1]\n\nText.\n\n[^1]: Title source.", header) });
  expect(site.body("Tea")).toMatch(/id="fnref-1" href="#fn-1".*<li id="fn-1"><p>Title source\./s);
  expect([site.read("index.html").includes("<sup"), site.codes]).toEqual([false, []]);
});

test("a heading that repeats the title is GitHub's first repeat", async () => {
  const site = await built({ "a.md": markdown("# Tea\n\n[a](#tea-1) [[#Tea]]\n\n## Tea") });
  expect(site.body("Tea").match(/(?<=<a href=")[^"]+/g)).toEqual(["#tea", "#tea"]);
});

test("a heading in a quote or a callout can be linked to, and is in no contents list", async () => {
  const site = await built({
    "a.md": markdown("[[#Quoted]]\n\n## A\n## B\n> ## Quoted\n\n> [!tip]\n> ## Tip\n\n## C\n## D"),
  });
  const outside = site.page("a").replace(site.body("a"), "");
  expect(["#d", "#quoted", "#tip"].map((id) => outside.includes(`href="${id}"`))).toEqual([true, false, false]);
  expect(site.body("a")).toContain('<a href="#quoted">Quoted</a>');
});

test("[[Tea#]] leads to Tea, and [[C#]] never to C", async () => {
  const site = await built({ "a.md": markdown("[[Tea#|a]] [[C#|b]]"), "Tea.md": markdown(), "C.md": markdown() });
  expect([site.body("a"), site.codes]).toEqual(['<p><a href="/blogs/Tea">a</a> b</p>', ["broken-link"]]);
});
