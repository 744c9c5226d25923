import { describe, expect, test } from "vitest";
import { markdown, note } from "../support/garden.js";
import { moving, oldPage, prose } from "./old-site.js";

const SETTINGS = 'tags = ["PYD"]\nurl = "https://example.org"';
const TEA = { "tea.org": note("Tea", prose("a")) };
const OLD = { "tea.html": oldPage("Tea", prose("a")) };
const NOTHING = { notes: [], passages: [], exclude: [] };

const added = async (notes, old = OLD) => (await moving(notes, old).import()).report.import.added;
const places = ({ passages }) => passages.map(({ source, line, text }) => `${source}:${line} ${text}`);

describe("a note that the old site lacked", () => {
  test("is named, with the line that holds it back", async () => {
    const outcome = await moving({ ...TEA, "diary/monday.org": note("Monday", prose("b")) }, OLD).import();
    expect(outcome.text).toMatch(/diary\/monday\.org:1 {2}Monday\n.*exclude = \["diary\/monday\.org"\]/s);
    expect(outcome.report.import.added).toEqual({
      notes: [{ source: "diary/monday.org", line: 1, title: "Monday", excludable: true }],
      passages: [],
      exclude: ["diary/monday.org"],
    });
  });

  test("is held back by that line whatever its name, as is all that was excluded, and nothing else", async () => {
    const names = [
      "tea",
      "t*",
      "te?",
      "[t]ea",
      "{tea,x}",
      "(tea)",
      "!x",
      "+(tea)",
      "a|tea",
      '"q"',
      "a\\b",
      "$é ^#'",
      "~",
    ];
    const paths = names.flatMap((name) => [`${name}.org`, `${name}/x.org`]);
    const lacked = Object.fromEntries(paths.map((path, at) => [path, note(`N${at}`, prose(`n${at}x`))]));
    const notes = { ...lacked, "kept/tea.org": TEA["tea.org"], "attic/x.org": note("Attic") };
    const site = moving(notes, OLD, `${SETTINGS}\nexclude = ["attic"]`);
    const [line] = /exclude = .*/.exec((await site.import({ dryRun: true })).text);
    const { pages, diagnostics } = await site.write({ "/publish.toml": `${SETTINGS}\n${line}` }).build();
    expect([pages.map(({ source }) => source), diagnostics]).toEqual([["kept/tea.org"], []]);
    expect((await site.import()).report.import.added).toEqual(NOTHING);
  });

  test("is not excluded if its file has a note that the old site had", async () => {
    const posts = `* Tea :PYD:\n${prose("a")}\n* Monday :PYD:\n${prose("b")}`;
    const outcome = await moving({ "posts.org": posts }, OLD).import();
    expect(outcome.report.import.added).toMatchObject({ notes: [{ line: 3, excludable: false }], exclude: [] });
    expect(outcome.text).toMatch(/noexport:\n {2}posts\.org:3 {2}Monday/);
  });

  test.each([
    ["the title of an old page", note("Tea", prose("b"))],
    ["a part of an old page's text", note("Monday", prose("a", 10))],
    ["no text", note("Monday")],
  ])("is named though it has %s", async (_, text) => {
    expect((await added({ ...TEA, "b.org": text })).exclude).toEqual(["/b.org"]);
  });

  test("is none that is private, a draft, or one of two twins that the old site showed", async () => {
    const twins = { "a.org": note("Rye", prose("r")), "b.org": note("Rye", prose("r")) };
    const notes = { ...TEA, ...twins, "c.org": "#+title: C", "d.org": note("D", "", { draft: "t" }) };
    expect(await added(notes, { ...OLD, "1.html": oldPage("Rye", prose("r")) })).toEqual(NOTHING);
  });
});

