// What backlinks are made of: where a page mentions others, and where in it a mention may lead.
import type { Element, ElementContent } from "hast";
import type { Anchor, Document } from "../document/document.js";
import { type Ids, slugOf } from "../document/ids.js";
import { eachElement, lineOf } from "../document/tree.js";
import type { ContentsEntry } from "./contents.js";
import { type Sentence, sentencesIn } from "./sentence.js";

/** A link to a page, or an embed of it, while the tree is still being made. */
export interface Mentioning {
  /** The link, or what holds the embedded text. */
  element: Element;
  /** The block in whose running text a link stands. An embed has none. */
  block: Element | undefined;
  route: string;
  /** The id that it points to. Empty for the whole page. */
  anchor: string;
  /** The words of the nearest heading with an ID that it stands under. */
  node: string | undefined;
}

export interface Mention extends Sentence, Pick<Mentioning, "anchor" | "node"> {
  /** The id of the link, or of the embed. Empty for one that stands above the body. */
  id: string;
  isEmbed: boolean;
}

/** How the ids that `markMentions` gives begin. */
export const MENTION = "_to-";

const NO_SENTENCE: Sentence = { before: "", text: "", after: "" };

/** The headings that Org-roam takes for nodes, by their ids on the page. */
export function nodesOf({ anchors }: Document): Map<string, Anchor> {
  const nodes = anchors.filter(({ id, kind, nodeId }) => id && kind === "heading" && nodeId);
  return new Map(nodes.map((node) => [node.id, node]));
}

/** A link has a sentence to show, so it goes before an embed. */
const linksFirst = (all: Mentioning[]) => all.toSorted((a, b) => Number(!a.block) - Number(!b.block));

/** Gives each mention an id, for its backlink to lead to. */
export function markMentions(all: Mentioning[], ids: Ids): void {
  for (const { element, route } of linksFirst(all)) element.properties.id ??= ids.claim(MENTION + slugOf(route));
}

export function mentionsByRoute(all: Mentioning[]): Map<string, Mention[]> {
  const links = new Set(all.map(({ element }) => element));
  const blocks = new Set(all.flatMap(({ block }) => block ?? []));
  const sentences = new Map([...blocks].flatMap((block) => [...sentencesIn(block, links)]));
  const byRoute = new Map<string, Mention[]>();
  for (const { element, block, route, anchor, node } of linksFirst(all)) {
    const sentence = block ? sentences.get(element) : NO_SENTENCE;
    if (!sentence) continue;
    if (!byRoute.has(route)) byRoute.set(route, []);
    byRoute.get(route)?.push({ ...sentence, id: String(element.properties.id ?? ""), isEmbed: !block, anchor, node });
  }
  return byRoute;
}

/** For each of `anchors` that is one of `headings` or stands under one, that heading's words. */
export function headingsAbove(
  body: ElementContent[],
  headings: ContentsEntry[],
  anchors: Anchor[],
): [anchor: string, heading: string][] {
  const labels = new Map(headings.map(({ id, label }) => [id, label]));
  const byId = new Map(anchors.map((anchor) => [anchor.id, anchor]));
  const found: [string, string][] = [];
  let above = "";
  eachElement(body, ({ properties }) => {
    const id = String(properties.id);
    const anchor = byId.get(id);
    const label = labels.get(id);
    const own = anchor?.kind === "heading" ? anchor.text : undefined;
    if (label) above = own ?? lineOf(label);
    if (anchor && (own ?? above)) found.push([id, own ?? above]);
    return properties.role !== "doc-endnotes";
  });
  return found;
}
