import { parse } from "orga";
import { expect, test } from "vitest";

// Each of these is the reason for a workaround in src/org/. When one fails, orga has improved and the workaround can go.

const typesIn = (node) => [node.type, ...(node.children ?? []).flatMap(typesIn)];
const countOf = (type, text) => typesIn(parse(text)).filter((each) => each === type).length;

test("orga gets a few lines at a time: it overflows the stack on a long list", () => {
  expect(() => parse("- x\n".repeat(3000))).toThrow(RangeError);
});

test("orga gets no prose: it throws on a wrapped link and on a foreign weekday", () => {
  expect(() => parse("- [[id:a][two\n  lines]]\n")).toThrow();
  expect(() => parse("* H\nSCHEDULED: <2024-03-06 水 09:15>\n")).toThrow();
});

test("objects are read by us: orga nests no emphasis and sees no bare URL", () => {
  expect(JSON.stringify(parse("*a /b/ c*\n"))).not.toContain("italic");
  expect(countOf("link", "https://example.org\n")).toBe(0);
});

test("lists are nested by us: orga puts no block in an item, and knows no * bullet", () => {
  expect(parse("- a\n  #+begin_src\n  x\n  #+end_src\n").children.map(({ type }) => type)).toContain("block");
  expect(countOf("list.item", "  * a\n")).toBe(0);
});

test("keywords and comments are masked: orga misses an indented keyword, and drops a comment", () => {
  expect([countOf("keyword", "  #+name: a\n"), countOf("comment", "# a\n")]).toEqual([0, 0]);
});

test("blocks are emptied: orga finds no structure in a quote", () => {
  expect(countOf("list", "#+begin_quote\n- a\n#+end_quote\n")).toBe(0);
});

test("fixed-width lines are masked as a block: orga takes them for a paragraph", () => {
  expect(countOf("paragraph", ": a\n")).toBe(1);
});
