import { expect, test } from "vitest";
import { inlineFields } from "../../src/query/dataview/fields.js";
import { inlineRequest } from "../../src/query/request.js";
import { ask, brief, cases } from "./world.js";

test.each(cases`
  LIST FROM #tea SORT file.name ⇒ <Assam>; <Sencha>
  list from #TEA and -#tea/green ⇒ <Assam>
  LIST FROM "days" OR ("teas" AND !"teas/Assam") ⇒ <2024-03-09>; <Sencha>
  LIST FROM [[]] ⇒ <Sencha>
  LIST FROM [[Japan]] or outgoing([[Home]]) ⇒ <Assam>; <Sencha>
  LIST SORT rating DESC LIMIT 2 // the best ⇒ <Assam>; <Sencha>
  LIST WITHOUT ID rating SORT rating ⇒ -; 3; 4; 5
  LIST WHERE rating > this.rating ⇒ <Assam>; <Sencha>
  LIST WHERE rating < 4 ⇒ <2024-03-09>; <Home>
  LIST rating + 1 FROM "days" or "Home" ⇒ <Home>|4
  LIST rating + 1 FROM "days" ⇒ refused: evaluation
  TABLE like.rating, row["from"], brew-time, cups, mood FROM #tea ⇒ <Assam>|4|-|4 minutes|[1, 2]|calm, warm; <Sencha>|-|<Japan?>|-|-|-
  TABLE rows.file.link FLATTEN notes WHERE notes GROUP BY notes ⇒ grass|[<Assam>, <Sencha>]; malt|[<Assam>]; sea|[<Sencha>]
  TABLE WITHOUT ID good, sum(rows.rating) WHERE rating GROUP BY rating > 3 AS good ⇒ false|3; true|9
  TABLE file.day, file.folder, file.ext WHERE file.day ⇒ <2024-03-09>|March 09, 2024|days|md
  TABLE file.tags, file.etags, file.frontmatter.bought FROM #tea/green ⇒ <Sencha>|[#tea, #tea/green]|[#tea/green]|2024-02-03
  LIST file.inlinks WHERE contains(this.file.outlinks, file.link) ⇒ <Assam>|[<Home>]
  LIST L.text FLATTEN file.lists AS L WHERE contains(L.tags, "#idea") ⇒ <Home>|A thought
  TASK WHERE !completed ⇒ Shop 📅 2024-05-01 (Buy <Assam>), Pour
  TASK ⇒ Shop 📅 2024-05-01 (Buy <Assam>), Brew ✅ 2024-04-02 (Pour)
  TASK WHERE fullyCompleted AND rating = 3 GROUP BY file.link ⇒ <Home>: Buy <Assam>
  TASK WHERE completion = date(2024-04-02) ⇒ Brew ✅ 2024-04-02 (Pour)
  TASK WHERE meta(section).subpath = "Errands" AND due.month = 5 ⇒ Shop 📅 2024-05-01 (Buy <Assam>)
  CALENDAR file.day ⇒ <2024-03-09>|March 09, 2024
  LIST FROM #none SORT file.mtime ⇒ refused: file-time
  TABLE file["si" + "ze"] ⇒ refused: file-size
  LIST FROM csv("a.csv") ⇒ refused: unsupported
  LIST WHERE nosuch(1) ⇒ refused: syntax
`)("%s", (query, answer) => expect(brief(ask("dataview", query).result)).toBe(answer));

