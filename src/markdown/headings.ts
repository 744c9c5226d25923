import type { Element, ElementContent } from "hast";
import type { Draft } from "../document/draft.js";
import { slugOf } from "../document/ids.js";
import { eachElement, isHeading, lineOf, text } from "../document/tree.js";

const rankOf = ({ tagName }: Element) => Number(tagName[1]);

/** Settles the title, makes the top level `h2`, and gives each heading an anchor. Returns the body. */
export function settleHeadings(
  body: ElementContent[],
  title: string | undefined,
  name: string,
  draft: Draft,
): ElementContent[] {
  let headings: Element[] = [];
  eachElement(body, (element) => !isHeading(element) || headings.push(element));
  const [first, ...others] = headings;
  const opens = first === body.find((node) => node.type !== "text" || node.value.trim());
  // The first of several sections is no title.
  const isTitle = first && (rankOf(first) === 1 || (opens && others.every((other) => rankOf(other) > rankOf(first))));
  const words = first ? lineOf(first.children) : "";
  const isMoved = isTitle && opens && (title === undefined || (rankOf(first) === 1 && slugOf(title) === slugOf(words)));
  const own = title === undefined && isTitle && words ? (isMoved ? first.children : [text(words)]) : undefined;
  const marks: Element[] = [];
  if (isMoved && !own) eachElement(first.children, (element) => !element.properties.dataAside || marks.push(element));
  draft.asides.set("title", own ?? [text(title ?? name), ...marks]);
  if (isMoved) headings = others;

  const top = headings.reduce((least, heading) => Math.min(least, rankOf(heading)), 6);
  for (const { properties } of headings) if (properties.id) draft.ids.reserve(String(properties.id));
  for (const heading of headings) {
    const level = rankOf(heading) - top + 1;
    const text = lineOf(heading.children);
    const customId = heading.properties.id as string | undefined;
    const id = customId ?? draft.ids.claim(slugOf(text) || "section");
    draft.anchors.push({ id, kind: "heading", names: [text], text, level, customId });
    Object.assign(heading, { tagName: `h${Math.min(level + 1, 6)}`, properties: { ...heading.properties, id } });
  }
  return isMoved ? body.filter((node) => node !== first) : body;
}