describe("a passage that its old page lacked", () => {
  test("is named by file and line", async () => {
    const outcome = await moving({ "a.org": note("Tea", `\n${prose("a")}\n\nI owe Jo money.`) }, OLD).import();
    expect(outcome.text).toContain("\n  a.org:6  I owe Jo money.\n");
    expect(outcome.report.import.added).toEqual({
      ...NOTHING,
      passages: [{ source: "a.org", line: 6, text: "I owe Jo money.", route: "/tea.html" }],
    });
  });

  test.each([
    ["one word", "Ada", "", ["4 Ada"]],
    ["a name in a sentence", "I met the kind\nAda at the old mill.", "I met the kind at the old mill.", ["5 Ada"]],
    ["a heading and its text", "* Debts\nTen pounds", "", ["4 Debts", "5 Ten pounds"]],
    ["an item", "- milk\n- pills\n- eggs", "<li>milk<li>eggs", ["5 pills"]],
    ["a row", "| rent | 900 |\n| loan | 450 |", "<td>rent<td>900", ["5 loan … 450"]],
    [
      "a line of code",
      "#+begin_src sh\ncd my own site\nlogin hunter2\n#+end_src",
      "cd my own site",
      ["6 login hunter2"],
    ],
    ["a footnote", "See[fn:1]\n\n[fn:1] Jo told me.", "See", ["6 Jo told me."]],
    ["the same words twice", "Jo told me.\n\nJo told me.", "", ["4 Jo told me.", "6 Jo told me."]],
    ["the words of a link", "Plain.\n\n[[https://a.example/x][Jo]] told me.", "Plain.", ["6 Jo told me."]],
    ["text with no spaces", "今天天气很好。我欠她钱。", "今天天气很好。", ["4 我欠她钱"]],
    [
      "what was in a comment or a script",
      "Jo told me.",
      "<!-- Jo told me. --><script>Jo told me.</script>",
      ["4 Jo told me."],
    ],
  ])("may be %s", async (_, text, shown, expected) => {
    const old = { "tea.html": oldPage("Tea", `${prose("a")}</p>${shown}`) };
    const found = await added({ "a.org": note("Tea", `${prose("a")}\n${text}`) }, old);
    expect(places(found)).toEqual(expected.map((place) => `a.org:${place}`));
  });

  test("is found in Markdown, below a comment, whether or not a build came first", async () => {
    const site = moving({ "Tea.md": markdown(`%%\nJo\n%%\n${prose("a")}\n\n> **Jo** told me.`) }, OLD);
    for (const before of [() => {}, site.build]) {
      await before();
      expect(places((await site.import()).report.import.added)).toEqual(["Tea.md:9 Jo told me."]);
    }
  });

  test("is found at the fence that takes it from a file of code", async () => {
    const text = markdown(`${prose("a")}\n\n~~~sh file=run.sh\n~~~`);
    expect(places(await added({ "Tea.md": text, "run.sh": "login hunter2" }))).toEqual(["Tea.md:6 login hunter2"]);
  });

  test("is found in the file that it was included from", async () => {
    const notes = {
      "a.org": note("Tea", `${prose("a")}\n\n#+include: "parts/b.org"`),
      "parts/b.org": note("B", "Jo told me."),
    };
    expect(places(await added(notes))).toEqual(["parts/b.org:3 Jo told me."]);
  });
});

test.each([
  ["formulas", "a.org", "So $\\alpha^2$ grows.\n\\[ \\sum_k zeta \\]", 'So <img src="1.png"> grows.'],
  [
    "lists of contents, and numbers",
    "a.org",
    "#+options: num:t\n#+toc: headlines\n* TODO Leaves [1/2]",
    "<h2>Leaves</h2>",
  ],
  ["dates", "a.org", "Picked <2024-03-01 Fri> by hand", "Picked on 1 March by hand"],
  ["links that take a title", "a.org", "See [[id:0f3c]] and [[file:cup.png]]", "See Rye and"],
  [
    "footnotes in the margin",
    "a.org",
    "Hot[fn:1]\n\n[fn:1] But not boiling.",
    "Hot<sup>1</sup><aside>But not boiling.</aside>",
  ],
  [
    "punctuation and subscripts",
    "a.org",
    'It\'s "H_2O" -- in a ~tea_pot~...',
    "It’s “H2O” – in a <b>tea</b>_<b>pot</b>…",
  ],
  ["markup that the old tool obeyed", "a.org", "Milk &amp; <kbd>sugar</kbd>", "Milk &amp; <kbd>sugar</kbd>"],
  ["diagrams and callouts", "a.md", "```mermaid\ngraph TD\nKettle-->Pot\n```\n> [!warning]\n> Hot", "<img>Hot"],
])("%s are no findings", async (_, name, text, shown) => {
  const body = `${prose("a")}\n\n${text}`;
  const notes = { [name]: name.endsWith("md") ? markdown(body, "title: Tea") : note("Tea", body) };
  expect(await added(notes, { "tea.html": oldPage("Tea", `${prose("a")}</p>${shown}`) })).toEqual(NOTHING);
});
