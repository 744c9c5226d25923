import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { built, garden, note } from "../support/garden.js";
import { SAVED_AS } from "../support/saved-files.js";

const LIST = "{% for book in data.books %}[{{ book.title }}|{{ book.year }}]{% endfor %}";
const CSV = 'title,year\n"Tea, café; more",1906\nRye,2004\n';
const SEMICOLONS = 'title;year\r\n"Tea, café; more";1906\r\nRye;2004\r\n';

test.each([
  ["JSON", "json", '[{"title": "Tea, café; more", "year": 1906}, {"title": "Rye", "year": 2004}]'],
  ["YAML", "yml", "- title: Tea, café; more\n  year: 1906\n- { title: Rye, year: 2004 }"],
  ["CSV", "csv", CSV],
  ...Object.entries(SAVED_AS).map(([name, save]) => [`CSV with ${name}`, "csv", save(CSV)]),
  ["CSV with semicolons, in Windows-1252", "CSV", iconv.encode(SEMICOLONS, "windows-1252")],
  ["CSV that names its separator", "csv", `sep=;\r\n${SEMICOLONS}`],
  ["CSV with empty rows and columns", "csv", ';;\ntitle;year;\n\n"Tea, café; more";1906;\n;;\nRye; 2004;\n;;\n'],
  ["tab-separated text", "tsv", "title\tyear\nTea, café; more\t1906\nRye\t2004"],
  [
    "tab-separated text with commas in its header",
    "tsv",
    "title\tyear\ta, b, c, d\nTea, café; more\t1906\t\nRye\t2004\t",
  ],
  ["CSV with commas in its header and numbers", "csv", 'title;year;a, b, c, d\n"Tea, café; more";1906;1,5\nRye;2004;2'],
  ["CSV whose header comes again", "csv", CSV.replace("Rye", "title,year\nRye")],
  ["CSV with spaces after its commas", "csv", 'year, title\n1906, "Tea, café; more"\n2004, Rye'],
  ["CSV named .tsv", "tsv", CSV],
])("%s gives the list", async (_, extension, content) => {
  const site = await built({
    "a.org": note("A"),
    "/templates/note.liquid": LIST,
    [`/data/books.${extension}`]: content,
  });
  expect([site.page("A"), site.codes]).toEqual(["[Tea, café; more|1906][Rye|2004]", []]);
});

test.each([
  ["a title", `My books\n${CSV}`, 1, "line 2 names the columns"],
  ["a padded title with a comma", `Books, 2024;\r\n;\r\n${SEMICOLONS}`, 1, "line 3 names the columns"],
  ["a column with no name", ',title,year\n0,"Tea, café; more",1906\n1,Rye,2004', 2, "column 1"],
])("CSV with %s gives the list, and says what is left out", async (_, content, line, words) => {
  const files = { "a.org": note("A"), "/templates/note.liquid": LIST, "/data/books.csv": content };
  const site = await built(files, { strict: true });
  expect(site.page("A")).toBe("[Tea, café; more|1906][Rye|2004]");
  expect(site.diagnostics).toMatchObject([{ file: "data/books.csv", line, message: expect.stringContaining(words) }]);
});

test.each(["America/New_York", "Asia/Tokyo"])("a date is the day that was written, in %s", async (zone) => {
  const dates = ["data.a.day", "data.a.at", "data.b.day", "page.date"];
  const site = garden({
    "a.org": note("A", "", { date: "2024-03-01" }),
    "/publish.toml": `tags = ["PYD"]\ntimezone = "${zone}"`,
    "/templates/note.liquid": `${dates.map((date) => `{{ ${date} | date: "%F %H" }}`)} {{ data.a.day }} {{ data.a.moment }}`,
    "/data/a.toml": "day = 2024-03-01\nat = 2024-03-01T23:30:00\nmoment = 2024-03-01T10:00:00+01:00",
    "/data/b.yaml": "day: 2024-03-01",
  });
  await site.cli([], { env: { TZ: "America/Los_Angeles" } });
  expect(site.page("A")).toBe(
    "2024-03-01 00,2024-03-01 23,2024-03-01 00,2024-03-01 00 2024-03-01 2024-03-01T10:00:00+01:00",
  );
});

