import fc from "fast-check";
import { expect, test } from "vitest";
import { resetBudget } from "../../src/query/budget.js";
import { dataview } from "../../src/query/dataview/language.js";
import { queryRunner } from "../../src/query/index.js";
import { Pattern } from "../../src/query/regexp/pattern.js";
import { ask, brief, cases, HOME, NOTES, note } from "./world.js";

test("a key that is not public reads as empty, and is reported", () => {
  const answer = ask("dataview", "TABLE rating, price FROM #tea SORT rating");
  expect(brief(answer.result)).toBe("<Sencha>|4|-; <Assam>|5|-");
  expect(answer.withheldKeys).toEqual(["price"]);
  expect(ask("base", "filters: price").withheldKeys).toEqual(["price"]);
});

test("an inline field is public text, and needs no setting", () => {
  expect(ask("dataview", "LIST WHERE mood", { isPublic: () => false }).withheldKeys).toEqual([]);
});

test("each answer reports for itself", () => {
  const run = queryRunner({ notes: NOTES, isPublic: () => false });
  const keys = (text) => run({ language: "inline", text }, HOME).withheldKeys;
  expect(["this.a", "1", "this.a"].map(keys)).toEqual([["a"], [], ["a"]]);
});

test("folders are absent unless given, but two notes still differ", () => {
  const notes = NOTES.map(({ path, ...rest }) => rest);
  const answer = ask("dataview", 'LIST FROM "teas"', { notes });
  expect([brief(answer.result), answer.withheldFolders]).toEqual(["", true]);
  const others = ask("dataview", 'LIST FROM "/" WHERE file.path != this.file.path AND rating', { notes });
  expect([brief(others.result), others.withheldFolders]).toEqual(["<Assam>; <Sencha>", false]);
});

test.each([
  ["inline", "date(today)"],
  ["inline", 'date("05-01", "MM-dd")'],
  ["base", "filters: now()"],
])("without a clock, %s %s is refused", (language, text) => {
  expect(ask(language, text, { now: undefined }).result).toMatchObject({
    cause: "clock",
    message: expect.stringContaining("clock = true"),
  });
});

test("notes that agree in a property are filtered together, and keep their order", () => {
  const notes = [1, "1", 1, null, [1], { a: 1 }, { a: 2 }, 1].map((x, index) =>
    note(`N${index}`, { properties: { x } }),
  );
  expect(brief(ask("dataview", "LIST WHERE x = 1 or x.a = 2 ", { notes }).result)).toBe("<N0>; <N2>; <N6>; <N7>");
});

test("DataviewJS is refused", () => expect(ask("dataviewjs", "dv.list([])").result.cause).toBe("script"));

test.each([
  ...cases`
    a pattern that backtracks ⇒ LIST regextest("(a+)+$", "a" * 60 + "!")
    endless recursion ⇒ LIST ((f) => (f)[0](f))([(f) => (f)[0](f)])
    a huge text ⇒ LIST "a" * 999999999999
    a value that doubles ⇒ LIST contains(reduce(split("a" * 60, ""), (a, b) => [a, a]), 1)
    too many rows ⇒ LIST split("a" * 300000, "")
  `,
  ["deep brackets", `LIST ${"(".repeat(9000)}`],
  ["a long chain", `LIST 1${" + 1".repeat(9000)}`],
])("%s meets a limit", (_, query) => expect(ask("dataview", query).result.cause).toBe("limit"));

test("whatever is asked, a hidden key and the order of the notes change nothing", () => {
  const leaves = [
    "price",
    "row",
    "file",
    "file.frontmatter",
    "file.tasks",
    "[[Sencha]]",
    "notes",
    "null",
    "2",
    "-1",
    '"price"',
    '"("',
  ];
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves, "bought", "dur(1 d)", "((x) => x.price)"),
      fc
        .tuple(fc.constantFrom(...dataview.functions.keys()), fc.array(tie("expression"), { maxLength: 3 }))
        .map(([name, args]) => `${name}(${args})`),
      fc
        .tuple(tie("expression"), fc.constantFrom(..."+-*/<="), tie("expression"))
        .map((parts) => `(${parts.join(" ")})`),
    ),
  }));
  const notes = NOTES.map((note) => ({ ...note, properties: { ...note.properties, price: note.name } })).reverse();
  const same = (value, clause) => {
    const query = `TABLE ${value} ${clause} ${value}`;
    expect(ask("dataview", query, { notes })).toEqual(ask("dataview", query));
  };
  fc.assert(fc.property(expression, fc.constantFrom("WHERE", "SORT", "GROUP BY", "FLATTEN"), same), {
    seed: 1,
    numRuns: 400,
  });
});

test("patterns match as JavaScript's do", () => {
  const atom = fc.constantFrom(
    "a",
    "B",
    ".",
    "[^a]",
    "\\w",
    "(a|ab)",
    "(?:b+c)",
    "(?<=a)b",
    "a(?!b)",
    "\\bc",
    "(b)\\1",
  );
  const piece = fc
    .tuple(atom, fc.constantFrom("", "*", "+?", "?", "{1,2}", "{2,}", "|", "$"))
    .map((parts) => parts.join(""));
  const source = fc.array(piece, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));
  const text = fc.string({ unit: fc.constantFrom(..."abc ") });
  const same = (pattern, flags, string) => {
    resetBudget();
    const [ours, native] = [new Pattern(pattern, flags), new RegExp(pattern, flags)];
    expect(ours.replace(string, "<$&$1>")).toBe(string.replace(native, "<$&$1>"));
    expect(ours.split(string)).toEqual(string.split(native).map((part) => part ?? ""));
  };
  fc.assert(fc.property(source, fc.constantFrom("", "g", "gi"), text, same), { seed: 1, numRuns: 2000 });
});
