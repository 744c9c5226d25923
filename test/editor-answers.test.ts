import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { drawer, filesIn, garden, markdown, note } from "./support/garden.js";
import { onScreen } from "./support/screen.js";
import { describeWith } from "./support/tools.js";

const TOML = 'tags = ["PYD"]\nurl = "https://example.org/garden"\nsearch = false\n';
const siteOf = (notes, more = "") => garden({ "/publish.toml": TOML + more, ...notes });

async function check(site, args = [], input = undefined) {
  const running = site.cli(["check", "--json", ...args], { stdio: "pipe" });
  running.child.stdin.end(input);
  const { stdout, status } = await running;
  return { ...JSON.parse(stdout), status };
}

/** The text of a range, as an editor would find it. */
function textIn(text, { line, column, end_line, end_column }) {
  const lines = text.replace(/^\ufeff/, "").split(/\r?\n/);
  const rows = lines.slice(line - 1, end_line).map((row) => [...row]);
  rows.at(-1).splice(end_column);
  rows[0].splice(0, column - 1);
  return rows.map((row) => row.join("")).join("\n");
}

describe("asked about notes", () => {
  test("it says of each whether it is public, why, where, and with what text, and writes nothing", async () => {
    const site = siteOf({
      "a.org": note("Tea", "Shown.", { date: "2020-01-01" }),
      "twin.org": note("Tea", "Later.", { date: "2021-01-01" }),
      "journal.org": "#+title: Journal\nSECRET\n* One :PYD:\nFirst.\n* Two\nSECRET\n* Three :PYD:\n",
      "draft.md": markdown("SECRET", "draft: true"),
      "p.org": "SECRET",
      "/outside.org": note("Outside"),
    });
    const before = filesIn(site.root);
    const names = ["notes/twin.org", "notes/journal.org", "notes/draft.md", "notes/p.org", "outside.org"];
    const report = await check(site, names);
    const none = { public: false, urls: [], text: "", hidden: [] };
    expect(report.notes).toMatchObject([
      {
        source: "twin.org",
        public: true,
        why: "it has the tag PYD",
        urls: ["/garden/blogs/Tea-2"],
        text: "Tea\nLater.",
      },
      { public: true, partial: true, urls: ["/garden/blogs/One", "/garden/blogs/Three"], lines: [3, 7] },
      { ...none, draft: true },
      { ...none, draft: false, why: "it does not have the tag PYD" },
      { ...none, why: expect.stringContaining("outside the notes folder") },
    ]);
    expect(report.site).toMatchObject({ folder: site.root, origin: "https://example.org", tags: ["PYD"] });
    expect(JSON.stringify(report)).not.toContain("SECRET");
    expect(filesIn(site.root)).toEqual(before);
  });

  test.each([
    [
      "a.org",
      note("A", "𝒳😀\tx @@comment:é😀@@ y\n* B :noexport:\n😀😀\n\n* C"),
      ["@@comment:é😀@@", "* B :noexport:\n😀😀"],
    ],
    ["a.md", markdown("😀\t😀 %%a😀%% b <!-- c\nd😀 --> e"), ["%%a😀%%", "<!-- c\nd😀 -->"]],
  ])("the ranges of %s count characters and include their ends, however it was saved", async (name, text, hidden) => {
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    const site = siteOf({ [name]: text, [`w/${name}`]: windows });
    const { notes } = await check(site, [`notes/${name}`, `notes/w/${name}`]);
    expect(notes[0].hidden.map((range) => textIn(text, range))).toEqual(hidden);
    expect(notes[1].hidden).toEqual(notes[0].hidden);
  });

  test("it gives their warnings, and no other note's, from a warm cache as from none", async () => {
    const site = siteOf({
      "a.org": note("A", "[[id:b]]\n[[id:nowhere]]\n\\(\\nosuch\\)"),
      "b.org": note("B", "[[id:elsewhere]]", { id: "b" }),
    });
    const cold = await check(site, ["notes/a.org"]);
    expect(cold.diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual(["notes/a.org:4", "notes/a.org:5"]);
    await site.cli([]);
    expect(await check(site, ["notes/a.org"])).toEqual(cold);
  });

  test("--as-public lends the tag to those notes alone, and marks that hide still count", async () => {
    const site = siteOf({
      "a.org": '#+title: A\nShown.\n#+include: "other.org"\n* B :noexport:\nSECRET',
      "b.md": "Shown. %%SECRET%%",
      "c.org": "#+filetags: :private:\nSECRET",
      "other.org": "SECRET",
    });
    const report = await check(site, ["--as-public", "notes/a.org", "notes/b.md", "notes/c.org"]);
    expect(report.notes).toMatchObject([
      { public: true, urls: ["/garden/blogs/A"], text: expect.stringContaining("Shown.") },
      { public: true, text: expect.stringContaining("Shown.") },
      { public: false, why: expect.stringContaining("private") },
    ]);
    expect(JSON.stringify(report)).not.toContain("SECRET");
    expect((await check(site, ["--as-public"])).status).toBe(2);
  });

  test("--stdin judges text that is not saved yet", async () => {
    const site = siteOf({ "a.org": "* One\n" });
    const { notes } = await check(site, ["--stdin", "notes/a.org"], "* One :PYD:\nNew.\n* Two\n");
    expect(notes).toMatchObject([{ public: true, text: "One\nNew.", hidden: [{ line: 3, end_column: 5 }] }]);
  });

  test("plugins run only where they are asked for", async () => {
    const plugin = `import { writeFileSync } from "node:fs";
      writeFileSync(new URL("ran", import.meta.url), "");
      export const linkTypes = { isbn: (number) => "https://example.org/" + number };`;
    const site = siteOf({ "a.org": note("A", "[[isbn:1][book]]"), "/p.mjs": plugin }, 'plugins = ["p.mjs"]');
    for (const args of [["notes/a.org"], ["--no-plugins"]])
      expect((await check(site, args)).diagnostics.map(({ code }) => code)).toContain("plugins");
    expect(existsSync(site.path("/ran"))).toBe(false);
    expect((await check(site, ["notes/a.org", "--plugins"])).diagnostics).toEqual([]);
    expect(existsSync(site.path("/ran"))).toBe(true);
  });
});

describe("links to private notes", () => {
  const NOTES = {
    "a.org": note("A", "[[id:p][p]] [[id:node][n]] [[denote:20240101T101010][d]] [[file:p.org][f]] [[id:own][o]]"),
    "b.md": markdown("[[Leaf]] [[Nickname]] [[a]]"),
    "c.org": note("C", `* Mine :noexport:\n${drawer("own")}`),
    "p.org": `${drawer("p")}#+title: Diary\n* Node\n${drawer("node")}`,
    "20240101T101010--green-tea__drink.org": "",
    "deep/Leaf.md": "---\naliases: [Nickname]\n---\n",
    "unlinked.org": "[[id:p]]",
  };

  test("they are ranked, by whatever name they are linked", async () => {
    const site = siteOf(NOTES);
    expect((await check(site)).wanted).toEqual([
      { source: "p.org", title: "Diary", links: 3 },
      { source: "deep/Leaf.md", title: "Leaf", links: 2 },
      { source: "20240101T101010--green-tea__drink.org", title: "green tea", links: 1 },
    ]);
  });

  describeWith(["python3"], "on a terminal", () => {
    test("check shows the most linked", async () => {
      expect((await onScreen(siteOf(NOTES), ["check"])).text).toContain('most (3):\n  3 links  "Diary"  in p.org');
    });
  });

  test("as advice they pass --strict and change no byte, while a link to nothing fails", async () => {
    const site = siteOf(NOTES);
    const strictly = async () => (await site.build({ strict: true, private_links: "advice" })).diagnostics;
    expect((await site.build({ strict: true })).diagnostics.at(-1).code).toBe("strict");
    await site.build();
    const files = site.files();
    expect((await strictly()).map(({ code }) => code)).toEqual(Array(7).fill("private-link"));
    expect(site.files()).toEqual(files);

    // Nothing public has changed, so the last build's verdict is on offer.
    site.write({ "deep/Leaf.md": null });
    expect((await strictly()).at(-1).code).toBe("strict");
    site.write({ "deep/Leaf.md": NOTES["deep/Leaf.md"], "d.org": note("D", "[[id:pp]]") });
    expect((await strictly()).filter(({ code }) => code !== "private-link")).toMatchObject([
      { code: "broken-link", file: "notes/d.org" },
      { code: "strict" },
    ]);
  });
});

test("check tells a page that moved from one that changed and one that is new", async () => {
  const page = (title, body, id) => note(title, body, { id, type: "page" });
  const site = siteOf({ "a.org": page("Old", "", "a"), "b.org": page("B", "", "b") });
  await site.cli([]);
  site.write({ "a.org": page("New", "", "a"), "b.org": page("B", "More.", "b"), "c.org": page("C", "", "c") });
  const { stdout } = await site.cli(["check"]);
  expect(stdout).toMatch(/moved +\/garden\/blogs\/New +from a.org +\(was \/garden\/blogs\/Old\)/);
  expect(stdout).toMatch(/changed +\/garden\/blogs\/B .*\n +new +\/garden\/blogs\/C /);
  expect(stdout).toContain("1 of them new");
});

test.each([
  [
    "org",
    "#+title: Old\n",
    /^#\+title: +Thé: vert\n#\+date: +\[.*\]\n#\+filetags: +:PYD:draft:\n#\+identifier: \d{8}T/,
  ],
  ["md", "---\n---\n", /^---\ntitle: +"Thé: vert"\ndate: +\S+\+00:00\ntags: +\["PYD", "draft"\]\nidentifier: "/],
  ["md", "+++\n+++\n", /^\+\+\+\ntitle += "Thé: vert"\n/],
])("among Denote's .%s notes, new gives Denote's name and header", async (extension, old, header) => {
  const site = siteOf({ [`20240101T101010--old.${extension}`]: old });
  const path = (await site.cli(["new", "Thé: vert"])).stdout.trim();
  expect(path).toMatch(new RegExp(`^notes/\\d{8}T\\d{6}--thé-vert__PYD_draft\\.${extension}$`));
  expect(readFileSync(site.path(`/${path}`), "utf8")).toMatch(header);
  expect(await check(site, [path, "--drafts"])).toMatchObject({
    notes: [{ public: true, draft: true }],
    diagnostics: [],
  });

  await site.cli(["new", "Another"]);
  expect(new Set(readdirSync(site.path("/notes")).map((name) => name.slice(0, 15))).size).toBe(3);
});
