import type { StateBlock } from "markdown-it";
import { indentOf, interrupts, lineAt, pushText } from "./block-state.js";

const RULE = /^(?!- )(?=.*[|:])\|?[ \t]*:?-+:?[ \t]*(?:\|[ \t]*:?-+:?[ \t]*)*\|?[ \t]*$/;

/** Each matches the bars between cells, and what shields a bar. The first that leaves no cell over is used. */
const BARS = [/\\.|\[\[[^[\]]{1,1000}\]\]|\|/g, /\\.|\[\[[^[\]]{1,1000}\]\]|`[^`]+`|\$(?!\s)[^$`]+(?<!\s)\$(?!\d)|\|/g];

/** Short rows are filled up to this width, so that a small note cannot make a huge page. */
const FILLED = 100;

/** GitHub's table. markdown-it's own, like GitHub's, cuts `[[note|text]]` in two, and drops the cells that are over. */
export function table(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const isInside = (line: number) => line < end && indentOf(state, line) >= 0 && indentOf(state, line) < 4;
  const rule = lineAt(state, first + 1);
  if (!isInside(first + 1) || !/^[|:-]/.test(rule) || !RULE.test(rule) || indentOf(state, first) > 3) return false;
  const sides = cellsOf(rule, Number.POSITIVE_INFINITY).map(sideOf);
  const head = lineAt(state, first);
  if (!head.includes("|") || cellsOf(head, sides.length).length !== sides.length) return false;
  if (silent) return true;

  const pushRow = (line: number, tag: string) => {
    const cells = cellsOf(lineAt(state, line), sides.length);
    while (cells.length < Math.min(sides.length, FILLED)) cells.push("");
    state.push("tr_open", "tr", 1);
    for (const [at, cell] of cells.entries()) pushText(state, "cell", tag, cell, line).info = sides[at] ?? "";
    state.push("tr_close", "tr", -1);
  };
  state.push("table_open", "table", 1);
  state.push("thead_open", "thead", 1);
  pushRow(first, "th");
  state.push("thead_close", "thead", -1);
  let line = first + 2;
  for (; isInside(line) && !interrupts(state, "blockquote", line, end); line++) {
    if (line === first + 2) state.push("tbody_open", "tbody", 1);
    pushRow(line, "td");
  }
  if (line > first + 2) state.push("tbody_close", "tbody", -1);
  state.push("table_close", "table", -1);
  state.line = line;
  return true;
}

function cellsOf(row: string, wanted: number): string[] {
  let cells: string[] = [];
  for (const bars of BARS) {
    const marked = row.trim().replace(bars, (found) => (found === "|" ? "\n" : found));
    cells = marked
      .replace(/^\n|\n$/g, "")
      .split("\n")
      .map((cell) => cell.trim());
    while (cells.length > wanted && !cells.at(-1)) cells.pop();
    if (cells.length <= wanted) break;
  }
  return cells;
}

const sideOf = (rule: string) =>
  rule.endsWith(":") ? (rule[0] === ":" ? "center" : "right") : rule[0] === ":" ? "left" : "";
