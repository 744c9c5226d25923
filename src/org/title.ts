import type { ElementContent } from "hast";
import { hasClass, lineOf } from "../document/tree.js";
import { curlQuotes, setDashes } from "../syntax/punctuation.js";
import type { Node, NodeOf } from "../syntax/tree.js";
import { childrenOf, findAll } from "../syntax/walk.js";
import { plainWords } from "../syntax/words.js";
import { type Context, isOff, isOn } from "./context.js";

/** Sets the dashes and quotes of a title. That waits until its address has been made of it as it was typed. */
export function typesetTitle(title: ElementContent[], context: Context): void {
  const openQuotes = new Set<string>();
  let before = " ";
  function typeset(nodes: ElementContent[]): void {
    for (const node of nodes) {
      if (node.type === "text") {
        const { value } = node;
        const curled = isOn(context, "'") ? curlQuotes(value, before, context.options.language, openQuotes) : value;
        node.value = isOff(context, "-") ? curled : setDashes(curled);
        before = value.at(-1) ?? before;
      } else if (node.type !== "element") continue;
      else if (node.tagName === "code" || hasClass(node, "math-inline") || hasClass(node, "timestamp")) before = "x";
      else if (node.properties.href !== lineOf(node.children)) typeset(node.children);
    }
  }
  typeset(title);
}

/** The heading that opens the body, if it says nothing but the title again. */
export function repeatedTitle(title: Node | undefined, body: Node[]): NodeOf<"headline"> | undefined {
  const isSetting = (node: Node) => node.type === "export" || (node.type === "keyword" && !node.children);
  const first = body.flatMap(childrenOf).find((node) => !isSetting(node));
  if (!title || first?.type !== "headline" || first.role || first.todo || first.priority || first.tags?.length)
    return undefined;
  const saysMore = (["link", "footnote.reference", "citation"] as const).some((type) => findAll([first], type).length);
  const wordsOf = (node: Node) => plainWords(childrenOf(node)).toLowerCase();
  return !saysMore && wordsOf(first) === wordsOf(title) ? first : undefined;
}
