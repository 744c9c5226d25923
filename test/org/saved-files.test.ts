import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { parseDate } from "../../src/syntax/dates.js";
import { built, garden, note } from "../support/garden.js";
import { png } from "../support/images.js";
import { leaks } from "../support/leaks.js";
import { SAVED_AS } from "../support/saved-files.js";

const CLEAN = `:PROPERTIES:
:ID: a1
:END:
#+title: Café “crème”
#+filetags: :PYD:thé:
#+date: 2024-03-01

Costs 3 €.[fn:1]
* Préparer :a:
:LOGBOOK:
SECRET
:END:
- one
        - two
#+begin_src text
code
#+end_src
* SECRET :noexport:
* Footnotes
[fn:1] Or less.
`;

describe("a file gives the same site when saved with", () => {
  test.each(
    Object.entries({
      ...SAVED_AS,
      "a coding line": (text) =>
        iconv.encode(`# -*- mode: org; coding: mac-roman-dos -*-\n${text.replace("€", "\\euro{}")}`, "macroman"),
      tabs: (text) =>
        text.replace("        ", "\t").replace(/: (?=\S)| (?=:a:|:noexport:)/g, (found) => found.replace(" ", "\t")),
      "other letter cases": (text) =>
        text.replace(/#\+\w+/g, (word) => word.toUpperCase()).replace(/^:[A-Z]+:/gm, (word) => word.toLowerCase()),
      "tags between spaces": (text) => text.replace(":PYD:thé:", "PYD thé"),
      "tags on two lines": (text) => text.replace(":PYD:thé:", ":PYD:\n#+filetags: thé"),
      "spaces at line ends": (text) => text.replace(/(?<!code)\n/g, "  \n"),
    }),
  )("%s", async (_, save) => {
    const [clean, saved] = [await built({ "a.org": CLEAN }), await built({ "a.org": save(CLEAN) })];
    expect(saved.files()).toEqual(clean.files());
    expect([saved.diagnostics, leaks(saved.out)]).toEqual([[], []]);
  });
});

test.each([
  ["latin-1", "latin1", "Señor Ångström"],
  ["euc-jp", "euc-jp", "図書館"],
  ["cyrillic-koi8", "koi8-r", "Заметка"],
])("a coding line of %s is followed", async (coding, encoding, title) => {
  const site = await built({ "a.org": iconv.encode(`# -*- coding: ${coding} -*-\n${note(title)}`, encoding) });
  expect(site.pages[0].title).toBe(title);
});

test("an encoding that can only be guessed draws a warning", async () => {
  expect((await built({ "a.org": iconv.encode(note("Заметка"), "windows-1251") })).codes).toEqual(["encoding"]);
});

test("file names may be in either Unicode form", async () => {
  const siteIn = async (onDisk, inLinks) =>
    built({
      "a.org": note("A", "[[file:é/thé.org]] [[file:é/café.png]]".normalize(inLinks)),
      ["é/thé.org".normalize(onDisk)]: "#+filetags: PYD",
      ["é/café.png".normalize(onDisk)]: await png(),
    });
  const [clean, ...others] = await Promise.all([siteIn("NFC", "NFC"), siteIn("NFD", "NFC"), siteIn("NFC", "NFD")]);
  expect([clean.diagnostics, clean.assets.length]).toEqual([[], 1]);
  for (const other of others) expect(other.files()).toEqual(clean.files());
});

describe("dates", () => {
  test.each([
    ["Wed, 16 Jul 2025 17:55:25 -0400", "2025-07-16T17:55:25-04:00"],
    ["16 Jul 2025 17:55 GMT", "2025-07-16T17:55:00Z"],
    ["Wed, 16 Jul 2025 17:55:25 EDT", "2025-07-16T17:55:25-04:00"],
    ["2025-07-16T08:00:00+0900", "2025-07-16T08:00:00+09:00"],
    ["2025-07-16T08:00:00.123Z", "2025-07-16T08:00:00Z"],
    ["<2025-07-16 Wed 09:15-10:00 +1w>", "2025-07-16T09:15:00+02:00"],
    ["July 16, 2025", "2025-07-16T00:00:00+02:00"],
    ["Sept 3rd, 2025 5:30 pm", "2025-09-03T17:30:00+02:00"],
    ["16 Jan 2025", "2025-01-16T00:00:00+01:00"],
    ["24. April 2024 - 19:47", "2024-04-24T19:47:00+02:00"],
    ["3. März 2024", "2024-03-03T00:00:00+01:00"],
    ["2025/07/16", "2025-07-16T00:00:00+02:00"],
    ["2025年7月16日", "2025-07-16T00:00:00+02:00"],
    ["16/07/2025", "2025-07-16T00:00:00+02:00"],
  ])("%s", (written, iso) => {
    expect(parseDate(written, "Europe/Berlin")).toEqual({ iso, day: iso.slice(0, 10), time: Date.parse(iso) });
  });

  test.each([
    ["03/04/2025", "ambiguous"],
    ["2025-02-30", "impossible"],
    ["2025-13-01", "impossible"],
    ["2025-07-16 25:00", "impossible"],
    ["2025-07-16 10:00 IST", "unknown time zone"],
    ["last spring", "not a whole date"],
  ])("%s is %s, and never guessed", async (date, cause) => {
    const site = await built({ "20240101120000-a.org": note("A", "", { date }) });
    expect(site.pages[0].date).toBeNull();
    expect(site.diagnostics).toMatchObject([
      { code: "date", line: 3, message: expect.stringMatching(`"${date}".*${cause}`) },
    ]);
  });

  test("come from pubdate, date, CREATED or the path, in that order", async () => {
    const created = ":PROPERTIES:\n:CREATED: [2023-01-01 Sun]\n:END:\n";
    const site = await built({
      "20200101000000-a.org": created + note("A", "", { date: "2024-01-01", pubdate: "2025-01-01" }),
      "20200101000000-b.org": created + note("B", "", { date: "2024-01-01" }),
      "20200101000000-c.org": created + note("C"),
      "daily/2022-01-01.org": note("D"),
      "20210101000000-e.org": note("E"),
      "f.org": note("F"),
    });
    expect(site.pages.map(({ date }) => date?.slice(0, 4))).toEqual([
      "2025",
      "2024",
      "2023",
      "2022",
      "2021",
      undefined,
    ]);
  });

  test.each(["[2024-03-06 mié. 09:15]", "<2024-03-06 水>"])("%s", async (date) => {
    const site = await built({ "a.org": note("A", "", { date }) });
    expect(site.page("A")).toContain("March 6, 2024");
    expect(site.read("feed.xml")).toContain("<pubDate>Wed, 06 Mar 2024");
  });

  test("the same bytes in Denver and in Tokyo, whatever the locale", async () => {
    const places = [
      { TZ: "America/Denver", LC_ALL: "tr_TR.UTF-8" },
      { TZ: "Asia/Tokyo", LC_ALL: "ja_JP.UTF-8" },
    ];
    const sites = places.map(() =>
      garden({
        "a.org": note("Istanbul", "", { date: "2024-03-01" }),
        "/templates/partials/footer.liquid": '{{ page.date | date: "%A %e %B %H" }}',
      }),
    );
    await Promise.all(sites.map((site, at) => site.cli(["--tag", "PYD"], { env: places[at] })));
    expect(sites[0].page("Istanbul")).toMatch(/March 1, 2024.*Friday +1 March 00/s);
    expect(sites[1].files()).toEqual(sites[0].files());
  });
});

describe("what is never closed draws a warning with its line, and hides what it was meant to", () => {
  test.each([
    ["a property drawer", ":PROPERTIES:\n:ID: s1\n:KEY: SECRET\nSow in spring."],
    ["a drawer", ":LOGBOOK:\nSECRET\n\nSECRET"],
    ["a drawer before another", ":RESULTS:\n:LOGBOOK:\nSECRET\n:END:"],
    ["a drawer with a heading in it", ":NOTES:\nSECRET\n* SECRET\nSECRET\n:END:"],
    ["a comment block", "#+begin_comment\nSECRET\n\nSECRET"],
    ["a comment block with a heading in it", "#+begin_comment\n* SECRET\nSECRET\n#+end_comment"],
    ["withheld code", "#+begin_src sh :exports none\nSECRET"],
    ["withheld code with a heading in it", "#+begin_src org :exports none\n* SECRET\n#+end_src"],
    ["an export block for another format", "#+begin_export latex\nSECRET"],
    ["code before withheld code", "#+begin_src sh\nls\n# SECRET\n#+begin_src sh :exports none\nSECRET\n#+end_src"],
    ["code before its results", "#+begin_src sh\nls\n\n#+RESULTS:\n: SECRET"],
    ["an example before a drawer", "#+begin_example\n:LOGBOOK:\nSECRET\n:END:"],
  ])("%s", async (_, text) => {
    const site = await built({ "a.org": note("A", `* Seeds\n${text}\n* Next\nShown.`) });
    expect(site.diagnostics[0]).toMatchObject({ code: "unclosed", file: "notes/a.org", line: 4 });
    expect(site.body("A")).toContain("Shown.");
    expect(leaks(site.out)).toEqual([]);
  });

  test("a quote loses no text", async () => {
    const site = await built({ "a.org": note("A", "#+begin_quote\nWords.") });
    expect([site.body("A"), site.codes]).toEqual(["<p>#+begin_quote\nWords.</p>", ["unclosed"]]);
  });
});
