import { expect, test } from "vitest";
import { elementsOf } from "../support/crawl.js";
import { built, garden, note } from "../support/garden.js";

const dated = (title, day, body = "") => note(title, body, { date: `2024-01-0${day}` });

test("a layout fills the blocks of another, through nested includes", async () => {
  const site = await built({
    "a.org": note("A", "Text.", { layout: "wide" }),
    "b.org": note("B", "", { layout: "gone" }),
    "/templates/wide.liquid": '{% layout "note" %}{% block after %}{% include "partials/one" %}{% endblock %}',
    "/templates/partials/one.liquid": '1{% render "partials/two" %}',
    "/templates/partials/two.liquid": "2 {{ page.title }} {{ '/x' | absolute_url }}",
  });
  expect(site.page("A")).toMatch(/<p>Text\.<\/p>.*12 A https:\/\/example\.org\/x/s);
  expect([site.codes, site.page("B")]).toEqual([["layout"], expect.stringContaining("e-content")]);
});

test("a partial is overridden for one folder of notes, and those below it", async () => {
  const site = await built({
    "a.org": note("A"),
    "recipes/bread/b.org": note("B"),
    "/templates/recipes/partials/footer.liquid": "Enjoy!",
  });
  expect(["A", "B"].map((name) => site.page(name).includes("Enjoy!"))).toEqual([false, true]);
});

test("a template lists recent notes, or all in full with no id twice", async () => {
  const site = await built({
    ...Object.fromEntries([1, 2, 3].map((day) => [`${day}.org`, dated(`N${day}`, day, "* Part\nx[fn::y]")])),
    "all.org": note("All", "", { type: "page", layout: "all" }),
    "/templates/all.liquid":
      "{% for n in site.notes limit: 2 %}{{ n.title }}{% endfor %}{% for n in site.notes %}{{ n.content | raw }}{% endfor %}",
  });
  const elements = elementsOf(site.page("All"));
  const ids = elements.flatMap(({ id }) => id ?? []);
  expect(site.page("All")).toMatch(/^N3N2<h2/);
  expect(new Set(ids).size).toBe(9);
  expect(ids).toEqual(expect.arrayContaining(elements.flatMap(({ href }) => href?.slice(1) ?? [])));
});

test("a page has no date and is in no listing or feed; the menu leads to it", async () => {
  const site = await built(
    {
      "a.org": dated("A", 1),
      "about.org": note("About", "", { type: "page", date: "2024-01-02", permalink: "/about" }),
    },
    { menu: [{ title: "Me", url: "/about" }], url: "https://example.org/notes" },
  );
  expect(site.read("about.html")).toContain('<a href="/notes/about" aria-current="page">Me</a>');
  expect(site.read("about.html")).not.toContain("2024");
  for (const file of ["index.html", "archive.html", "feed.xml"]) expect(site.read(file)).not.toContain("About");
  expect(site.read("sitemap.xml")).toContain("https://example.org/notes/about<");
});

test("the permalink / makes a note the front page's text, above the list", async () => {
  const site = await built({ "a.org": dated("A", 1), "home.org": note("Welcome", "Hello.", { permalink: "/" }) });
  expect(site.read("index.html")).toMatch(/Welcome.*Hello\..*href="\/blogs\/A"/s);
});

test("dates, words and direction follow the language, and words can be replaced", async () => {
  const notes = { "a.org": dated("A", 5), "b.org": note("B", "", { language: "ar" }) };
  const site = await built(notes, { language: "de", words: { feed: "Abo" } });
  for (const text of ['lang="de" dir="ltr"', "5. Januar 2024", ">Archiv<", ">Abo<"])
    expect(site.page("A")).toContain(text);
  expect(site.page("B")).toContain('lang="ar" dir="rtl"');
});

test("static/ is copied as it is, less litter", async () => {
  const litter = { "/static/.DS_Store": "", "/static/a/Thumbs.db": "", "/static/a/b.css~": "" };
  const site = await built({
    "a.org": note("A"),
    "/static/a/b.css": "a { top: 0 }",
    "/static/robots.txt": "mine",
    ...litter,
  });
  expect([site.read("a/b.css"), site.read("robots.txt")]).toEqual(["a { top: 0 }", "mine"]);
  expect(Object.keys(site.files()).filter((name) => /DS_Store|Thumbs|~/.test(name))).toEqual([]);
});

test("the site's CSS and script are bundled, minified and named by their content", async () => {
  const site = await built({
    "a.org": note("A"),
    "/templates/assets/custom.css": '@import "./more/part.css";',
    "/templates/assets/more/part.css": "a {\n  color: #ff0000;\n}",
    "/templates/assets/custom.js": "const greeting = 'hi';\nconsole.log( greeting );",
  });
  const named = (extension) => new RegExp(`assets/custom-[\\da-f]{10}\\.${extension}`).exec(site.page("A"))[0];
  const before = named("css");
  expect([site.read(before), site.read(named("js"))]).toEqual([
    "a{color:red}\n",
    expect.not.stringContaining("greeting"),
  ]);
  await site.write({ "/templates/assets/more/part.css": "a { color: tan }" }).build();
  expect([site.read(named("css")), site.has(before)]).toEqual(["a{color:tan}\n", false]);
});

test.each([
  ["note.liquid", "\n{{ page.title | nonsense }}", 2],
  ["note.liquid", '\n\n{% include "../../notes/a.org" %}', 3],
  ["assets/custom.js", "\nlet = ;", 2],
])("a mistake in %s is named with its line", async (name, content, line) => {
  const { diagnostics } = await garden({ "a.org": note("A"), [`/templates/${name}`]: content }).build();
  expect(diagnostics[0]).toMatchObject({ severity: "error", file: `templates/${name}`, line });
});
