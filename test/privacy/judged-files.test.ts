import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/index.js";
import { plan } from "../../src/run/plan.js";
import { built, garden, markdown, note } from "../support/garden.js";
import { png } from "../support/images.js";
import { leaks } from "../support/leaks.js";

const ID = "20240101T120000";
const sources = (list) => list.map(({ source }) => source);

describe("a Denote identifier", () => {
  test.each([
    ["an Org note", `${ID}--diary.org`, `${ID}--diary.pdf`],
    ["a Markdown note", `${ID}--diary.md`, `${ID}--diary.html`],
    ["a note in plain text", `${ID}--diary.txt`, `${ID}--diary.pdf`],
    ["an encrypted note", `${ID}--diary.org.gpg`, `${ID}--diary.pdf`],
    ["an excluded note", `${ID}--excluded.org`, `${ID}--diary.pdf`],
    ["a note that was renamed and moved", `old/${ID}--days__life.org`, `out/${ID}--diary.docx`],
    ["a note whose code was tangled", `${ID}--init.org`, `${ID}--init.el`],
    ["a note of Denote 4", "@@k3--diary.org", "@@k3--diary.pdf"],
  ])("names %s, whose export no link reaches", async (_, source, exported) => {
    const site = await built(
      {
        "a.org": note("A", `[[denote:${ID}][then]] [[file:${exported}][file]] [[file:alias.pdf][alias]]`),
        "b.md": markdown(`[then](denote:${ID}) [[${exported}|name]]`),
        [source]: "SECRET",
        [exported]: "SECRET",
        "alias.pdf": { link: exported },
      },
      { exclude: ["*excluded.org"] },
    );
    expect([site.assets, leaks(site.out)]).toEqual([[], []]);
    expect(site.diagnostics.filter(({ message }) => message.includes("an export"))).toHaveLength(3);
  });

  test("names a file only until a note has it", async () => {
    const site = garden({ "a.org": note("A", `[[denote:${ID}][then]]`), [`${ID}--scan.png`]: await png() });
    expect((await site.build()).assets).toHaveLength(1);
    expect((await site.write({ [`${ID}--diary.org`]: "Private." }).build()).assets).toEqual([]);
  });

  test("leaves a note the pictures and data that it names", async () => {
    const site = await built({
      [`${ID}--trip.org`]: note("Trip", `[[file:${ID}--trip.png]] [[file:${ID}--costs.csv]]`),
      [`${ID}--trip.png`]: await png(),
      [`${ID}--costs.csv`]: "a,b",
    });
    expect([site.assets.length, site.codes]).toEqual([2, []]);
  });

  test.each([{}, { all: true }])("makes one page of a note and its export, with %j", async (settings) => {
    const site = await built(
      {
        [`${ID}--tea__PYD.org`]: note("Tea", "* Mine :private:\nSECRET"),
        [`parts/${ID}--tea__PYD.md`]: "# Mine\n\nSECRET",
        "a.md": markdown(`![[parts/${ID}--tea__PYD.md]]`),
      },
      { allow: ["notes/parts"], ...settings },
    );
    expect([sources(site.pages).sort(), leaks(site.out)]).toEqual([[`${ID}--tea__PYD.org`, "a.md"], []]);
    expect(site.codes).toContain("passed-over");
  });

  test("of Denote 4 leads to its page, and gives it no ID, title or tag", async () => {
    const site = await built({
      "@@3--tea__drink.md": markdown(),
      "@@4--milk__PYD.md": "SECRET",
      "a.md": markdown("[see](denote:3)"),
    });
    const tea = site.pages.find(({ source }) => source.startsWith("@@3"));
    expect([tea.id ?? null, tea.title, tea.tags, leaks(site.out)]).toEqual([null, "@@3--tea__drink", [], []]);
    expect([site.body("a").includes("<a href="), site.codes]).toEqual([true, []]);
  });
});

describe("a keyword that hides", () => {
  test.each([
    "@@3--tax__private",
    "--tax__money_noexport@@a-1",
    "--tax__private",
    "tax__draft",
    "__private--tax",
    `${ID}--tax__private (1)`,
  ])("keeps the notes and files named %s at home", async (stem) => {
    const site = await built({
      "a.org": note("A", `[[file:x/${stem}.pdf][one]] [[file:x/${stem}.png][two]]`),
      [`x/${stem}.pdf`]: "%PDF SECRET",
      [`x/${stem}.png`]: await png(),
    });
    const notes = [".org", ".md"].map((end) => ({
      "a.org": note("A"),
      [stem + end]: end === ".org" ? note("SECRET") : markdown("SECRET"),
    }));
    expect(site.assets).toEqual([]);
    for (const each of notes) expect(sources((await built(each)).pages)).toEqual(["a.org"]);
  });

  test("is named by the build where the note has the tag, and its name no identifier", async () => {
    const site = await built({ "a.org": note("A"), "web__archive.md": markdown(), "b__archive.md": "No PYD here." });
    expect(site.diagnostics).toMatchObject([{ code: "passed-over", file: "notes/web__archive.md" }]);
  });

  test("is not the last part of a Logseq namespace, nor a part of a word", async () => {
    const site = await built({ "web___archive.md": markdown(), "law__privateers.md": markdown() });
    expect(site.pages).toHaveLength(2);
  });
});