test("TOML reaches templates, as text", async () => {
  const files = { "/templates/note.liquid": "{{ data.me.links[0].name }}", "/data/me.toml": '[[links]]\nname = "<b>"' };
  expect((await built({ "a.org": note("A"), ...files })).page("A")).toBe("&lt;b&gt;");
});

test.each([
  ["a.json", '{\n"a": 1,\n}', 3],
  ["a.json", "[\n1,\n]\n\n", 3],
  ["a.yaml", "a: 1\na: 2", 2],
  ["a.toml", "a = 1\nb =", 2],
  ["a.csv", "a,b\n1,2\n1,2,3", 3],
  ["a.csv", "a,b,a\n1,2,3", 1],
  ["a.csv", "PK\x03\x04\x14\x01", 1],
])("a mistake in %s is named with its line", async (name, content, line) => {
  const { diagnostics } = await garden({ "a.org": note("A"), [`/data/${name}`]: content }).build();
  expect(diagnostics).toMatchObject([{ severity: "error", file: `data/${name}`, line }]);
});

test("the bundled command has a reader for each format", async () => {
  const site = garden({
    "a.org": note("A"),
    "/templates/note.liquid": "{{ data.a.n }}{{ data.b.n }}{{ data.c.n }}{{ data.d[0].n }}",
    ...{ "/data/a.json": '{"n": 1}', "/data/b.yaml": "n: 2", "/data/c.toml": "n = 3", "/data/d.csv": "n\n4" },
  });
  await site.cli(["--tag", "PYD"]);
  expect(site.page("A")).toBe("1234");
});

const adviceOn = async (template, files = {}) => {
  const site = await built(
    {
      "a.org": note("A"),
      "/data/books.csv": "Title,First Name,Size\nRye,Ann,2\n",
      "/templates/404.liquid": template,
      ...files,
    },
    { strict: true },
  );
  return site.diagnostics.map(({ file, line, message }) => `${file}:${line} ${message.match(/".*?"/g).join(" ")}`);
};

test.each([
  ["a loop", "{% for book in data.books %}\n{{ book.title }}{% endfor %}", '"title" "Title"'],
  ["an index", "\n{{ data.books[0].first_name }}", '"first_name" "First Name"'],
  ["a filter", '{% assign all = data.books %}\n{{ all | map: "title" }}', '"title" "Title"'],
  ["a condition", "{% assign one = data.books | first %}\n{% if one['TITLE'] %}{% endif %}", '"TITLE" "Title"'],
  ["the file's name", "\n{{ data.Books }}", '"Books" "books"'],
])("a name that the data spells otherwise draws advice in %s", async (_, template, names) => {
  expect(await adviceOn(template)).toEqual([`templates/404.liquid:2 ${names}`]);
});

test("a misspelt name is followed into a partial, even one that renders itself", async () => {
  const row = '{{ row.title }}{% if row.more %}{% render "row", row: row.more %}{% endif %}';
  const advice = await adviceOn('{% render "row" for data.books as row %}', { "/templates/row.liquid": row });
  expect(advice).toEqual(['templates/row.liquid:1 "title" "Title"']);
});

test("the built-in book list draws that advice only where a note uses it", async () => {
  expect(await adviceOn("")).toEqual([]);
  const advice = await adviceOn("", { "b.org": note("B", "", { layout: "books" }) });
  expect(advice).toEqual([expect.stringMatching(/books\.liquid:\d+ "title" "Title"/)]);
});

test("the names of notes and lists are not taken for the data's", async () => {
  const books = "{% for item in data.books %}{{ item.Title }}{{ page.title }}{% endfor %}{{ data.books.size }}";
  expect(await adviceOn(`${books}{% for item in site.notes %}{{ item.title }}{% endfor %}`)).toEqual([]);
});
