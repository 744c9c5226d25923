import type { ElementContent } from "hast";
import { h } from "hastscript";
import { type Context, isOff } from "../context.js";
import type { ElementOf } from "../syntax.js";
import { described } from "./affiliated.js";
import { dedent } from "./code.js";

/** A table drawn with `+`, `-` and `|`. Its cells are plain text. One whose cells span others stays a drawing. */
export function tableEl(element: ElementOf<"table.el">, context: Context): ElementContent[] {
  if (isOff(context, "|")) return [];
  const lines = dedent(element.lines.map(({ text }) => text.trimEnd()));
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
