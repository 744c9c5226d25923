import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bodyOf, built, note } from "../support/garden.js";

const CUP = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"></svg>';
const wordsOf = (html) => html.replace(/<[^>]*>/g, "").trim();

describe("a linked image", () => {
  test.each(["", "one@@html:<br>@@two\n\n"])("has its link, caption and width after %j", async (before) => {
    const text = `${before}#+caption: A cup\n#+attr_html: :width 20\n[[file:big.svg][file:cup.svg]]`;
    const site = await built({ "a.org": note("A", text), "big.svg": CUP.replace("40", "80"), "cup.svg": CUP });
    expect(site.body("A")).toMatch(
      /<figure><a href="[^"]*big-[^"]*"><img [^>]*width="20"[^>]*cup-[^>]*><\/a><figcaption>.*A cup<\/figcaption>/,
    );
  });

  test("that is missing leaves its name in the link", async () => {
    const site = await built({ "a.org": note("A", "[[https://tea.example/][file:shelf/cup.png]]") });
    expect(site.body("A")).toContain('<a href="https://tea.example/">cup.png</a>');
    expect(site.codes).toEqual(["missing-file"]);
  });
});

test("#+attr_html reaches a link to a note", async () => {
  const site = await built({ "a.org": note("A", "#+attr_html: :rel me\n[[file:b.org][B]]"), "b.org": note("B") });
  expect(site.body("A")).toBe('<p><a rel="me" href="/blogs/B">B</a></p>');
});

const CASES = join(import.meta.dirname, "cases");
test.each(readdirSync(CASES).filter((name) => name.endsWith(".org")))(
  "raw HTML changes nothing in %s",
  async (name) => {
    const text = readFileSync(join(CASES, name), "utf8");
    const [plain, mixed] = await Promise.all(
      ["", "#+html: <wbr>"].map(async (first) => {
        const site = await built({ [name]: `${first}\n\n${text}` }, { all: true });
        return bodyOf(site.read(site.pages[0].file));
      }),
    );
    expect(mixed).toBe(`<wbr>\n${plain}`);
  },
);

test("display math is set wherever it opens", async () => {
  const text = "So $$\na\n+ b\n$$ *then*\n\n- \\begin{align*}\n  a\n  - b\n  \\end{align*}\n- c \\[ d \\]";
  const site = await built({ "a.org": note("A", text) });
  expect(site.body("A").match(/<math display="block"|<li>|<strong>/g)).toEqual(
    ["M", "<strong>", "<li>", "M", "<li>", "M"].map((each) => (each === "M" ? '<math display="block"' : each)),
  );
  expect(site.codes).toEqual([]);
});

test("a heading's footnote is listed, and is no part of its anchor", async () => {
  const site = await built({ "a.org": note("A", "* Tea[fn:1]\n\n[fn:1] Source.") });
  expect(site.body("A")).toMatch(/<h2 id="tea">Tea<sup><a [^>]*href="#fn-1".*<li id="fn-1"><p>Source\./);
});

test.each([
  note("Tea[fn:1]", "Text.\n\n[fn:1] Source."),
  note("Tea[fn::Source.]", "Text."),
  note("Tea[fn:1]", "Text.\n* Footnotes\n[fn:1] Source."),
  note("Tea", "Text.\n\n[fn:1] Source.", { subtitle: "Green[fn:1]" }),
  "* Tea[fn:1] :PYD:\nText.\n* Footnotes\n[fn:1] Source.\n",
])("a title's footnote is listed, and is no part of its address: %j", async (text) => {
  const site = await built({ "a.org": text });
  expect(site.body("Tea")).toMatch(/role="doc-noteref".*Text\..*<li id="fn-1"><p>Source\./s);
  expect(site.codes).toEqual([]);
});