test.each(cases`
  this.rating + [[Assam]].rating * 2 ⇒ 13
  true or true and false ⇒ false
  sort(["b", 2, null, true, "A", [1], date(2020-01-01)]) ⇒ [-, [1], true, January 01, 2020, 2, A, b]
  date(2024-03-09) - date(2023-01-01) ⇒ 1 year, 2 months, 1 week, 1 day
  [(date(today) - date(2024-06-02)).days, dur(1 h, 30 min).minutes, dur("2 days") / 4] ⇒ [10, 90, 12 hours]
  date(2024-01-31T13:05) + dur(1 month) ⇒ 1:05 PM - February 29, 2024
  dateformat([date(sow), date(eom), date("tomorrow"), date([[2024-03-09]])], "EEE d MMM") ⇒ [Mon 10 Jun, Sun 30 Jun, Thu 13 Jun, Sat 9 Mar]
  [date("12/31/2022", "MM/dd/yyyy").weekyear, date("946778645000", "x").year, date("soon")] ⇒ [52, 2000, -]
  dateformat(localtime(date(2020-01-01T01:00+2)), "yyyy HH") ⇒ 2019 23
  [striptime(date(now)), durationformat(dur(90 min), "h'h' m'm'")] ⇒ [June 12, 2024, 1h 30m]
  [round(16.555, 1), trunc(-1.5), floor(-1.5), ceil(1.2), number("18 years"), 7 % 4] ⇒ [16.6, -1, -2, 2, 18, 3]
  [min(2, null, 1), max([1, 3]), sum([]), product([2, 3]), average([1, 2]), reduce([9, 2], "-")] ⇒ [1, 3, -, 6, 1.5, 7]
  [minby([1, 2], (x) => 0 - x), maxby([1, 2], (x) => x), ((a, b) => a + b)(1, 2)] ⇒ [2, 2, 3]
  [contains(["abc"], "b"), econtains(["abc"], "b"), icontains("AB", "b"), contains({a: 1}, "a")] ⇒ [true, false, true, true]
  containsword(["a Word", "words"], "word") ⇒ [true, false]
  [all([1, 2], (x) => x > 1), any(0, 1), none([]), length(null), firstvalue([null, 2])] ⇒ [false, true, true, 0, 2]
  [unique([2, 1, 2]), flat([1, [2, [3]]]), slice([1, 2, 3], -2), reverse(nonnull([1, null, 2]))] ⇒ [[2, 1], [1, 2, [3]], [2, 3], [2, 1]]
  join(map(filter(list(1, 2, 3), (x) => x > 1), (x) => x * 2), "+") ⇒ 4+6
  [default([1, null], 0), ldefault([null], 0), choice(null, 1, 2)] ⇒ [[1, 0], [-], 2]
  [regextest("\d", "a1"), regexmatch("\d", "a1"), regexreplace("ab", "(a)(?=b)", "$1$1"), split("a b c", "\s", 2)] ⇒ [true, false, aab, [a, b]]
  [upper(["a"]), replace("a.a", ".", "$&"), padleft("1", 3, "0"), substring("abc", 1), truncate("Hello there!", 8)] ⇒ [[A], a$&a, 001, bc, Hello...]
  [startswith("ab", "a"), endswith(null, "a"), "ab" * 2, "n" + null, string([1, [2]])] ⇒ [true, -, abab, n-, 1, [2]]
  [typeof(1), typeof([[A]]), typeof(dur(1 d)), currencyformat(1234.5, "EUR"), display("**a** [[b|c]]")] ⇒ [number, link, duration, €1,234.50, a c]
  extract(object("a", 1, "b", 2), "b") ⇒ {b: 2}
  meta(embed([[Assam#^x|T]])) ⇒ {display: T, embed: true, path: teas/Assam.md, subpath: x, type: block}
  "See " + link("Assam", "this") ⇒ See <this>
  [elink("https://example.org", "E"), elink("javascript:x", "J")] ⇒ [<E https://example.org>, J]
  [hash("a", 1) = hash("a", 1), hash("a", 1) = hash("a", 2)] ⇒ [true, false]
  [this.cost, this.constructor, {a: 1}.__proto__] ⇒ [-, -, -]
`)("= %s", (query, answer) => expect(brief(ask("inline", query).result)).toBe(answer));

test("a column is headed by its name or its expression", () => {
  expect(ask("dataview", 'TABLE rating AS "The Mark", length( rows ) GROUP BY mood').result.headers).toEqual([
    "mood",
    "The Mark",
    "length( rows )",
  ]);
});

test("a malformed query is refused with its line", () => {
  const { result } = ask("dataview", "LIST\nFROM #tea\nORDER BY x");
  expect(result).toMatchObject({ cause: "syntax", line: 3, message: expect.stringContaining("ORDER BY x") });
});

test("only some code spans are queries", () => {
  const spans = ["=this.a", "= 1", "$= dv.x", "==text==", "=>", "=", "=code=", "a = b"];
  expect(spans.flatMap((span) => inlineRequest(span)?.language ?? [])).toEqual(["inline", "inline", "dataviewjs"]);
});

test("a line gives its inline fields", () => {
  expect(inlineFields("**Due Date**:: soon")).toEqual([{ key: "Due Date", value: "soon" }]);
  expect(inlineFields("I [ate:: [[Rice]]] and (drank:: tea).")).toEqual([
    { key: "ate", value: "[[Rice]]" },
    { key: "drank", value: "tea" },
  ]);
  expect(inlineFields("Use it, as in std::vector")).toEqual([]);
});
