import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { eachElement, lineOf } from "../../document/tree.js";
import { mediaKind } from "../../document/urls.js";
import type { Context } from "../context.js";
import { parseElements } from "../nest.js";
import { expandLeadingMacros } from "../objects/macro.js";
import type { ElementOf } from "../syntax.js";
import { addAttributes, captionOf, described, htmlAttributes, named } from "./affiliated.js";

export function paragraph(element: ElementOf<"paragraph">, context: Context): ElementContent[] {
  const expanded =
    context.text.macros.length && !context.expanding.length && expandLeadingMacros(element.lines, context);
  if (expanded) {
    context.expanding.push("a line");
    const nodes = context.elements(parseElements(expanded, context.file));
    context.expanding.pop();
    return nodes;
  }
  const children = context.objects(element.lines);
  if (children.every((node) => node.type === "text" && !node.value.trim())) return [];
  const [only] = children;
  if (children.length === 1 && only?.type === "element" && only.properties.dataSlot) return [only];

  const images: Element[] = [];
  eachElement(children, (node) => isImage(node, context) && images.push(node));
  const [image] = images;
  if (!image) return described(h("p", children), element, context);

  addAttributes(image, htmlAttributes(element, context));
  const isAlone = children.length === 1 && (only === image || (only?.type === "element" && only.tagName === "a"));
  if (!isAlone) return named(h("p", children), element, context);
  const caption = captionOf(element, "figure", context);
  if (caption && !image.properties.alt) image.properties.alt = lineOf(caption.nodes);
  return named(h("figure", children, caption && h("figcaption", caption.nodes)), element, context, caption?.number);
}

function isImage({ tagName, properties }: Element, { draft }: Context): boolean {
  const reference = draft.references[Number(properties.dataRef)];
  if (reference?.use !== "show") return tagName === "img";
  return mediaKind(reference.written) !== undefined;
}