test("a title's footnote stays out under f:nil, or if its definition is hidden", async () => {
  const site = await built({
    "a.org": note("Tea[fn::Secret]", "Text.", { options: "f:nil" }),
    "b.org": note("Cup[fn:1]", "* Mine :noexport:\n[fn:1] Secret"),
  });
  expect([site.has("blogs/Tea.html"), site.has("blogs/Cup.html"), ...site.codes]).toEqual([true, true, "footnote"]);
  expect(Object.values(site.files()).join()).not.toContain("Secret");
});

test("a row that Org takes for a rule draws a warning if it has text", async () => {
  const site = await built({ "a.org": note("A", "| a | b |\n|---+:--|\n|-1 | 2 |") });
  expect(site.diagnostics).toMatchObject([{ code: "table", line: 5 }]);
});

describe("a link to one of the site's addresses", () => {
  const linking = (link, settings = {}) =>
    built(
      { "a.org": note("A", `[[${link}][B]]`), "b.org": note("B", "* Part\n* 茶") },
      { permalink: "/blog/{slug}/", ...settings },
    ).then((site) => [/href="([^"]*)"/.exec(bodyOf(site.read("blog/a/index.html")))?.[1], ...site.codes]);

  test.each([
    ["/blog/b#part", "/blog/b/#part"],
    ["file:/blog/b/?from=a#part", "/blog/b/#part"],
    ["/blog/b/index.html#%E8%8C%B6", "/blog/b/#%E8%8C%B6"],
    ["/blog/b::*Part", "/blog/b/#part"],
    ["/blog/b/#gone", "/blog/b/", "broken-anchor"],
    ["/blog/c#part", undefined, "missing-file"],
    ["/Archive/", "/archive"],
    ["/tags", "/tags/"],
  ])("%s leads to %s", async (link, ...expected) => expect(await linking(link)).toEqual(expected));

  test.each(["/blog/b#part", "/garden/blog/b#part"])("%s is found on a site under a path", async (link) => {
    expect(await linking(link, { url: "https://example.org/garden/" })).toEqual(["/garden/blog/b/#part"]);
  });
});

test.each([
  ["[[zotero://select/items/1][A paper]]", "A paper", "desktop-link"],
  ["[[zotero://select/items/1]]", "zotero", "desktop-link"],
  ["[[pdf:~/shelf/x.pdf::3]]", "x.pdf", "desktop-link"],
  ["[[pdf:~%2Fshelf%2Fx.pdf]]", "x.pdf", "desktop-link"],
  ["[[docview:/home/me/shelf/x.pdf::3][/home/me/shelf/x.pdf]]", "x.pdf", "desktop-link"],
  ["[[orgit:~/shelf/repo/][~/shelf/repo/ (magit-status)]]", "orgit", "desktop-link"],
  ["[[mu4e:msgid:1@example.org][Re: either/or]]", "Re: either/or", "desktop-link"],
  ["[[skim:///Users/me/shelf/x.pdf]]", "x.pdf", "broken-link"],
  ["[[C:\\shelf\\x.pdf]]", "x.pdf", "broken-link"],
  ["[[file:C:\\shelf\\x.pdf]]", "x.pdf", "missing-file"],
  ["[[shell:ls ~/shelf]]", "shell"],
])("%s shows as %j, with no folder", async (link, words, ...codes) => {
  const site = await built({ "a.org": note("A", link) });
  expect([wordsOf(site.body("A")), ...site.codes]).toEqual([words, ...codes]);
  expect(Object.values(site.files()).join()).not.toContain("shelf");
});

test("a caption that cannot be shown draws advice, and a quote opens before markup", async () => {
  const body = '#+options: \':t\n#+caption: Lost\n- An item\n\n\n默认为"*red*"。';
  const site = await built({ "a.org": note("A", body) }, { strict: true });
  expect(site.diagnostics).toMatchObject([{ code: "caption", line: 4 }]);
  expect(site.body("A")).toMatch(/默认为“.*red.*”。/);
});