test("a base is never copied or included", async () => {
  const site = await built(
    {
      "a.md": markdown("![[Books.base#All]] [[Books.base]] [x](x.yaml)\n\n```yaml file=bases/Books.base\n```"),
      "b.org": note("B", '[[file:bases/Books.base]]\n#+include: "bases/Books.base" src yaml'),
      "bases/Books.base": "views:\n  - name: All\n  - name: SECRET",
      "x.yaml": { link: "bases/Books.base" },
    },
    { allow: ["notes/bases"] },
  );
  expect([site.assets, leaks(site.out)]).toEqual([[], []]);
  expect(site.diagnostics[0]).toMatchObject({ code: "refused-file", message: expect.stringContaining("it is a base") });
});

describe("a note in a format that is not read", () => {
  const NAMED = {
    "b.mdx": markdown("SECRET"),
    "c.qmd": markdown("SECRET"),
    "d.Rmd": "---\ntags:\n  - PYD\n---\nSECRET",
    [`${ID}--e.txt`]: "title:      E\ntags:       tea  PYD\n---------------------------\n\nSECRET",
    "@@6--f__PYD.txt": "SECRET",
  };
  const UNNAMED = { "g.txt": note("SECRET"), "h.rst": "H\n=\n\n:tags: tea, PYD\n\nSECRET", journal: note("SECRET") };
  const UNTAGGED = { "i.Rmd": "SECRET, and no PYD", "j.mdx": "---\ntags: [tea]\n---\nSECRET" };
  const files = { ...NAMED, ...UNNAMED, ...UNTAGGED };
  const passedOver = (problems) =>
    problems.flatMap(({ code, file }) => (code === "passed-over" ? file.split("/").at(-1) : [])).sort();

  test("is never copied, and a build names it if it has the tag", async () => {
    const links = Object.keys(files).map((name) => `[[file:${name}][x]]`);
    const site = await built({ "a.org": note("A", links.join(" ")), ...files });
    expect([site.assets, leaks(site.out)]).toEqual([[], []]);
    expect(passedOver(site.diagnostics)).toEqual(Object.keys(NAMED).sort());
  });

  test.each([
    [{ tags: ["PYD"] }, { ...NAMED, ...UNNAMED }],
    [{ all: true }, { ...NAMED, ...UNTAGGED }],
  ])("is named by a check with %j", async (settings, expected) => {
    const problems = [];
    const config = loadConfig({ cwd: garden({ "a.org": note("A"), ...files }).root, ...settings });
    await plan({ config, problems, thorough: true });
    expect(passedOver(problems)).toEqual(Object.keys(expected).sort());
  });
});

describe("a cited BibTeX entry", () => {
  const citing = (entry) =>
    built({
      "a.org": note("A", "[cite:@c] [cite:@next]", { bibliography: "refs.bib" }),
      "refs.bib": `@string{bad={J {X}, note={SECRET}}\n${entry}\n@book{next, title={Milk}}\n@book{uncited, title={{}`,
    });

  test.each([
    "title={Tea {T},\nannote={SECRET}\n}",
    "title={Tea {T}, annote={SECRET}}",
    "title={Tea {T},\nannote={SECRET}},\nyear=2020}",
    "title={Tea {T}\nannote={SECRET}}}",
    "title={Tea {T},\nkeywords=SECRET\n}",
    "title={Tea {T},\n% SECRET\n}",
    "title={Tea\\}, annote={SECRET}}",
    'title="Tea,\nannote="SECRET"\n}',
    'title="Tea,\nannote={SECRET}, note="x"}',
    "title=\nannote={SECRET}}",
    "title={Tea} # annote={SECRET}}",
    "journal=bad}",
    "annote={see {this,\ntitle={SECRET}\n}",
  ])("gives up nothing else when it ends in %j", async (rest) => {
    const site = await citing(`@article{c, author={Lee, Ann},\n${rest}`);
    expect(leaks(site.out)).toEqual([]);
    expect(site.body("A")).toMatch(/Lee, Ann.*Milk|Milk.*Lee, Ann/s);
    expect(site.diagnostics).toMatchObject([{ code: "bibliography", file: "notes/refs.bib", line: 3 }]);
    expect(site.diagnostics[0].message).not.toContain("SECRET");
  });

  test("keeps the fields after a damaged title", async () => {
    const site = await citing("@article{c,\ntitle={Tea {T},\nannote={SECRET},\nauthor={Lee, Ann},\nyear=2020\n}");
    expect(site.body("A")).toMatch(/Lee, Ann.{0,5}2020/);
  });

  test("is not damaged by a formula, or by fields that its notes quote", async () => {
    const site = await citing("@article(c, annote={see\ntitle={SECRET}}, title={Tea at n=1,\n k = {2}} # { more},)");
    expect([site.codes, leaks(site.out)]).toEqual([[], []]);
    expect(site.body("A")).toMatch(/Tea at n=1,\s+k = 2 more/);
  });
});
