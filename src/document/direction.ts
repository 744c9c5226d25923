import type { Element, ElementContent } from "hast";
import { isWording } from "./tree.js";

export type Direction = "ltr" | "rtl";

const LANGUAGES = /^(?:ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(?:-|$)/i;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]|[\ud802\ud803\ud83a]/;

/** Lists and quotes are here for their bullets and bars. A table keeps the order of its columns. */
const DIRECTED = /^(?:blockquote|caption|d[dlt]|details|figcaption|h[1-6]|li|[ou]l|p|summary|t[dh])$/;

export const directionOf = (language: string): Direction => (LANGUAGES.test(language) ? "rtl" : "ltr");

/** Gives `dir` to each block that runs otherwise than what is around it. The author's own `dir` stands. */
export function setDirections(nodes: ElementContent[], around: Direction): void {
  if (around === "rtl" || hasRightToLeft(nodes)) direct(nodes, around);
}

const hasRightToLeft = (nodes: ElementContent[]): boolean =>
  nodes.some((node) => (node.type === "element" ? hasRightToLeft(node.children) : RIGHT_TO_LEFT.test(node.value)));

function direct(nodes: ElementContent[], around: Direction): void {
  for (const node of nodes) {
    if (node.type !== "element" || node.properties.dir) continue;
    const isDirected = DIRECTED.test(node.tagName) || node.properties.dataCallout;
    const isOwn = (child: ElementContent) => node.tagName !== "li" || !/^[ou]l$/.test((child as Element).tagName);
    const own = (isDirected && directionOfText(node.children.filter(isOwn))) || around;
    if (own !== around) node.properties.dir = own;
    direct(node.children, own);
  }
}

/** That of most of the words, so that a sentence may open with a foreign name; in a tie, that of the first. */
export function directionOfText(nodes: ElementContent[]): Direction | undefined {
  const words = proseOf(nodes)
    .replace(/\S+:\/\/\S+/g, "")
    .match(/\p{L}[\p{L}\p{M}]*/gu);
  if (!words) return undefined;
  const lead = words.reduce((sum, word) => sum + (RIGHT_TO_LEFT.test(word) ? 1 : -1), 0);
  return (lead ? lead > 0 : RIGHT_TO_LEFT.test(words[0])) ? "rtl" : "ltr";
}

/** Code, math and images' names say nothing of the language around them. */
const proseOf = (nodes: ElementContent[]): string =>
  nodes
    .map((node) => {
      if (node.type !== "element") return node.value;
      const isProse = isWording(node) && node.tagName !== "code" && !node.properties.dataLine;
      return isProse ? proseOf(node.children) : "";
    })
    .join(" ");
