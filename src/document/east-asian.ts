import type { ElementContent, Text } from "hast";
import { isBlock } from "./tree.js";

// Korean is not here: it puts spaces between words.
const WIDE = "[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\u3000-\\u303f\\u30fb\\u30fc\\uff01-\\uff9f]";
const ANY = new RegExp(WIDE, "u");
const BREAK = new RegExp(`(?<=${WIDE}[”’…—]?)\\n(?=[“‘…—]?${WIDE})`, "gu");

/** Joins wrapped lines of Chinese and Japanese, where a browser would put a space. */
export function joinEastAsianLines(nodes: ElementContent[]): void {
  let run: Text[] = [];
  const flush = () => {
    if (run.some(({ value }) => ANY.test(value))) {
      for (const [at, node] of run.entries()) {
        const before = run[at - 1]?.value.slice(-3) ?? "";
        const after = run[at + 1]?.value.slice(0, 3) ?? "";
        const joined = (before + node.value + after).replace(BREAK, "\0");
        node.value = joined.slice(before.length, joined.length - after.length).replaceAll("\0", "");
      }
    }
    run = [];
  };
  const visit = (children: ElementContent[]) => {
    for (const node of children) {
      if (node.type === "text") run.push(node);
      if (node.type !== "element") continue;
      if (isBlock(node)) flush();
      if (!/^(?:pre|script|style|textarea)$/.test(node.tagName)) visit(node.children);
      if (isBlock(node)) flush();
    }
  };
  visit(nodes);
  flush();
}
