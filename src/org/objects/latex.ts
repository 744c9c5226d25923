import type { ElementContent } from "hast";
import { h } from "hastscript";
import { numbersIn } from "../../document/equations.js";
import { text } from "../../document/tree.js";
import { definitionsFor } from "../../syntax/latex/preamble.js";
import type { NodeOf } from "../../syntax/tree.js";
import type { Context, Counted } from "../context.js";
import { wordFor } from "../numbered-words.js";
import { labelAnchor } from "./cross-reference.js";

export const latex = (node: NodeOf<"latex">, context: Context) => formula(node, context).nodes;

/**
 * A formula, after an anchor for each `\label` in it but `ownName`. Each numbered row takes a number. The whole is
 * counted as the first, unless it is a `float`, such as an algorithm.
 */
export function formula(
  node: NodeOf<"latex">,
  context: Context,
  { ownName, float }: { ownName?: string | undefined; float?: Counted | undefined } = {},
): { nodes: ElementContent[]; counted?: Counted } {
  const { open, value, close, display, position } = node;
  const { counters, exportOptions, options } = context;
  if (exportOptions.tex === "verbatim") return { nodes: [text(open + value + close)] };

  const definitions = definitionsFor(value, context.text.preamble?.definitions ?? []);
  const dataMacros = definitions.length ? JSON.stringify(definitions) : undefined;
  const properties = { dataLine: position.start.line, dataMacros };
  if (display === "inline") return { nodes: [h("span.math-inline", properties, value)] };

  const { first, labels, last } = numbersIn(value, counters.get("equation") ?? 0);
  counters.set("equation", last);
  const countedAs = (number: string | undefined) =>
    float ?? (number ? { word: wordFor("equation", options.language), number } : undefined);
  const anchors = [...labels].flatMap(([name, number]) =>
    name === ownName ? [] : labelAnchor(name, countedAs(number), node, context),
  );
  return { nodes: [...anchors, h("span.math-display", properties, value)], counted: countedAs(first) };
}
