import type { ElementContent } from "hast";
import { hasClass, lineOf } from "../document/tree.js";

const LONGEST = 280;

/** The first paragraph's words, cut at a sentence or a word if they are long. A note with none lends its first item. */
export function summaryOf(body: ElementContent[]): string {
  const first =
    firstOf(body, /^p$/, /^(?:div|section|article|blockquote)$/) ??
    firstOf(body, /^(?:li|p)$/, /^(?:div|[ou]l)$/) ??
    "";
  if (first.length <= LONGEST) return first;
  const head = first
    .slice(0, LONGEST)
    .toWellFormed()
    .replace(/\ufffd$/, "");
  return /^.{100,}(?:[.!?](?=\s)|[。！？])/.exec(head)?.[0] ?? `${head.replace(/[\s,;:]+\S{0,30}$/, "")}…`;
}

function firstOf(nodes: ElementContent[], wanted: RegExp, through: RegExp): string | undefined {
  for (const node of nodes) {
    if (
      node.type !== "element" ||
      node.properties.role ||
      node.properties.dataUi !== undefined ||
      hasClass(node, "callout")
    )
      continue;
    const words = wanted.test(node.tagName)
      ? lineOf(node.children.filter(isInline))
      : through.test(node.tagName) && firstOf(node.children, wanted, through);
    if (words) return words;
  }
  return undefined;
}

const isInline = (node: ElementContent) =>
  node.type !== "element" ||
  !(/^[oud]l$/.test(node.tagName) || hasClass(node, "math-display") || hasClass(node, "formula"));

/** Minutes to read: 220 words, or 500 Chinese or Japanese characters, to the minute. */
export function minutesOf(words: string): number {
  const characters = words.match(/[\u3040-\u30ff\u3400-\u9fff]/g)?.length ?? 0;
  return Math.max(1, Math.round((words.match(/\s\S/g)?.length ?? 0) / 220 + characters / 500));
}
