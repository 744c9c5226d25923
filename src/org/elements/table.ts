import type { ElementContent } from "hast";
import { h } from "hastscript";
import { type Context, isOff, placeOf } from "../context.js";
import type { ElementOf, Row } from "../syntax.js";
import { addAttributes, captionOf, htmlAttributes, named } from "./affiliated.js";

const COOKIE = /^<([lrc])?\d*>$/;
const ALIGNMENTS: Record<string, string> = { r: "right", c: "center" };
/** After `org-table-number-regexp`. */
const NUMBER = /^(?:[<>]?[-+^.]*\d[-+^.\deEdDx()%:]*|[<>]?[-+]?0[xX][\da-fA-F.]+|nan|[-+u]?inf)$/;

export function table(element: ElementOf<"table">, context: Context): ElementContent[] {
  if (isOff(context, "|")) return [];
  const all = element.rows.filter((row) => !row.isRule);
  // A first column of nothing but the spreadsheet's marks is not exported, nor are the rows that only steer it.
  const marks = all.map(({ cells }) => cells[0] ?? "");
  const hasMarks = marks.some(Boolean) && marks.every((mark) => /^[/#!$*_^]?$/.test(mark));
  const steers = ({ cells }: Row) =>
    cells[0] === "/" ||
    (hasMarks && /^[!$_^]$/.test(cells[0] ?? "")) ||
    (cells.some(Boolean) && cells.every((cell) => !cell || COOKIE.test(cell)));

  const groups: Row[][] = [[]];
  for (const row of element.rows) {
    if (row.isRule && /[\p{L}\p{N}]/u.test(row.line.text)) {
      const message = "this row starts with |-, so it is a rule and its text is left out; put a space after the bar";
      context.draft.warn("table", placeOf(row.line, context), message);
    }
    if (row.isRule) groups.push([]);
    else if (!steers(row)) groups.at(-1)?.push(row);
  }
  const filled = groups.filter((group) => group.length);
  const alignments = alignmentsOf(all, filled.flat());
  const caption = captionOf(element, "table", context);

  const parts = filled.map((group, index) => {
    const isHead = index === 0 && filled.length > 1;
    const cell = (row: Row, value: string, column: number) => {
      const className = alignments[column] && [alignments[column]];
      const children = value ? context.objects([{ ...row.line, text: value }]) : [];
      return h(isHead ? "th" : "td", { scope: isHead ? "col" : undefined, className }, children);
    };
    const rowNodes = group.map((row) =>
      h("tr", row.cells.map((value, column) => cell(row, value, column)).slice(hasMarks ? 1 : 0)),
    );
    return h(isHead ? "thead" : "tbody", rowNodes);
  });
  const node = addAttributes(
    h("table", caption && h("caption", caption.nodes), parts),
    htmlAttributes(element, context),
  );
  return named(node, element, context, caption?.number);
}

/** A column's last cookie decides; with none, one that is at least half numbers is set to the right. */
function alignmentsOf(all: Row[], shown: Row[]): (string | undefined)[] {
  const cookies: string[] = [];
  const balance: number[] = [];
  for (const { cells } of all)
    for (const [column, cell] of cells.entries()) cookies[column] = COOKIE.exec(cell)?.[1] ?? cookies[column] ?? "";
  for (const { cells } of shown)
    for (const [column, cell] of cells.entries())
      if (cell) balance[column] = (balance[column] ?? 0) + (cell.length < 80 && NUMBER.test(cell) ? 1 : -1);
  return cookies.map((cookie, column) =>
    cookie ? ALIGNMENTS[cookie] : (balance[column] ?? -1) >= 0 ? "right" : undefined,
  );
}
