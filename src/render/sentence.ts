import type { Element } from "hast";
import { type Ids, slugOf } from "../document/ids.js";
import { isBlock, isWording, leafText, squeeze } from "../document/tree.js";
import type { Assembly } from "./assembly.js";

/** The words around a link. */
export interface Sentence {
  before: string;
  text: string;
  after: string;
  /** The id of the link, or of the embed. Empty for one that stands above the body. */
  id: string;
}

const REACH = 140;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|cf|vs|al|[A-Z]|Mrs?|Dr|St))[.!?]["”’)]?(?=\s+[^\p{Ll}])|[。！？\n]/gu;

const idOf = (element: Element | undefined) => String(element?.properties.id ?? "");

/** How the ids that `markMentions` gives begin. */
export const MENTION = "_to-";

/** Gives an id to the first link to each page, or else its first embed, for that page's backlink to lead to. */
export function markMentions(linking: Assembly["linking"], embedded: Assembly["embedded"], ids: Ids): void {
  const first = new Map<string, Element>();
  for (const [, routes] of linking) for (const [link, route] of routes) if (!first.has(route)) first.set(route, link);
  for (const [route, frame] of embedded) if (frame && !first.has(route)) first.set(route, frame);
  for (const [route, { properties }] of first) properties.id ??= ids.claim(MENTION + slugOf(route));
}

/** For each route, the sentence of the first link to it. A page that is only `embedded` has none. */
export function firstSentences(linking: Assembly["linking"], embedded: Assembly["embedded"]): [string, Sentence][] {
  const first = new Map<string, Sentence>();
  for (const [route, frame] of embedded)
    if (!first.has(route)) first.set(route, { before: "", text: "", after: "", id: idOf(frame) });
  for (const [block, routes] of linking) {
    for (const [link, sentence] of sentencesIn(block, new Set(routes.keys()))) {
      const route = routes.get(link) as string;
      if (!first.get(route)?.text) first.set(route, sentence);
    }
  }
  return [...first];
}

/** The sentence around each of `links`, which stand in the running text of `block`. */
function sentencesIn(block: Element, links: Set<Element>): Map<Element, Sentence> {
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
      id: idOf(link),
    });
  }
  return sentences;
}
