import { parse } from "orga";
import { describe, expect, test } from "vitest";
import { parseBlock, parseLine } from "../../src/syntax/org/orga.js";

const nodesIn = (node) => [node, ...(node.children ?? []).flatMap(nodesIn)];
const all = (type, text) => nodesIn(parse(text)).filter((node) => node.type === type);
const topOf = (text) => parse(text).children.map(({ type }) => type);

describe("what orga reads", () => {
  const read = (text) => parseLine({ text, line: 1 });

  test("a keyword's name and value, with the value in its column", () => {
    expect(read("  #+CAPTION: A [[cup")).toMatchObject({ key: "caption", value: { text: " A [[cup", column: 13 } });
  });

  test("a block's name and parameters", () => {
    const [first, last] = [{ text: "  #+BEGIN_SRC sh \t -n 5" }, { text: "  #+end_src" }];
    expect(parseBlock(first, last)).toEqual({ name: "src", params: "sh -n 5" });
  });

  test("an item's bullet, box and term", () => {
    const item = read("  * [X] a :: b :: c");
    expect(item).toMatchObject({ indent: 2, ordered: false, checkbox: "on" });
    expect([item.term.text.trim(), item.rest.text.trim()]).toEqual(["a :: b", "c"]);
    expect(read("12) [@c] [-] a :: b")).toMatchObject({
      ordered: true,
      counter: 3,
      checkbox: "partial",
      term: undefined,
    });
  });

  test("a footnote's label", () => {
    expect(read("[fn:é-1]text")).toMatchObject({ label: "é-1", rest: { text: "text", column: 9 } });
  });

  test("rules and cells, however many", () => {
    expect(read(" |--+--|").isRule).toBe(true);
    const cells = Array.from({ length: 5000 }, (_, at) => (at % 3 ? `-${at}` : ""));
    expect(read(`|${cells.join("|")}|`).cells.map(({ text }) => text)).toEqual(cells);
  });
});

// Each of these is the reason for code in src/syntax/org/. When one fails, orga has improved and that code can go.

describe("mask.ts, since orga", () => {
  test("throws on a wrapped link and on a foreign weekday", () => {
    expect(() => parse("- [[id:a][two\n  lines]]\n")).toThrow();
    expect(() => parse("* H\nSCHEDULED: <2024-03-06 水 09:15>\n")).toThrow();
  });

  test.each(["  #+name: a", "#+name:a", "#+a-b: c"])("misses the keyword %j", (line) => {
    expect(topOf(`${line}\n`)).toEqual(["paragraph"]);
  });

  test("knows no * bullet", () => expect(all("list.item", "  * a\n")).toEqual([]));

  test("takes a counter for prose, and misses the box after it", () => {
    expect(all("text", "1. [@5] [X] a\n")[0].value).toBe("[@5] [X] a");
  });

  test("ends a term at the first ::, and finds one in a numbered item", () => {
    expect(all("list.item", "- a :: b :: c\n")[0].tag).toBe("a");
    expect(all("list.item", "1. a :: b\n")[0].tag).toBe("a");
  });

  test("takes an inline footnote for a definition, and misses one with no space after its label", () => {
    expect([topOf("[fn::a] b\n"), topOf("[fn:a]b\n")]).toEqual([["footnote"], ["paragraph"]]);
  });

  test("drops an empty cell", () => expect(all("table.cell", "|a||b|\n")).toHaveLength(2));
});

describe("orga.ts, since orga", () => {
  test("overflows the stack on a long list and on a wide row", () => {
    expect(() => parse("- x\n".repeat(3000))).toThrow(RangeError);
    expect(() => parse(`${"|x".repeat(5000)}|\n`)).toThrow(RangeError);
  });

  test("takes [-] for checked", () => expect(all("list.item.checkbox", "- [-] a\n")[0].checked).toBe(true));

  test("takes a fixed-width line for prose", () => expect(topOf(": a\n")).toEqual(["paragraph"]));
});

describe("scan.ts, since orga", () => {
  test("overflows the stack on a long block", () => {
    expect(() => parse(`#+begin_src\n${"x\n".repeat(8000)}#+end_src\n`)).toThrow(RangeError);
  });
});

describe("enclosures.ts, since orga", () => {
  test("misses an environment that has text beside its start", () => {
    expect(all("latex", "\\begin{array}{cc}\na\n\\end{array}\n")).toEqual([]);
  });

  test("takes a table.el table's rules for prose", () => {
    expect(topOf("+---+\n| a |\n+---+\n")).toEqual(["paragraph", "table", "paragraph"]);
  });
});

describe("nest.ts, since orga", () => {
  test("ends an item at a block, and at a blank line", () => {
    expect(topOf("- a\n  #+begin_src\n  x\n  #+end_src\n")).toContain("block");
    expect(topOf("- a\n\n  b\n")).toContain("paragraph");
  });

  test("keeps a line that is not indented in its item", () => expect(topOf("- a\nb\n")).toEqual(["list"]));

  test("ends a footnote at one blank line after a block", () => {
    expect(topOf("[fn:a] b\n#+begin_src\n#+end_src\n\nc\n")).toContain("paragraph");
  });

  test("finds no structure in a quote", () => expect(all("list", "#+begin_quote\n- a\n#+end_quote\n")).toEqual([]));

  test("gives a table no caption", () => expect(all("table", "#+caption: a\n| b |\n")[0].attributes).toEqual({}));
});

describe("objects/, since orga", () => {
  test("nests no emphasis", () => expect(JSON.stringify(parse("*a /b/ c*\n"))).not.toContain("italic"));

  test("sees no bare URL", () => expect(all("link", "https://example.org\n")).toEqual([]));
});
