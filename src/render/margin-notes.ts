import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { eachElement, hasClass, isBlock, mapElements, textOf } from "../document/tree.js";
import { fragmentOf } from "../links/routes.js";

/** A longer footnote would push the next far from its mark. */
const LONGEST = 700;
/** What stands inside these cannot reach the margin. */
const ENCLOSING = /^(?:a|details|figure|h[1-6]|nav|pre|section|table)$/;
const BOXES = ["callout", "block"];
const MEDIA = /^(?:audio|embed|iframe|img|input|object|script|style|video)$/;

/**
 * Puts a copy of each short footnote after its first mark, for the theme to set in the margin. The copy is hidden
 * until a stylesheet shows it, and always from screen readers, which have the footnote itself.
 */
export function addMarginNotes(body: ElementContent[]): void {
  const waiting = new Map<unknown, Element>();
  const endnotes = body.filter((node) => node.type === "element" && node.properties.role === "doc-endnotes");
  eachElement(endnotes, (item) => {
    if (item.tagName === "li") waiting.set(fragmentOf(String(item.properties.id)), item);
    return item.tagName !== "li";
  });
  if (!waiting.size) return;

  const withCopy = (node: ElementContent): ElementContent[] => {
    const mark = node.type === "element" && node.tagName === "sup" ? node.children[0] : undefined;
    if (mark?.type !== "element" || mark.properties.role !== "doc-noteref") return [node];
    const footnote = waiting.get(mark.properties.href);
    waiting.delete(mark.properties.href);
    return footnote && fitsMargin(footnote) ? [node, copyOf(footnote, mark)] : [node];
  };
  eachElement(body, (element) => {
    if (ENCLOSING.test(element.tagName) || BOXES.some((name) => hasClass(element, name))) return false;
    element.children = element.children.flatMap(withCopy);
    return true;
  });
}

function fitsMargin({ children }: Element): boolean {
  let isProse = true;
  eachElement(children, (element) => {
    const { tagName } = element;
    const isWide = hasClass(element, "formula") || (isBlock(element) && tagName !== "p" && tagName !== "br");
    if (isWide || MEDIA.test(tagName)) isProse = false;
  });
  return isProse && textOf(children).length <= LONGEST;
}

function copyOf(footnote: Element, mark: Element): Element {
  const words = mapElements(structuredClone(footnote.children), (element) => {
    const { id, role, ...properties } = element.properties;
    if (role === "doc-backlink") return [];
    // It stands inside a paragraph, so it can hold none.
    if (element.tagName === "p") return [h("span.paragraph", { dir: properties.dir as string }, element.children)];
    return [{ ...element, properties: element.tagName === "a" ? { ...properties, tabIndex: -1 } : properties }];
  });
  const properties = { dataUi: "", dataNumber: textOf(mark.children), hidden: true, ariaHidden: "true" };
  return h("small.margin-note", properties, words);
}
