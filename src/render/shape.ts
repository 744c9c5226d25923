import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { eachElement, hasClass, isHeading, mapElements } from "../document/tree.js";
import { shiftHeadings } from "./excerpt.js";

/** What an element of Org is on a page, by the name that org-transclusion's `:exclude-elements` has for it. */
const ELEMENTS: Record<string, (element: Element) => boolean> = {
  headline: (element) => isHeading(element),
  paragraph: ({ tagName }) => tagName === "p",
  "plain-list": ({ tagName }) => /^[oud]l$/.test(tagName),
  table: ({ tagName }) => tagName === "table",
  "quote-block": ({ tagName }) => tagName === "blockquote",
  "src-block": (element) =>
    hasClass(element, "listing") || (element.tagName === "pre" && !hasClass(element, "example")),
  "example-block": (element) => element.tagName === "pre" && hasClass(element, "example"),
  "special-block": (element) => hasClass(element, "block"),
  "latex-environment": (element) => hasClass(element, "equation"),
};

/** Takes out what had to stay until embeds were cut and filled in: unshown headings, and what a transclusion excludes. */
export function shapeOutline(body: ElementContent[]): ElementContent[] {
  return mapElements(body, (element) => {
    const { dataUnshown, dataTranscluded } = element.properties;
    if (dataUnshown !== undefined) return anchorsOf(element);
    return dataTranscluded === undefined ? undefined : transcluded(element);
  });
}

/** What is left of an element that does not show. Links may lead to it, or to what it held. */
function anchorsOf(element: Element): Element[] {
  const anchors: Element[] = [];
  eachElement([element], ({ properties: { id } }) => !id || anchors.push(h("span", { id })));
  return anchors;
}

function transcluded({ properties, children }: Element): ElementContent[] {
  const names = String(properties.dataTranscluded).split(" ");
  const tests = names.flatMap((name) => (Object.hasOwn(ELEMENTS, name) && ELEMENTS[name]) || []);
  const kept = mapElements(children, (element) =>
    tests.some((test) => test(element)) ? anchorsOf(element) : undefined,
  );
  if (properties.dataLevel) shiftHeadings(kept, Number(properties.dataLevel));
  return kept;
}
