import { expect, test } from "vitest";
import { ask, brief, cases } from "./world.js";

const TEAS = `
filters: { and: ['file.hasTag("tea")'] }
formulas: { twice: rating * 2, more: formula.twice + 1, unused: file.mtime, loop: formula.loop }
properties: { note.rating: { displayName: Mark } }
views:
  - { type: table, name: All, order: [file.name, rating, formula.more], summaries: { rating: Average } }
  - { type: table, name: Best, filters: rating > 4 }
  - { type: list, name: Top, sort: [{ property: rating, direction: ASC }], limit: 1 }
  - { type: table, name: Bought, sort: [{ property: bought, direction: ASC }] }
  - { type: cards, name: Grouped, groupBy: { property: rating, direction: DESC }, image: note.like }
  - { type: map, name: Map, filters: { not: [rating == 5, { or: [rating == 1] }] } }
  - { type: table, name: Loop, order: [formula.loop] }
  - { type: table, name: Old, order: [formula.unused] }
`;

test.each(cases`
  All ⇒ <Assam>|5|11; <Sencha>|4|9
  Best ⇒ <Assam>
  Top ⇒ <Sencha>
  Bought ⇒ <Sencha>; <Assam>
  Grouped ⇒ 5: <Assam> / 4: <Sencha>
  Map ⇒ <Sencha>
  Loop ⇒ refused: syntax
  Old ⇒ refused: file-time
  Missing ⇒ refused: syntax
`)("the view %s", (view, answer) => expect(brief(ask("base", TEAS, { view }).result)).toBe(answer));

test("the first view is the default, with its display names and summaries", () => {
  const { result } = ask("base", TEAS);
  expect(result.headers).toEqual(["file name", "Mark", "more"]);
  expect(result.groups[0].summaries).toEqual([
    { column: 1, name: "Average", value: { kind: "text", text: "4.5", order: 4.5 } },
  ]);
});

test("a card has its cover, and an unknown view is a table with advice", () => {
  expect(ask("base", TEAS, { view: "Grouped" }).result.groups[0].rows[0].image).toMatchObject({
    target: "Sencha",
    embed: true,
  });
  expect(ask("base", TEAS, { view: "Map" })).toMatchObject({
    result: { kind: "table" },
    advice: [expect.stringContaining("map")],
  });
});

test("a filter that fails for every note draws advice", () => {
  expect(ask("base", "filters: file.name.round()").advice).toEqual([expect.stringContaining("round")]);
});

test("bad YAML is refused with its line and without its text", () => {
  const { result } = ask("base", "views: []\nSECRET: a: b\n");
  expect(result).toMatchObject({ cause: "syntax", line: 2 });
  expect(result.message).not.toContain("SECRET");
});

test.each(cases`
  file.hasLink(this.file) ⇒ <Sencha>
  this.file.hasLink(file) ⇒ <Assam>
  list(from).contains(link("japan")) ⇒ <Sencha>
  file.backlinks.contains(this) ⇒ <Assam>
  file.inFolder("teas") && !file.hasProperty("like") ⇒ <Sencha>
  file.tags.contains("tea") ⇒ <Assam>; <Sencha>
  rating < 4 ⇒ <Home>
  rating.isEmpty() ⇒ <2024-03-09>
  bought > now() - "1y" ⇒ <Sencha>
  like.asFile().properties.rating == 4 ⇒ <Assam>
`)("the filter %s", (filters, answer) => expect(brief(ask("base", JSON.stringify({ filters })).result)).toBe(answer));

test.each(cases`
  [if(rating > 5, 1), if(true, 1, random), -2 * 3 + 1, max(1, 2), number("3.5"), number(true)] ⇒ [-, 1, -5, 2, 3.5, 1]
  date("2024-12-01") + "1M" + "4h" + "3m" ⇒ 2025-01-01 04:03:00
  [(now() - date("2000-06-01")).years.floor(), number((now() + "1d") - now()), today() + duration("1d") * 2] ⇒ [24, 86400000, 2024-06-14]
  [now().format("dddd [the] Do, MMM YY h:mma"), now().time(), (now() - "3d").relative(), now().month] ⇒ [Wednesday the 12th, Jun 24 10:30am, 10:30:00, 3 days ago, 6]
  [" a b ".trim().title(), "a:b:c".replace(/:/, "-"), "a:b:c".replace(":", ""), "a,b,c".split(",", 2), "ab".repeat(2).slice(1).reverse()] ⇒ [A B, a-b:c, abc, [a, b], bab]
  ["hello".containsAll("h", "e"), [1].containsAny(2, 3), /^A/i.matches("ab"), 1.isType("number"), {}.isEmpty()] ⇒ [true, false, true, true, true]
  [(2.333).round(2), (-5).abs(), 3.14159.toFixed(2), (2.1).ceil()] ⇒ [2.33, 5, 3.14, 3]
  [1, 2, 3].filter(value > 1).map(value * index).reduce(acc + value, 10) ⇒ 13
  [[3, [1]], 3].flat().unique().sort().join("-") ⇒ 1-3
  [[1, 2, 6].mean(), [1, 2, 6, 9].median(), [1, 3].stddev(), {"a": 1}.keys()] ⇒ [3, 4, 1, [a]]
  [file("Assam").asLink("A"), html("<b>" + escapeHTML("<x>") + "</b>"), missing.lower(), note["rating"]] ⇒ [<A>, <x>, -, 3]
  number("tea") ⇒ -
  random() ⇒ refused: unsupported
  1 + ⇒ refused: syntax
`)("the formula %s", (x, answer) => {
  const base = { filters: "file == this", formulas: { x }, views: [{ order: ["formula.x"] }] };
  expect(brief(ask("base", JSON.stringify(base)).result)).toBe(answer);
});
