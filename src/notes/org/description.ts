import { asScript, curlQuotes, setDashes } from "../../syntax/punctuation.js";
import type { Node } from "../../syntax/tree.js";
import { mapNodes, textAt } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";

/** A description as one line of plain text, with the dashes, quotes and powers that it would have in the body. */
export function typesetWords(nodes: Node[], options: Record<string, string>, language: string): string {
  const openQuotes = new Set<string>();
  let before = " ";
  const typeset = mapNodes(structuredClone(nodes), (node) => {
    if (node.type === "emphasis" && (node.tag === "sub" || node.tag === "sup"))
      return [textAt(node, asScript(plainWords(node.children), node.tag))];
    if (node.type !== "text") {
      before = "x";
      return undefined;
    }
    const curled =
      (options["'"] ?? "nil") === "nil" ? node.value : curlQuotes(node.value, before, language, openQuotes);
    before = node.value.at(-1) ?? before;
    return [textAt(node, options["-"] === "nil" ? curled : setDashes(curled))];
  });
  return plainWords(typeset);
}
