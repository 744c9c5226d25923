import { describe, expect, test } from "vitest";
import { built, garden, markdown, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { readerIn } from "../support/read.js";

const HIDDEN = "{{% private %}}SECRET{{% /private %}}";
const wordsOf = (html) => html.replace(/<[^>]*>/g, "");

async function hiding(files, settings = {}) {
  const site = await built(files, settings);
  expect([...leaks(site.out), ...leaks(site.path("/.roampress-cache"))]).toEqual([]);
  return site;
}

describe("a mark counts unless the parser says that it is code", () => {
  test.each([
    `Let $a =b$ hold. ${HIDDEN} Then $c= d$ too.`,
    `Let \\(a ~b\\) hold. ${HIDDEN} Then \\(c~ d\\) too.`,
    `[[https://a.example/ =x][one]] ${HIDDEN} [[https://a.example/y= z][two]]`,
    `| a =b | ${HIDDEN} | c= d |`,
    "Let $a =b$ src_sh[:exports none]{ls} {{{results(SECRET)}}} $c= d$",
    `$a ${HIDDEN} b$ and [[https://a.example/${HIDDEN}][a link]] [cite:see ${HIDDEN} @key]`,
    `#+macro: hide {{% private %}}$1{{% /private %}}\n{{{hide(SECRET)}}}`,
    `#+caption: A ${HIDDEN} table\n| a |`,
    "{{% private %}} a {{% private %}} b {{% /private %}} SECRET {{% /private %}}",
  ])("in Org: %j", async (body) => {
    expect((await hiding({ "a.org": note("A", `${body}\n\nAfter`) })).body("A")).toContain("After");
  });

  test.each([
    "a $x %% SECRET %% y$ b",
    "[a](https://a.example/%%SECRET%%) ![a %% SECRET %%](https://a.example/b.png)",
    "[a][1]\n\n%%\n\n[1]: https://SECRET.example\n\n%%",
    "a[^1]\n\n%%\n\n[^1]: SECRET\n\n%%",
    "<!-- {% comment %} --> SECRET {% endcomment %}",
    "| a %% SECRET | SECRET %% b |\n|-|-|\n%% SECRET %%\n| c | d |",
  ])("in Markdown: %j", async (body) => {
    expect((await hiding({ "a.md": markdown(`${body}\n\nAfter`) })).body("a")).toContain("After");
  });

  test.each([
    ["%%\n- SECRET\n%%\nShown", "<p>Shown</p>"],
    ["%%\n> SECRET\n%%\nShown", "<p>Shown</p>"],
    ["- a\n%%\n- SECRET\n%%\n- b", "<ul><li>a</li>\n<li>b</li></ul>"],
    ["a\n%% SECRET %%\nb", "<p>a\nb</p>"],
    ["a\n\n%% SECRET %%\n---", "<p>a</p>\n<hr>"],
  ])("and leaves the text around %j as it would be without it", async (body, html) => {
    expect((await hiding({ "a.md": markdown(body) })).body("a")).toBe(html);
  });
});

test.each([
  "Use <code>%%time</code>. One %% SECRET %% two <code>%%bash</code>.",
  "<div><kbd>%%a</kbd> %% SECRET %% <kbd>%%b</kbd></div>",
  "$1%%$ One %% SECRET %% two $2%%$",
])("where marks pair in two ways, only what both show is shown, with a warning: %j", async (body) => {
  const site = await hiding({ "a.md": markdown(`${body}\n\nAfter`) });
  expect([site.codes, site.body("a")]).toEqual([
    expect.arrayContaining(["unclosed"]),
    expect.stringContaining("After"),
  ]);
});

describe("a header's value", () => {
  const KEYS = ["title", "subtitle", "description", "author", "slug", "status"];

  test.each(KEYS)("%s loses what is hidden in it", async (key) => {
    const value = `Hi${HIDDEN}`;
    const files = {
      "a.org": `#+${key}: ${value}\n#+filetags: :PYD:\n{{{${key === "title" ? key : `keyword(${key})`}}}}`,
      "b.org": `* B :PYD:\n:PROPERTIES:\n:EXPORT_${key}: ${value}\n:ROAM_ALIASES: "${value}"\n:CUSTOM_ID: ${value}\n:END:`,
      "c.md": markdown("", `${key}: "${value}"\naliases: ["a %%", "SECRET %% b"]`),
    };
    expect((await hiding(files, { properties: ["status"] })).pages).toHaveLength(3);
  });

  test.each([
    ["a.org", note("a", "", { description: "See [[file:~/SECRET/a.org][my notes]]" })],
    ["a.md", markdown("", 'description: "See [my notes](~/SECRET/a.md)"')],
  ])("is the words of its links, in %s", async (name, text) => {
    expect((await hiding({ [name]: text })).page("a")).toContain('content="See my notes"');
  });
});

describe("in Logseq", () => {
  const settings = { dialect: "logseq", all: true };

  test("a tag after a bracket hides its block", async () => {
    const site = await hiding({ "a.org": "* Shown\n* SECRET (#private)" }, settings);
    expect(site.page("a")).not.toContain("/tags/private");
  });

  test("a property is never part of a formula", async () => {
    const site = await hiding({ "a.md": "- Luigi, about $$ a head\n  phone:: SECRET\n  price:: $$" }, settings);
    expect(wordsOf(site.body("a"))).toBe("Luigi, about $$ a head");
  });

  test("code beside Chinese punctuation holds no link", async () => {
    expect((await built({ "a.org": "* 他说：=[[Tea]]=。" }, settings)).body("a")).toContain("<code>[[Tea]]</code>");
  });
});

test.each(["mermaid", "mermaid -n"])("a diagram under %j loses its comments and keeps its labels", async (line) => {
  const diagram = 'flowchart LR\n%% SECRET\nA["100%% sure"] --> B %% SECRET';
  const site = await hiding({ "a.org": note("A", `#+begin_src ${line}\n${diagram}\n#+end_src`) });
  expect(wordsOf(site.body("A"))).toContain("100%% sure");
});

describe("a dynamic block", () => {
  const block = (line, text) => `#+BEGIN: ${line}\n${text}\n#+END:\n`;
  const OPEN = { "20240101T000000--open__PYD.org": note("Open") };

  test("publishes nothing by the tags that it has copied", async () => {
    const copied = block("denote-files :regexp a", `${note("Other")}* Part :PYD:\nSECRET`);
    const site = await hiding({ ...OPEN, "a.org": `#+title: SECRET\n${copied}SECRET` });
    expect([site.pages.length, site.codes]).toEqual([1, []]);
  });

  test("lists only public notes, and follows them from build to build", async () => {
    const items = "- [[denote:20240101T000000][Open]]\n- [[denote:20240102T000000][SECRET]]";
    const other = "20240102T000000--b.org";
    const site = garden({ ...OPEN, [other]: note("B"), "a.org": note("A", block("denote-backlinks", items)) });
    await site.build();
    expect(wordsOf(site.body("A"))).toBe("OpenSECRET");
    const { diagnostics } = await site.write({ [other]: "#+title: B" }).build();
    expect([wordsOf(site.body("A")), diagnostics, leaks(site.out)]).toEqual(["Open", [], []]);
  });

  test.each([
    ["columnview :id global", "| ITEM | TODO |\n|---|\n| Shown | |\n| SECRET | |"],
    [
      "clocktable :scope file",
      "| Headline | Time |\n|---|\n| *Total time* | *2:00* |\n|---|\n| Shown | 1:00 |\n| \\_  SECR... | 1:00 |",
    ],
  ])("%s has no row for a hidden heading", async (line, table) => {
    const site = await hiding({ "a.org": note("A", `${block(line, table)}* Shown\n** SECRET :noexport:`) });
    expect([site.codes, site.body("A").match(/<td[^>]*>Shown|SECR/g)?.length]).toEqual([[], 1]);
  });

  test.each([
    ["denote-files :regexp a", "#+title: SECRET\nSECRET\n* SECRET\nSECRET"],
    ["clocktable :scope agenda", "| File | Time |\n|---|\n| SECRET.org | 1:00 |"],
    ["columnview", "| ITEM |\n|---|\n| SECRET, since renamed |"],
    ["org-roam-ql :query x", "- [[id:1][SECRET]]"],
  ])("%s loses what cannot be told to be public, with a warning", async (line, text) => {
    const site = await hiding({ "a.org": note("A", `Before\n${block(line, text)}`) });
    expect([site.codes, site.body("A")]).toEqual([
      expect.arrayContaining(["generated"]),
      expect.stringContaining("Before"),
    ]);
  });
});

describe("Digital Garden's filters", () => {
  const SETTINGS = ".obsidian/plugins/digitalgarden/data.json";
  const filters = (...customFilters) => ({ [SETTINGS]: JSON.stringify({ customFilters }) });
  const BLOCKS = { pattern: ":::hidden[\\s\\S]*?:::", flags: "g", replace: "" };

  test("take out what they match, across blocks and in code and values", async () => {
    const body =
      "a :::hidden SECRET ::: b\n\n:::hidden\n- [SECRET](https://SECRET.example)\n\n# SECRET\n:::\n\n`c :::hidden SECRET :::`";
    const site = await hiding({ ...filters(BLOCKS), "a.md": markdown(body, "description: 'd :::hidden SECRET :::'") });
    expect(wordsOf(site.body("a")).split(/\s+/).join("")).toBe("abc");
  });

  test("keep the groups that their replacement does", async () => {
    const site = await hiding({
      ...filters({ pattern: "(Dr\\.) \\w+", replace: "$1" }),
      "a.md": markdown("See Dr. SECRET."),
    });
    expect(site.body("a")).toBe("<p>See Dr..</p>");
  });

  test("count from the next build on", async () => {
    const site = garden({ "a.md": markdown(":::hidden SECRET :::") });
    await site.build();
    await site.write(filters(BLOCKS)).build();
    expect(leaks(site.out)).toEqual([]);
  });
});

describe("a hidden range", () => {
  const rangesOf = (source, text) =>
    readerIn(garden().root)(source, text).hidden.map(({ start, end }) => {
      const offsetOf = ({ line, column }) =>
        text.split("\n", line - 1).join("\n").length + Number(line > 1) + column - 1;
      return text.slice(offsetOf(start), offsetOf(end));
    });

  test("is exactly the text that Org's rules take out", () => {
    const hidden = [":KEY: 1", "# note", HIDDEN, " :dir /tmp", ":LOGBOOK:\nx\n:END:", "* Mine :private:\ntext"];
    const [key, comment, shortcode, args, drawer, subtree] = hidden;
    const text = `#+title: A\n${comment}\n- *a ${shortcode}* b\n#+begin_src sh${args}\nls\n#+end_src\n${drawer}\n${subtree}`;
    expect(rangesOf("a.org", text)).toEqual([comment, shortcode, args, drawer, subtree]);
    expect(rangesOf("a.org", `:PROPERTIES:\n:ID: 1\n${key}\n:END:`)).toEqual([":PROPERTIES:", `${key}\n:END:`]);
  });

  test("is exactly the text that Markdown's rules take out", () => {
    const hidden = ["key:\n  - 1", "%% **b**\n> c %%", "<!-- d -->", "[^1]: e"];
    const text = `---\ntitle: A\n${hidden[0]}\n---\n> *a* ${hidden[1]} f ${hidden[2]}\n\n${hidden[3]}`;
    expect(rangesOf("a.md", text)).toEqual(hidden);
  });
});
