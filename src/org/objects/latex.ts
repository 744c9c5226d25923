import type { ElementContent } from "hast";
import { h } from "hastscript";
import { text } from "../../document/tree.js";
import type { NodeOf } from "../../syntax/tree.js";
import type { Context } from "../context.js";

export function latex({ open, value, close, display, position }: NodeOf<"latex">, context: Context): ElementContent[] {
  if (context.exportOptions.tex === "verbatim") return [text(open + value + close)];
  return [h(display === "inline" ? "span.math-inline" : "span.math-display", { dataLine: position.start.line }, value)];
}
