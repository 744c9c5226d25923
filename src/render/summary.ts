import type { ElementContent } from "hast";
import { hasClass } from "../document/tree.js";
import { typesetLine } from "../document/typeset-line.js";

const LONGEST = 280;

const paragraphIn = (nodes: ElementContent[]) => firstOf(nodes, /^p$/, /^(?:div|section|article|blockquote)$/);

/**
 * The paragraphs above the author's mark `more`. With none, it is the first paragraph's words, cut at a sentence or a
 * word if they are long. A note with no paragraph lends its first item.
 */
export function summaryOf(body: ElementContent[]): string {
  const end = body.findIndex((node) => node.type === "element" && node.properties.dataSlot === "more");
  const chosen = body.slice(0, Math.max(end, 0)).flatMap((node) => paragraphIn([node]) ?? []);
  if (chosen.length) return chosen.join(" ");

  const first = paragraphIn(body) ?? firstOf(body, /^(?:li|p)$/, /^(?:div|[ou]l)$/) ?? "";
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
      ? typesetLine(node.children.filter(isInline))
      : through.test(node.tagName) && firstOf(node.children, wanted, through);
    if (words) return words;
  }
  return undefined;
}

const isInline = (node: ElementContent) =>
  node.type !== "element" ||
  !(
    /^[oud]l$/.test(node.tagName) ||
    hasClass(node, "math-display") ||
    hasClass(node, "formula") ||
    hasClass(node, "statement-head")
  );

/** Minutes to read: 220 words, or 500 Chinese or Japanese characters, to the minute. */
export function minutesOf(words: string): number {
  const characters = words.match(/[\u3040-\u30ff\u3400-\u9fff]/g)?.length ?? 0;
  return Math.max(1, Math.round((words.match(/\s\S/g)?.length ?? 0) / 220 + characters / 500));
}
