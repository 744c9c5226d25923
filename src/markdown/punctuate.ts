import type { ElementContent } from "hast";
import { isBlock } from "../document/tree.js";
import { curlQuotes, setDashes } from "../syntax/punctuation.js";

/** Text that is meant as it stands: an address, or what the author escaped. */
export const literal = (value: string): ElementContent => ({ type: "text", value, data: {} });

/** Curls quotes and sets dashes, but not in code, math, bare addresses, or between the author's own tags for code. */
export function punctuate(nodes: ElementContent[], language: string): void {
  let before = " ";
  const open = new Set<string>();
  let inRawCode = false;
  const visit = (children: ElementContent[]) => {
    for (const node of children) {
      const isLiteral = node.data !== undefined;
      if (isLiteral) node.data = undefined;
      if (node.type === "text") {
        const { value } = node;
        if (!isLiteral && !inRawCode) node.value = setDashes(curlQuotes(value, before, language, open));
        before = value.at(-1) ?? before;
      } else if (node.type !== "element") {
        const [, closes] = /^<(\/?)(?:code|kbd|samp|pre|script|style|tt)\b[^<]*$/i.exec(node.value) ?? [];
        if (closes !== undefined) inRawCode = !closes;
      } else if (node.tagName === "code" || node.properties.dataLine) before = "x";
      else {
        if (isBlock(node)) before = " ";
        if (isBlock(node) && node.tagName !== "br") open.clear();
        visit(node.children);
      }
    }
  };
  visit(nodes);
}
