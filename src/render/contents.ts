import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Ids } from "../document/ids.js";
import { eachElement, hasClass, isHeading, isWording, mapElements } from "../document/tree.js";
import { fragmentOf } from "../links/routes.js";

export interface ContentsEntry {
  id: string;
  level: number;
  label: ElementContent[];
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
  for (const { id, level, label } of entries) {
    if (level >= top + depth) continue;
    while ((open.at(-1)?.level ?? -1) >= level) open.pop();
    const parent = open.at(-1)?.item;
    if (parent?.children.length === 1) parent.children.push(h("ol"));
    const item = h("li", h("a", { href: fragmentOf(id) }, label));
    ((parent?.children[1] as Element | undefined) ?? root).children.push(item);
    open.push({ level, item });
  }
  return root.children.length ? root : undefined;
}

/** Puts a list wherever the author asked for one. */
export function fillContentsSlots(
  body: ElementContent[],
  headings: ContentsEntry[],
  ids: Ids,
  label: string,
): ElementContent[] {
  let count = 0;
  return mapElements(body, ({ properties: { dataSlot, dataOf, dataDepth, dataUnder } }) => {
    if (dataSlot !== "contents") return undefined;
    const entries = dataOf === "headlines" ? under(headings, dataUnder) : captionsOf(body, dataOf === "tables", ids);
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

function captionsOf(body: ElementContent[], ofTables: boolean, ids: Ids): ContentsEntry[] {
  const entries: ContentsEntry[] = [];
  eachElement(body, (element) => {
    const [caption] = element.children;
    const isWanted = ofTables ? element.tagName === "table" : hasClass(element, "listing");
    if (!isWanted || caption?.type !== "element" || !caption.tagName.endsWith("caption")) return;
    element.properties.id ??= ids.claim(ofTables ? "table" : "listing");
    entries.push({ id: String(element.properties.id), level: 1, label: labelOf(caption.children) });
  });
  return entries;
}
