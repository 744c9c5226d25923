import type { ElementContent } from "hast";
import { asScript } from "../syntax/punctuation.js";
import { isWording, lineOf, text } from "./tree.js";

/** The words of `nodes` on one line, for a reader who sees no markup: `10³`, where `lineOf` has `103`. */
export const typesetLine = (nodes: ElementContent[]): string => lineOf(nodes.map(withPlainScripts));

function withPlainScripts(node: ElementContent): ElementContent {
  if (node.type !== "element" || !isWording(node)) return node;
  const { tagName, children } = node;
  if (tagName === "sup" || tagName === "sub") return text(asScript(typesetLine(children), tagName));
  return { ...node, children: children.map(withPlainScripts) };
}
