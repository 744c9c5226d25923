import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Ids } from "../document/ids.js";
import { eachElement, hasClass, isHeading, isWording, mapElements } from "../document/tree.js";
import { fragmentOf } from "../links/routes.js";

export interface ContentsEntry {
  id: string;
  level: number;
  label: ElementContent[];
  /** The author wants it in no list. */
  isUnlisted?: boolean;
}

/** The page's own headings: not those of embeds, quotes or footnotes. */
export function headingsOf(body: ElementContent[]): ContentsEntry[] {
  const entries: ContentsEntry[] = [];
  eachElement(body, (element) => {
    if (isHeading(element) && element.properties.id) {
      entries.push({
        id: String(element.properties.id),
        level: Number(element.tagName[1]) - 1,
        label: labelOf(element.children),
        isUnlisted: hasClass(element, "notoc"),
      });
    }
    const { tagName, properties } = element;
    const isQuoted =
      hasClass(element, "embed") ||
      tagName === "blockquote" ||
      properties.dataCallout ||
      hasClass(element, "canvas-plane");
    return !isQuoted && tagName !== "p" && properties.role !== "doc-endnotes";
  });
  return entries.filter(({ label }) => label.length);
}

/** A heading's words, fit to stand inside a link. */
function labelOf(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] => {
    if (node.type !== "element") return [node];
    if (!isWording(node) && !hasClass(node, "section-number")) return [];
    const children = labelOf(node.children);
    return node.tagName === "a" ? children : [{ ...node, properties: { ...node.properties, id: undefined }, children }];
  });
}

/** Nested lists of links to `entries`, down to `depth` levels below the highest. */
export function contentsList(entries: ContentsEntry[], depth: number): Element | undefined {
  const top = entries.reduce((least, { level }) => Math.min(least, level), 6);
  const root = h("ol");
  const open: { level: number; item: Element }[] = [];
  for (const { id, level, label, isUnlisted } of entries) {
    if (isUnlisted || level >= top + depth) continue;
    while ((open.at(-1)?.level ?? -1) >= level) open.pop();
    const parent = open.at(-1)?.item;
    if (parent?.children.length === 1) parent.children.push(h("ol"));
    const item = h("li", h("a", { href: fragmentOf(id) }, label));
    ((parent?.children[1] as Element | undefined) ?? root).children.push(item);
    open.push({ level, item });
  }
  return root.children.length ? root : undefined;
}

/** Puts a list wherever the author asked for one. The summary has been made by now, so the mark for its end goes. */
export function fillContentsSlots(
  body: ElementContent[],
  headings: ContentsEntry[],
  ids: Ids,
  label: string,
): ElementContent[] {
  let count = 0;
  return mapElements(body, ({ properties: { dataSlot, dataOf, dataDepth, dataUnder } }) => {
    if (dataSlot === "more") return [];
    if (dataSlot !== "contents") return undefined;
    const entries = dataOf === "headlines" ? under(headings, dataUnder) : captionsOf(body, String(dataOf), ids);
    const list = contentsList(entries, Number(dataDepth) || 6);
    return list ? [h("nav.contents-inline", { ariaLabel: `${label} ${++count}` }, list)] : [];
  });
}

function under(headings: ContentsEntry[], id: unknown): ContentsEntry[] {
  const at = headings.findIndex((heading) => heading.id === id);
  const after = headings.slice(at + 1);
  const end = after.findIndex(({ level }) => level <= (headings[at]?.level ?? 0));
  return after.slice(0, end < 0 ? undefined : end);
}

function listOf(element: Element): string | undefined {
  if (element.tagName === "table") return "tables";
  if (element.tagName !== "figure" || hasClass(element, "environment")) return undefined;
  return hasClass(element, "listing") ? "listings" : "figures";
}

/** `list` is `tables`, `listings` or `figures`. */
function captionsOf(body: ElementContent[], list: string, ids: Ids): ContentsEntry[] {
  const entries: ContentsEntry[] = [];
  eachElement(body, (element) => {
    if (listOf(element) !== list) return;
    const caption = element.children.find((node) => node.type === "element" && node.tagName.endsWith("caption"));
    if (caption?.type !== "element") return;
    element.properties.id ??= ids.claim(list.slice(0, -1));
    entries.push({ id: String(element.properties.id), level: 1, label: labelOf(caption.children) });
  });
  return entries;
}
