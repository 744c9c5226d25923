import { describe, expect, test } from "vitest";
import { parseDate } from "../../src/syntax/dates.js";
import { curlQuotes } from "../../src/syntax/punctuation.js";
import { built, drawer, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replaceAll("&#x3C;", "<")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">");
const outlineOf = (html) => [...html.matchAll(/<(h\d)[^>]*>([^<]*)/g)].map(([, tag, words]) => `${tag} ${words}`);
const hrefsIn = (html) => [...html.matchAll(/(?:href|src)="([^"]*)"/g)].map((match) => match[1]);
const source = (line, code, name = "") => `${name && `#+name: ${name}\n`}#+begin_src ${line}\n${code}\n#+end_src\n`;

describe("headings", () => {
  test("one with the tag ignore is not shown, its text stays, and its children move up", async () => {
    const site = await built({
      "a.org": note("A", `* Scaffold :ignore:\n${drawer("s")}Kept.\n** Child\n*** Grandchild\n* Next`, {
        options: "tags:nil",
      }),
      "b.org": note("B", "#+transclude: [[id:s]]"),
    });
    expect(outlineOf(site.body("A"))).toEqual(["h2 Child", "h3 Grandchild", "h2 Next"]);
    expect(textOf(site.body("A"))).toMatch(/^Kept\./);
    expect(textOf(site.body("B"))).toBe("AKept.ChildGrandchild");
  });

  test("a first one that only repeats the title is not shown, and links still find it", async () => {
    const site = await built({
      "a.org": note("Green tea", `* Green Tea\n${drawer("g")}Text.\n** Kinds`),
      "b.org": note("B", "[[id:g]]\n* B\nLater."),
      "c.org": note("C", "* TODO C"),
    });
    expect(site.body("Green-tea")).toMatch(/^<span id="green-tea"><\/span><p>Text\.<\/p><h2 id="kinds">/);
    expect(hrefsIn(site.body("B"))[0]).toBe("/blogs/Green-tea#green-tea");
    expect([outlineOf(site.body("B")), outlineOf(site.body("C")).length]).toEqual([["h2 B"], 1]);
  });

  test("notoc keeps a subtree out of every contents list, and #+toc takes a target", async () => {
    const body =
      '#+toc: headlines 1 :target "*One"\n* One\n** A\n* Two\n:PROPERTIES:\n:UNNUMBERED: notoc\n:END:\n** B\n* Three';
    const site = await built({ "a.org": note("Tea", body, { options: "toc:t" }) });
    const lists = [...site.page("Tea").matchAll(/<nav class="contents.*?<\/nav>/gs)].map(([html]) =>
      hrefsIn(html).join(),
    );
    expect(lists.sort()).toEqual(["#a", "#one,#a,#three"]);
  });

  test("an inline task heads nothing, and a hidden one leaves no END", async () => {
    const stars = "*".repeat(15);
    const body = `* One\n${stars} TODO Ask\nInside.\n${stars} END\nAfter.\n${stars} No :noexport:\nSECRET\n${stars} END\nLast.`;
    const site = await built({ "a.org": note("A", body) });
    expect(site.body("A")).toMatch(/Ask<\/p><p>Inside\.<\/p><\/div><p>After\.<\/p><p>Last\.<\/p>$/);
    expect([outlineOf(site.body("A")), leaks(site.out)]).toEqual([["h2 One"], []]);
  });
});

test("letters make a list where they follow each other from a", async () => {
  const cases = {
    "a. one\nb. two": '<ol type="a"><li>one</li><li>two</li></ol>',
    "A) one\n\nSo.\n\nB) two": '<ol type="A"><li>one</li></ol><p>So.</p><ol type="A" start="2"><li>two</li></ol>',
    "1. x\n   a) one\n   b) two": '<ol><li>x<ol type="a"><li>one</li><li>two</li></ol></li></ol>',
    "A. Low wrote this.": "<p>A. Low wrote this.</p>",
    "A. Low wrote\nthis.\n\nB. High did not.": "<p>A. Low wrote\nthis.</p><p>B. High did not.</p>",
    "*one\ntwo\nthree*": "<p><strong>one\ntwo\nthree</strong></p>",
    "*one\ntwo\n@@latex:three* SECRET@@": "<p>*one\ntwo\n</p>",
  };
  const site = await built(
    Object.fromEntries(Object.keys(cases).map((text, at) => [`${at}.org`, note(`N${at}`, text)])),
  );
  expect(Object.keys(cases).map((_, at) => site.body(`N${at}`))).toEqual(Object.values(cases));
});

describe("noweb references", () => {
  test("are filled in from public blocks, where :noweb says so for an export", async () => {
    const body = [
      source("text", "one\ntwo", "hi"),
      source("text :noweb-ref part :noweb yes", "<<hi>>"),
      source("text :noweb-ref part", "three"),
      source("text :noweb yes", "# <<part>>\n<<unknown>>"),
      source("text :noweb no-export", "<<hi>>"),
      source("text :noweb yes", "<<loop>> <<hi()>>", "loop"),
    ].join("\n");
    const site = await built({ "a.org": note("A", body) });
    const blocks = [...site.body("A").matchAll(/<pre.*?<\/pre>/gs)].map(([html]) => textOf(html));
    expect(blocks.slice(3)).toEqual(["# one\n# two\n# three\n<<unknown>>", "<<hi>>", "<<loop>> <<hi()>>"]);
    expect(site.codes).toEqual(["unsupported", "unsupported"]);
  });
});

describe("what a hidden part of the file defines", () => {
  const USES = {
    "a macro": "{{{m}}}\n* Setup :noexport:\n#+macro: m SECRET",
    "a withheld block": `${source("text :noweb yes", "<<pw>>")}\n${source("text :exports none", "SECRET", "pw")}`,
    "a TeX macro": "$\\R$\n* Setup :noexport:\n#+latex_header: \\newcommand{\\R}{\\text{SECRET}}",
  };

  test.each(Object.keys(USES))(
    "%s is used only under hidden_definitions, which the one warning names",
    async (what) => {
      const notes = { "a.org": note("A", USES[what]) };
      const closed = await built(notes);
      expect(leaks(closed.out)).toEqual([]);
      expect(closed.diagnostics).toMatchObject([{ message: expect.stringContaining("hidden_definitions") }]);
      const open = await built(notes, { hidden_definitions: true });
      expect([textOf(open.body("A")), open.diagnostics]).toEqual(["SECRET", []]);
    },
  );

  test("is never used from a COMMENT subtree, as in Emacs", async () => {
    const body = `{{{m}}}\n${source("text :noweb yes", "<<pw>>")}\n* COMMENT Old\n#+macro: m SECRET\n${source("text", "SECRET", "pw")}`;
    const site = await built({ "a.org": note("A", body) }, { hidden_definitions: true });
    expect(leaks(site.out)).toEqual([]);
  });
});

describe("results", () => {
  test("lose a terminal's colour codes", async () => {
    const body = ": \x1b[1;31mred\x1b[0m\n\n#+begin_example\n\x1b[32mgreen\x1b[m\n#+end_example\n\n\x1b[34mblue";
    const site = await built({ "a.org": note("A", body) });
    expect(textOf(site.body("A"))).toBe("redgreenblue");
  });

  test("that were never stored draw a warning, unless none were to be shown", async () => {
    const site = await built({
      "a.org": note("A", source("dot :file g.png", "digraph {}")),
      "b.org": note("B", source("sh :exports both", "ls")),
      "c.org": note("C", `${source("sh :exports results :results silent", "ls")}\n${source("sh :file x", "ls")}`),
      "d.org": note("D", `${source("sh :exports results", "ls", "far")}\nText.\n\n#+RESULTS: far\n: stored`),
      "e.org": note("E", `* No :noexport:\n${source("dot :file g.png", "digraph {}")}`),
    });
    expect(site.diagnostics).toMatchObject([
      { file: "notes/a.org", line: 3, code: "missing-file" },
      { file: "notes/b.org", line: 3, code: "unsupported" },
    ]);
  });
});

test("links lead to a folder's index, an exported page's note, static/, a manual and Doom's attachments", async () => {
  const links = {
    "file:series/": "/blogs/Series",
    "./series": "/blogs/Series",
    "file:b.html": "/blogs/B",
    "file:b.html#part": "/blogs/B#part",
    "file:../static/cv.txt": "/cv.txt",
    "info:emacs#Dired": "https://www.gnu.org/software/emacs/manual/html_mono/emacs.html#Dired",
    "info:org#Using CDLaTeX?": "https://www.gnu.org/software/emacs/manual/html_mono/org.html#Using-CDLaTeX_003f",
  };
  const body = Object.keys(links).map((link) => `[[${link}][x]]`);
  const site = await built({
    "a.org": note("A", `${body.join(" ")} [[download:ab/12/leaf.svg]]`),
    "b.org": note("B", "* Part"),
    "b.html": "An export, with a SECRET.",
    "series/index.org": note("Series", "", { permalink: "/blogs/Series" }),
    "/static/cv.txt": "CV",
    ".attach/ab/12/leaf.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  });
  expect(hrefsIn(site.body("A"))).toEqual([...Object.values(links), expect.stringMatching(/leaf.*\.svg$/)]);
  expect([site.diagnostics, leaks(site.out)]).toEqual([[], []]);
});

describe("#+transclude", () => {
  test("gives a table the caption above it", async () => {
    const site = await built({
      "a.org": note("A", "#+caption: Prices\n#+transclude: [[file:b.org::tbl]]"),
      "b.org": note("B", "#+name: tbl\n#+caption: Its own\n| 1 |"),
    });
    expect([textOf(site.body("A")), site.diagnostics]).toEqual(["Table 1: Prices1", []]);
  });

  test("takes lines of a file, and sets the level of headings", async () => {
    const requests = {
      "[[file:run.txt]] :lines 2-3 :src text": "two\nthree",
      '[[file:run.txt::two]] :end "four" :src text': "two\nthree",
      "[[file:run.txt::three]] :lines 1-1": "three",
      '[[file:run.txt]] :src text :rest ":exports none"': "",
      "[[file:private.org]] :lines 1-": "",
    };
    const notes = Object.keys(requests).map((request, at) => [`${at}.org`, note(`N${at}`, `#+transclude: ${request}`)]);
    const site = await built({
      ...Object.fromEntries(notes),
      "run.txt": "one\ntwo\nthree\nfour\n",
      "private.org": "#+title: SECRET\nSECRET",
      "deep.org": note("Deep", "#+transclude: [[file:b.org::*Part]] :level 3"),
      "b.org": note("B", "* Part"),
    });
    expect(notes.map((_, at) => textOf(site.body(`N${at}`)))).toEqual(Object.values(requests));
    expect([outlineOf(site.body("Deep")), site.codes, leaks(site.out)]).toEqual([["h4 Part"], ["transclude"], []]);
  });
});

test("keywords that dress Emacs's page draw one piece of advice", async () => {
  const site = await built({ "a.org": note("A", "#+html_head: <style>\n#+html_head: </style>\n#+infojs_opt: view:t") });
  expect(site.diagnostics).toMatchObject([{ code: "unsupported", line: 3 }]);
});

describe("dates", () => {
  test.each([
    ["20201109080319316", "2020-11-09T08:03:19Z"],
    ["20201109080319", "2020-11-09T08:03:19+09:00"],
    ["202011090803", "2020-11-09T08:03:00+09:00"],
    ["20201109T0803+0100", "2020-11-09T08:03:00+01:00"],
  ])("%s is %s", (written, iso) => expect(parseDate(written, "Asia/Tokyo").iso).toBe(iso));

  test("updated has other names, which are public only when it is", async () => {
    const notes = {
      "a.org": `:PROPERTIES:\n:mtime: 20240305101500 20230101000000\n:END:\n${note("A")}`,
      "b.org": note("B", "", { modified: "20240305101500123" }),
      "c.org": note("C", "", { last_modified: "[2024-03-05 Tue 10:15]", date: "\\today" }),
    };
    const [open, closed] = [await built(notes, { properties: ["updated"] }), await built(notes)];
    for (const name of "ABC") expect(open.page(name)).toContain("2024-03-05T10:15:00");
    expect([open.diagnostics, leaks(closed.out, "2024-03-05")]).toEqual([[], []]);
  });

  test("a wiki that becomes a blog keeps /by-date", async () => {
    const site = await built({ "a.org": note("A", "", { created: "20201109080319316" }) });
    expect(site.read("by-date.html")).toContain("url=/archive");
  });
});

describe("titles and summaries", () => {
  test("are typeset wherever they stand, and the address is as it was", async () => {
    const site = await built({
      "a.org": note("Tea, 1990--1995: 10^{3} =a--b= $\\alpha$", "We drank 10^{3} cups of H_{2}O.", {
        date: "2024-01-01",
      }),
      "b.org": note("B", "[[file:a.org]] [[roam:Tea, 1990--1995: 103 a--b \\alpha][as typed]]", {
        description: "Pages 1--2, x^{y+1}",
      }),
    });
    const title = "Tea, 1990–1995: 10³ a--b α";
    const { url, file } = site.pages.find(({ source }) => source === "a.org");
    expect(url).toBe("/blogs/Tea-1990-1995-103-a-b-alpha");
    expect(site.read(file)).toContain(`<title>${title}`);
    expect(JSON.parse(site.read("feed.json")).items).toMatchObject([{ title, summary: "We drank 10³ cups of H₂O." }]);
    expect(site.page("B")).toContain('content="Pages 1–2, x^(y+1)"');
    expect([textOf(site.body("B")).slice(0, 19), site.diagnostics]).toEqual(["Tea, 1990–1995: 10³", []]);
  });

  test("a summary is all that stands above # more", async () => {
    const site = await built({ "a.org": note("A", "One.\n\nTwo.\n\n# more\n\nThree.", { date: "2024-01-01" }) });
    expect(JSON.parse(site.read("feed.json")).items[0].summary).toBe("One. Two.");
    expect(site.body("A")).toBe("<p>One.</p><p>Two.</p><p>Three.</p>");
  });

  test("an apostrophe that starts a word opens no quote", async () => {
    const site = await built({ "a.org": note("A", "In the '90s, =ls='s output.", { options: "':t" }) });
    expect(textOf(site.body("A"))).toBe("In the ’90s, ls’s output.");
    expect(curlQuotes("'tis rock 'n' roll, 'tisane' and '42'", " ", "en")).toBe(
      "’tis rock ’n’ roll, ‘tisane’ and ‘42’",
    );
  });
});
