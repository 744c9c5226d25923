import type { ElementContent } from "hast";
import { h } from "hastscript";
import { dedent } from "../../syntax/lines.js";
import type { NodeOf } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { described } from "./affiliated.js";

/** A table drawn with `+`, `-` and `|`. Its cells are plain text. One whose cells span others stays a drawing. */
export function tableEl(element: NodeOf<"table.el">, context: Context): ElementContent[] {
  const lines = dedent(element.value.split("\n").map((line) => line.trimEnd()));
  const bars = (line: string) => line.split(line.startsWith("+") ? "+" : "|").slice(1, -1);
  const width = bars(lines[0] ?? "").length;
  const isRegular = (line: string) => bars(line).length === width && /^(?:\+[-+=]*|\|.*\|)$/.test(line);
  if (!lines.every(isRegular)) {
    return described(h("pre.example", h("code", lines.join("\n"))), element, context);
  }
  const rows: string[][][] = [];
  for (const line of lines.slice(0, -1)) {
    if (line.startsWith("+")) rows.push([]);
    else rows.at(-1)?.push(bars(line));
  }
  const cell = (row: string[][], column: number) =>
    row
      .map((cells) => cells[column]?.trim())
      .filter(Boolean)
      .flatMap((line, at) => (at ? [h("br"), line] : [line]));
  const body = rows.map((row) =>
    h(
      "tr",
      Array.from({ length: width }, (_, column) => h("td", cell(row, column))),
    ),
  );
  return described(h("table", h("tbody", body)), element, context);
}
