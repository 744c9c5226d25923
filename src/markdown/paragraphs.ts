import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Draft } from "../document/draft.js";
import { mediaKind } from "../document/urls.js";

const referenceOf = (node: ElementContent | undefined, draft: Draft) =>
  node?.type === "element" ? draft.references[Number(node.properties.dataRef)] : undefined;

/** An embed steps out of its paragraph, and an image that stands alone is a figure. */
export function paragraph(element: Element, draft: Draft): ElementContent[] {
  const isEmbed = (node: ElementContent) => referenceOf(node, draft)?.use === "embed";
  const shows = (node: ElementContent) =>
    node.type === "text" ? !!node.value.trim() : node.type !== "element" || node.tagName !== "br";
  if (element.children.some(isEmbed)) {
    const parts: ElementContent[][] = [[]];
    for (const node of element.children) {
      if (isEmbed(node)) parts.push([node], []);
      else parts.at(-1)?.push(node);
    }
    const blocks = parts.flatMap((part, at) =>
      at % 2 ? part : part.some(shows) ? paragraph(h("p", part), draft) : [],
    );
    return Object.keys(element.properties).length ? [{ ...element, tagName: "div", children: blocks }] : blocks;
  }
  const [only, ...more] = element.children.filter(shows);
  if (!only && !element.properties.id) return [];
  const reference = referenceOf(only, draft);
  const isImage =
    reference?.use === "show"
      ? mediaKind(reference.written.replace(/#.*/, ""))
      : only?.type === "element" && only.tagName === "img";
  return [isImage && !more.length ? { ...element, tagName: "figure" } : element];
}

/** Another note's blocks cannot stand inside a heading or a span, so an embed there is a link. */
export function linkEmbeds({ tagName, children }: Element, draft: Draft): void {
  if (!/^(?:h\d|summary|a|em|strong|del|mark|su[bp])$/.test(tagName)) return;
  for (const child of children) {
    const reference = referenceOf(child, draft);
    if (reference?.use === "embed") reference.use = "link";
  }
}
