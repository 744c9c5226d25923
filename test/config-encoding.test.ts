import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { garden, note } from "./support/garden.js";

const siteWith = (toml, folder) =>
  garden({ "/publish.toml": toml, "a.org": note("A"), [`${folder}/s.org`]: note("SECRET") });
const notUtf8 = (severity, line) => ({
  severity,
  file: "publish.toml",
  line,
  message: expect.stringMatching(/not UTF-8/),
});

test.each([
  ["windows-1251", "Личное", "Личное"],
  ["windows-1251", "Я", "deep/Я"],
  ["windows-1251", "{daily,Дом}/**", "Дом"],
  ["koi8-r", "дом*", "Домой"],
  ["cp866", "Дом", "Дом"],
  ["windows-1250", "Soukromě", "Soukromě"],
  ["iso-8859-2", "Myśli", "Myśli"],
  ["windows-1254", "Kişisel", "Kişisel"],
  ["windows-1253", "Εγώ", "Εγώ".normalize("NFD")],
  ["macintosh", "Privé", "Privé"],
  ["shift_jis", "私", "私"],
  ["gbk", "私", "私"],
  ["euc-kr", "나", "나"],
  ["georgianps", "პირადი", "პირადი"],
])("publish.toml in %s that excludes %s stops the build", async (encoding, pattern, folder) => {
  const site = siteWith(iconv.encode(`title = "T"\r\nexclude = ["${pattern}"]\r\n`, encoding), folder);
  expect([(await site.build()).diagnostics, site.has("")]).toMatchObject([[notUtf8("error", 2)], false]);
});

test("one pattern that is read rightly does not vouch for another", async () => {
  const toml = Buffer.concat([iconv.encode('exclude = ["Privé", "Été",\n', "windows-1252"), Buffer.from('"Я"]')]);
  const site = siteWith(toml, "Я").write({ "Privé/p.org": note("P") });
  expect(await site.cli(["--tag", "PYD"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/utf-8.* Я/) });
});

test.each([
  ["windows-1252", 'title = "Café"\nexclude = ["daily"]', "daily"],
  ["windows-1252", 'title = "Café"\nexclude = ["Privé", "Été"]', "Privé"],
  ["windows-1251", '# Личное\nexclude = ["daily"]', "daily"],
  ["windows-1251", '# Я -*- coding: cp1251 -*-\nexclude = ["Личное"]', "Личное"],
  ["utf-16", 'exclude = ["Личное"]', "Личное"],
])(
  "publish.toml in %s with %j works, under --strict too, and is said not to be UTF-8",
  async (encoding, toml, folder) => {
    const site = siteWith(iconv.encode(toml, encoding), folder).write({ "thé vert/b.org": "" });
    const { pages, diagnostics } = await site.build({ strict: true });
    expect(pages.map(({ source }) => source)).toEqual(["a.org"]);
    expect(diagnostics).toContainEqual(expect.objectContaining(notUtf8("warning", 1)));
    expect(site.page("A").includes("Café")).toBe(toml.includes("Café"));
  },
);

test("a mistake that the encoding may have caused comes with that hint", async () => {
  const site = siteWith(iconv.encode('notes = "Заметки"', "windows-1251"), "/Заметки");
  expect((await site.build()).diagnostics).toMatchObject([notUtf8("warning", 1), { severity: "error" }]);
});

test("a file in UTF-8 draws nothing, whatever the names beside the one that it excludes", async () => {
  const site = siteWith('exclude = ["Личное"]', "Личное").write({ "私/b.org": "", "Дом/c.org": "" });
  expect(await site.build()).toMatchObject({ pages: [{ source: "a.org" }], diagnostics: [] });
});

test.each([
  ['title\u00a0= "T"', 6, "a no-break space (U+00A0); replace it with a plain space"],
  ['exclude = ["a",\u202f"b"]', 16, "a no-break space (U+202F)"],
  ["search = true\u3000", 14, "an unusual space (U+3000)"],
  ['\u200btitle = "T"', 1, "an invisible character (U+200B); delete it"],
  ["title = “T”", 9, "a typographic quotation mark (U+201C)"],
  ['title = "T”', 11, "a typographic quotation mark (U+201D)"],
  ['title ＝ "T"', 7, "a full-width equals sign"],
  ['"title\u00a0" = "T"', 1, "a no-break space"],
  ['dialect = "obsidian\u00a0"', 1, "a no-break space"],
  ['title = "A\u00a0B" oops', 15, "must be followed by an end-of-line"],
])("the error in %j names what is wrong", async (line, column, named) => {
  const { diagnostics } = await garden({ "/publish.toml": `\n${line}\n`, "a.org": note("A") }).build();
  expect(diagnostics).toMatchObject([{ severity: "error", column, message: expect.stringContaining(named) }]);
});
