import type { ElementContent } from "hast";
import { h } from "hastscript";
import { dedent } from "../../syntax/lines.js";
import type { NodeOf } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { formula } from "../objects/latex.js";
import { captionLabel, captionOf, named, nameOf, nextOf } from "./affiliated.js";

const FLOAT = /^\s*\\begin\{(?:(algorithm)|(?:sideways|long)?(table)|(?:sideways|wrap)?figure)\*?\}/;

/** A LaTeX environment. One that is no math stays TeX, so it keeps its indentation, and gets the number of its caption. */
export function equation(node: NodeOf<"latex">, context: Context): ElementContent[] {
  const value = dedent(node.value.split("\n").map((line) => line.trimEnd())).join("\n");
  const [isFloat, algorithm, table] = FLOAT.exec(value) ?? [];
  const kind = algorithm || /^\\begin\{algorithmic\}/.test(value) ? "algorithm" : table ? "table" : "figure";
  const isDrawn = isFloat || /^\\begin\{(?:algorithmic|tikz\w+)\}/.test(value);
  const caption = isDrawn ? captionOf(node, kind, context) : undefined;
  const float = caption?.counted ?? (isFloat && value.includes("\\caption") ? nextOf(kind, context) : undefined);

  const { nodes, counted } = formula({ ...node, value }, context, { ownName: nameOf(node, context), float });
  const element = float
    ? h("figure.environment", h("figcaption", caption?.nodes ?? captionLabel(float, "")), nodes)
    : h("div.equation", nodes);
  return named(element, node, context, counted);
}
