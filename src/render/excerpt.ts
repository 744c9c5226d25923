import type { Element, ElementContent } from "hast";
import type { Anchor } from "../document/document.js";
import { eachElement, isHeading } from "../document/tree.js";
import { anchorsUnder } from "../links/catalogue.js";

/** The part of `body` that `anchor` stands for: a heading's section, or the block around any other anchor. */
export function excerptOf(
  body: ElementContent[],
  anchor: Anchor,
  anchors: Anchor[],
  onlyContents: boolean,
): ElementContent[] {
  const found = locate(body, anchor.id);
  if (!found) return [];
  const { element, siblings, ancestors } = found;
  if (!isHeading(element)) {
    const block = [element, ...ancestors].find(
      ({ tagName }) => !/^(?:a|span|em|strong|u|del|code|mark|su[bp]|t[dhr]|thead|tbody|d[dt])$/.test(tagName),
    );
    const list = block?.tagName === "li" ? ancestors.find(({ children }) => children.includes(block)) : undefined;
    return block ? [list ? { ...list, children: [block] } : block] : [];
  }
  const below = new Set(anchorsUnder(anchors, anchor).map(({ id }) => id));
  const after = siblings.slice(siblings.indexOf(element) + 1);
  const ends = (node: ElementContent) =>
    isHeading(node) && !below.has(String(node.properties.id)) && node.tagName <= element.tagName;
  const end = after.findIndex(ends);
  return [...(onlyContents ? [] : [element]), ...after.slice(0, end < 0 ? undefined : end)];
}

function locate(
  siblings: ElementContent[],
  id: string,
): { element: Element; siblings: ElementContent[]; ancestors: Element[] } | undefined {
  for (const element of siblings) {
    if (element.type !== "element") continue;
    if (element.properties.id === id) return { element, siblings, ancestors: [] };
    const found = locate(element.children, id);
    found?.ancestors.push(element);
    if (found) return found;
  }
  return undefined;
}

/** Moves the headings in `nodes` so that the highest is one below `level`. */
export function shiftHeadings(nodes: ElementContent[], level: number): void {
  const headings: Element[] = [];
  eachElement(nodes, (element) => !isHeading(element) || headings.push(element));
  const rank = ({ tagName }: Element) => Number(tagName[1]);
  const shift = level + 1 - headings.reduce((least, heading) => Math.min(least, rank(heading)), 6);
  for (const heading of headings) heading.tagName = `h${Math.min(rank(heading) + shift, 6)}`;
}
