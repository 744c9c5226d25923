import type { ElementContent } from "hast";
import { curlQuotes, setDashes } from "../document/punctuation.js";
import { eachElement, isBlock } from "../document/tree.js";

/** Curls quotes and sets dashes, but not in code, math, bare addresses, or between the author's own tags for code. */
export function punctuate(nodes: ElementContent[], language: string): void {
  let before = " ";
  let inRawCode = false;
  const visit = (children: ElementContent[]) => {
    for (const node of children) {
      const isLiteral = node.data?.isLiteral;
      node.data = node.position = undefined;
      if (node.type === "text") {
        const { value } = node;
        if (!isLiteral && !inRawCode) node.value = setDashes(curlQuotes(value, before, language));
        before = value.at(-1) ?? before;
      } else if (node.type !== "element") {
        const [, closes] = /^<(\/?)(?:code|kbd|samp|pre|script|style|tt)\b[^<]*$/i.exec(node.value) ?? [];
        if (closes !== undefined) inRawCode = !closes;
      } else if (isLiteral || node.tagName === "code" || node.properties.dataLine) {
        before = "x";
        eachElement([node], ({ children: inner }) => {
          for (const each of inner) each.data = each.position = undefined;
        });
      } else {
        if (isBlock(node)) before = " ";
        visit(node.children);
      }
    }
  };
  visit(nodes);
}
