import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { type Context, prose } from "../context.js";
import { addAttributes, captionOf, htmlAttributes, named } from "./affiliated.js";

const COOKIE = /^<([lrc])?\d*>$/;
const ALIGNMENTS: Record<string, string> = { r: "right", c: "center" };
/** After `org-table-number-regexp`. */
const NUMBER = /^(?:[<>]?[-+^.]*\d[-+^.\deEdDx()%:]*|[<>]?[-+]?0[xX][\da-fA-F.]+|nan|[-+u]?inf)$/;

/** The text of each of a row's cells. Markup stands as a character that is no mark and no digit. */
const textsOf = (row: Node) =>
  childrenOf(row).map((cell) =>
    childrenOf(cell)
      .map((node) => (node.type === "text" ? node.value : "\ufffc"))
      .join(""),
  );

export function table(node: NodeOf<"table">, context: Context): ElementContent[] {
  const texts = new Map(node.children.filter(({ type }) => type === "table.row").map((row) => [row, textsOf(row)]));
  // A first column of nothing but the spreadsheet's marks is not exported, nor are the rows that only steer it.
  const marks = [...texts.values()].map((cells) => cells[0] ?? "");
  const hasMarks = marks.some(Boolean) && marks.every((mark) => /^[/#!$*_^]?$/.test(mark));
  const steers = (cells: string[]) =>
    cells[0] === "/" ||
    (hasMarks && /^[!$_^]$/.test(cells[0] ?? "")) ||
    (cells.some(Boolean) && cells.every((cell) => !cell || COOKIE.test(cell)));

  const groups: Node[][] = [[]];
  for (const row of node.children) {
    const cells = texts.get(row);
    if (!cells) groups.push([]);
    else if (!steers(cells)) groups.at(-1)?.push(row);
  }
  const filled = groups.filter((group) => group.length);
  const alignments = alignmentsOf(
    [...texts.values()],
    filled.flat().map((row) => texts.get(row) ?? []),
  );
  const caption = captionOf(node, "table", context);

  const parts = filled.map((group, index) => {
    const isHead = index === 0 && filled.length > 1;
    const cellOf = (cell: Node, column: number) => {
      const className = alignments[column] && [alignments[column]];
      return h(
        isHead ? "th" : "td",
        { scope: isHead ? "col" : undefined, className },
        prose(childrenOf(cell), context),
      );
    };
    const rows = group.map((row) =>
      h(
        "tr",
        childrenOf(row)
          .map(cellOf)
          .slice(hasMarks ? 1 : 0),
      ),
    );
    return h(isHead ? "thead" : "tbody", rows);
  });
  const element = addAttributes(
    h("table", caption && h("caption", caption.nodes), parts),
    htmlAttributes(node, context),
  );
  return named(element, node, context, caption?.counted);
}

/** A column's last cookie decides; with none, one that is at least half numbers is set to the right. */
function alignmentsOf(all: string[][], shown: string[][]): (string | undefined)[] {
  const cookies: string[] = [];
  const balance: number[] = [];
  for (const cells of all)
    for (const [column, cell] of cells.entries()) cookies[column] = COOKIE.exec(cell)?.[1] ?? cookies[column] ?? "";
  for (const cells of shown)
    for (const [column, cell] of cells.entries())
      if (cell) balance[column] = (balance[column] ?? 0) + (cell.length < 80 && NUMBER.test(cell) ? 1 : -1);
  return cookies.map((cookie, column) =>
    cookie ? ALIGNMENTS[cookie] : (balance[column] ?? -1) >= 0 ? "right" : undefined,
  );
}
