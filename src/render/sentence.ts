import type { Element } from "hast";
import { isBlock, isWording, leafText, squeeze } from "../document/tree.js";

/** The words around a link. */
export interface Sentence {
  before: string;
  text: string;
  after: string;
}

const REACH = 140;
const SENTENCE_END =
  /(?<!\b(?:e\.g|i\.e|etc|cf|vs|al|[A-Z]|Mrs?|Dr|St|pp?|ch|chap|vol))[.!?]["”’)]?(?=\s+[^\p{Ll}])|[。！？\n]/gu;

/** The sentence around each of `links`, which stand in the running text of `block`. */
export function sentencesIn(block: Element, links: Set<Element>): Map<Element, Sentence> {
  let words = "";
  const spans = new Map<Element, [number, number]>();
  const visit = (element: Element) => {
    for (const node of element.children) {
      if (node.type !== "element") words += leafText(node).replaceAll("\n", " ");
      if (node.type !== "element" || !isWording(node)) continue;
      const start = words.length;
      if (isBlock(node)) words += "\n";
      else visit(node);
      if (links.has(node)) spans.set(node, [start, words.length]);
    }
  };
  visit(block);

  const sentences = new Map<Element, Sentence>();
  for (const [link, [start, end]] of spans) {
    const lead = words.slice(Math.max(0, start - REACH), start);
    const stop = [...`${lead}X`.matchAll(SENTENCE_END)].at(-1);
    const before = stop
      ? lead.slice(stop.index + stop[0].length)
      : start > REACH
        ? lead.replace(/^\S{0,30}/, "…")
        : lead;
    const rest = words.slice(end, end + REACH);
    const [close] = rest.matchAll(SENTENCE_END);
    const after = close
      ? rest.slice(0, close.index + close[0].length)
      : words.length > end + REACH
        ? rest.replace(/\s\S*$|$/, "…")
        : rest;
    const tidy = (part: string) => part.replace(/\s+/g, " ").toWellFormed();
    sentences.set(link, {
      before: tidy(before).trimStart(),
      text: squeeze(words.slice(start, end)),
      after: tidy(after).trimEnd(),
    });
  }
  return sentences;
}
