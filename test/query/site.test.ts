import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/index.js";
import { querySettings } from "../../src/run/query-settings.js";
import { built, garden, markdown, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const SETTINGS = { queries: true, properties: ["rating"], permalink: "/blogs/{name}" };
const tea = (header, body = "") => `---\ntags: [PYD, tea]\n${header}\n---\n${body}\n`;
const TEAS = {
  "shelf/Sencha.md": tea("rating: 4\nprice: SECRET"),
  "shelf/Assam.md": tea("rating: 5"),
  "SECRET.md": "---\ntags: [tea]\nrating: 9\n---\n[[Sencha]]\n",
};
const fence = (query, language = "dataview") => `\`\`\`${language}\n${query}\n\`\`\`\n`;
const wordsOf = (html) =>
  html
    .replace(/<\/?(?:li|td|th|p|dt|dd)\b[^>]*>/g, " ")
    .replace(/<[^>]*>/g, "")
    .replace(/\s+/g, " ")
    .trim();

/** A site whose note `menu` holds `body`. */
async function asking(body, notes = {}, settings = {}) {
  const own = "menu.org" in notes ? {} : { "menu.md": markdown(body, "rating: 3") };
  const site = await built({ ...TEAS, ...own, ...notes }, { ...SETTINGS, ...settings });
  const html = site.body("menu");
  expect([...leaks(site.out), ...leaks(site.path("/.roampress-cache"))]).toEqual([]);
  return { ...site, html, words: wordsOf(html) };
}

const TEAS_BASE = `filters: file.hasTag("tea")
views:
  - { type: table, name: SECRET, filters: 'file.name == "SECRET"' }
  - { type: table, name: Best, filters: rating > 4, order: [file.name, rating] }
  - { type: cards, name: Cards, order: [file.name, rating] }
`;

describe("a block", () => {
  const query = "LIST FROM #tea SORT file.name";
  const links = '<li><a href="/blogs/Assam">Assam</a></li><li><a href="/blogs/Sencha">Sencha</a></li>';

  test("lists the public notes, in Markdown and in Org, and makes no backlinks", async () => {
    const site = await asking(fence(query));
    expect(site.html).toContain(links);
    expect(site.codes).toEqual([]);
    expect(site.page("Assam")).not.toContain('class="backlinks');
    const org = await asking("", { "menu.org": note("Menu", `#+begin_src dataview\n${query}\n#+end_src`) });
    expect(org.html).toContain(links);
  });

  test("stays code without the setting, and the site draws one piece of advice", async () => {
    const site = await asking(fence(query), { "more.md": markdown(fence(query)) }, { queries: false, strict: true });
    expect(site.words).toBe(query);
    expect(site.diagnostics).toMatchObject([
      { code: "query-advice", message: expect.stringMatching(/queries = true/) },
    ]);
  });

  test("reads a key that is not public as empty, and names it", async () => {
    const site = await asking(fence("TABLE rating, price FROM #tea SORT rating"), {}, { strict: true });
    expect(site.words).toBe("File rating price Sencha 4 Assam 5");
    expect(site.diagnostics).toMatchObject([
      { code: "query-advice", line: 5, message: expect.stringMatching(/price/) },
    ]);
  });

  test("knows folders only where they are public", async () => {
    const site = await asking(fence('LIST file.folder FROM "shelf"'));
    expect(site.words).toBe("No results.");
    expect(site.diagnostics[0].message).toContain("folders = true");
    const open = await asking(fence('LIST file.folder FROM "shelf"'), {}, { folders: true });
    expect(open.words).toBe("Assam: shelf Sencha: shelf");
  });

  test.each([
    ["dataviewjs", "dv.list([1])", /DataviewJS/, 6],
    ["dataview", "LIST\nWHERE file.mtime", /file's time/, 7],
    ["dataview", "LIST date(today)", /clock = true/, 6],
    ["dataview", "LIST\nFROM #tea\nSORT", /./, 8],
  ])("of %s that cannot run draws a warning and leaves a notice: %s", async (language, text, cause, line) => {
    const site = await asking(fence(text, language));
    expect(site.words).toBe("This query cannot be shown here.");
    expect(site.diagnostics).toMatchObject([{ code: "query", line, message: expect.stringMatching(cause) }]);
  });

  test("shows values as text", async () => {
    const site = await asking(fence('LIST WITHOUT ID "<b onclick=x>" + rating FROM [[]] OR #tea LIMIT 1'));
    expect(site.html).toContain("b onclick=x");
    expect(site.html).not.toContain("<b ");
  });

  test("is answered for its own note where another embeds it", async () => {
    const site = await asking("![[part]]", { "part.md": markdown("Rated `=this.rating`.", "rating: 1") });
    expect(site.words).toContain("Rated 1.");
  });
});

describe("a base", () => {
  test("shows the view that is embedded, and nothing of its own text", async () => {
    const site = await asking("Before ![[Teas.base#Best]] after.", { "bases/Teas.base": TEAS_BASE });
    expect(site.words).toMatch(/^Before .* Assam 5 after\.$/);
    expect(site.words).not.toContain("Sencha");
    expect(site.html).toContain("</p><div");
    expect(site.codes).toEqual([]);
    expect(Object.keys(site.files()).filter((name) => name.includes("base"))).toEqual([]);
  });

  test("may be cards, a block, or linked from Org", async () => {
    const cards = await asking("![[Teas.base#Cards]]", { "Teas.base": TEAS_BASE });
    expect(cards.html).toContain("query-cards");
    expect(cards.words).toBe("Assam rating 5 Sencha rating 4");
    const block = await asking(fence("filters: rating == 4\nviews: [{ type: list }]", "base"));
    expect(block.words).toBe("Sencha");
    const org = await asking("", { "Teas.base": TEAS_BASE, "menu.org": note("Menu", "[[file:Teas.base::Best]]") });
    expect(org.words).toContain("Assam 5");
  });

  test.each([
    ["is missing", {}],
    ["lies in a private folder", { "private/Teas.base": TEAS_BASE }],
    ["is a link to a note", { "Teas.base": { link: "SECRET.md" } }],
  ])("that %s is not shown", async (_, files) => {
    const site = await asking("![[Teas.base#Best]]", files, { dialect: "obsidian" });
    expect(site.words).toBe("This query cannot be shown here.");
    expect(site.codes).toContain("query");
  });

  test("is read again when it alone has changed", async () => {
    const site = await asking("![[Teas.base#Best]]", { "Teas.base": TEAS_BASE });
    await site.write({ "Teas.base": TEAS_BASE.replace("> 4", "<= 4") }).build(SETTINGS);
    expect(wordsOf(site.body("menu"))).toMatch(/Sencha 4$/);
  });
});

test("a span gives its value, and code that only looks like one stays code", async () => {
  const site = await asking("Rated `=this.rating`. `==text==` `=SUM(A1:A3)` `=A1`");
  expect(site.words).toBe("Rated 3. ==text== =SUM(A1:A3) =A1");
  expect(site.codes).toEqual([]);
});

describe("the facts", () => {
  const only = (columns) => fence(`TABLE WITHOUT ID ${columns} FROM #one`);
  const one = (header, body = "") => ({ "one.md": `---\ntags: [PYD, one]\n${header}\n---\n${body}\n` });
  const named = { properties: ["rating", "brew time", "leaves", "pot", "by", "from", "bought", "like"] };

  test("keep the types, lists and tables of front matter, less comments", async () => {
    const header = "Brew Time: 2\nleaves: [a %%SECRET, SECRET%% b, c]\npot: { litres: 1.5 }\nby: '[[Assam]]'";
    const site = await asking(
      only("brew-time + 1 AS a, leaves AS b, pot.litres * 2 AS c, by.rating AS d"),
      one(header),
      named,
    );
    expect(site.words).toMatch(/^a b c d 3 a +b c 3 5$/);
  });

  test("have a key that is left empty", async () => {
    const site = await asking(fence('LIST WHERE contains(file.frontmatter, "pot") AND !pot'), one("pot:"), named);
    expect(site.words).toBe("one");
  });

  test("hold inline fields and tasks, but none from code or comments", async () => {
    const body =
      "**Heat**:: 80\n\n`code:: 1` %%[hid:: SECRET]%%\n\n## Chores\n\n- [ ] Rinse [due:: 2024-03-01]\n  - [x] Dry";
    const queries =
      only("heat + 1 AS a, code AS b, hid AS c") +
      fence('TASK WHERE due.month = 3 AND meta(section).subpath = "Chores"');
    const site = await asking(queries, one("", body));
    expect(site.words).toBe("a b c 81 Rinse [due:: 2024-03-01] Dry");
    expect(site.html.match(/type="checkbox"/g)).toHaveLength(2);
  });

  test("hold the state of a vault's task", async () => {
    const notes = one("", "- [/] Later\n- [ ] Now");
    const site = await asking(fence('TASK WHERE status = "/"'), notes, { dialect: "obsidian" });
    expect(site.words).toBe("Later");
  });

  test("hold only the label of a link to a private note", async () => {
    const notes = one("from: '[[SECRET|a friend]]'", "- with:: [[SECRET|my aunt]]\n\n![[SECRET]]");
    const columns = "string(row.from) AS a, meta(with).path AS b, file.outlinks AS c, file.lists.text AS d";
    const site = await built({ ...TEAS, ...notes, "menu.md": markdown(only(columns)) }, { ...SETTINGS, ...named });
    expect(wordsOf(site.body("menu"))).toBe("a b c d a friend my aunt a friend my aunt with:: my aunt");
    expect(leaks(site.out)).toEqual([]);
  });

  test("type Org's properties, and follow its links", async () => {
    const drawer = ":PROPERTIES:\n:RATING: 2\n:BOUGHT: [2024-03-01 Fri]\n:LIKE: [[file:shelf/Assam.md]]\n:END:\n";
    const notes = { "one.org": drawer + note("One", "- heat :: 80", { tags: "one:" }) };
    const site = await asking(only("rating + 1 AS a, bought.month AS b, like.rating AS c, heat AS d"), notes, named);
    expect(site.words).toBe("a b c d 3 3 5 80");
  });

  test("leave out canvases", async () => {
    const card = { id: "a", type: "text", text: "- [ ] Plan", x: 0, y: 0, width: 200, height: 100 };
    const notes = { "Board.canvas": JSON.stringify({ nodes: [card], edges: [] }) };
    const site = await asking(`[[Board.canvas|See]]\n\n${fence("TASK")}`, notes, {
      canvases: true,
      dialect: "obsidian",
    });
    expect(site.pages.map(({ source }) => source)).toContain("Board.canvas");
    expect(site.words).toBe("See No results.");
  });

  test("leave out unlisted notes, and the name and folder of a subtree's file", async () => {
    const notes = { "Oolong.md": tea("unlisted: true"), "SECRET/SECRET-diary.org": "* Matcha :PYD:tea:\n" };
    const settings = { folders: true, permalink: "/blogs/{title}", cache: false };
    const site = await asking(fence('LIST WITHOUT ID file.name + default(file.path, "") FROM #tea'), notes, settings);
    expect(site.words).toBe("Matcha Assamshelf/Assam.md Senchashelf/Sencha.md");
  });
});

test("a new site is told which settings its queries need", async () => {
  const linesFor = async (notes) => {
    const settings = await querySettings(loadConfig({ cwd: garden(notes).root, tags: ["PYD"] }));
    return settings.map(({ line }) => line);
  };
  const query = 'TABLE rating, missing, date(today) FROM "shelf"';
  expect(await linesFor({ ...TEAS, "menu.md": markdown(fence(query)) })).toEqual([
    "queries = true",
    'properties = ["rating"]',
    "folders = true",
    "clock = true",
  ]);
  expect(await linesFor({ ...TEAS, "private.md": fence(query) })).toEqual([]);
});
