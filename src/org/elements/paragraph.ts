import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { eachElement, lineOf } from "../../document/tree.js";
import { mediaKind } from "../../document/urls.js";
import type { NodeOf } from "../../syntax/tree.js";
import { isBlank } from "../../syntax/walk.js";
import { type Context, prose } from "../context.js";
import { addAttributes, captionOf, hasCaption, htmlAttributes, named } from "./affiliated.js";

/** Attributes that mean nothing on any other element. */
const OF_IMAGES = /^(?:alt|width|height|srcSet|sizes|loading|decoding|controls|autoPlay|loop|muted|poster|preload)$/;
const OF_LINKS = /^(?:target|rel|download|hrefLang)$/;
/** LaTeX's commands for the printed page, which people put on lines of their own. */
const LAYOUT =
  /^\\(?:(?:new|clear|cleardouble)page|pagebreak|(?:big|med|small)skip|vfill|vspace|noindent|centering|FloatBarrier|appendix)\b/;

export function paragraph(element: NodeOf<"paragraph">, context: Context): ElementContent[] {
  if (element.children.every((node) => isBlank(node) || (node.type === "entity" && LAYOUT.test(node.written))))
    return [];
  const children = prose(element.children, context);
  if (children.every((node) => node.type === "text" && !node.value.trim())) return [];
  const [only] = children;
  if (children.length === 1 && only?.type === "element" && standsAlone(only, context)) return [only];

  const image = firstOf(children, (node) => isImage(node, context));
  const link = firstOf(children, (node) => node.tagName === "a" || node === image);
  const isLone = image && children.length === 1 && only === link;
  const isFigure = isLone || (hasCaption(element, context) && holdsOnlyFigures(children, context));
  const node = h(isFigure ? "figure" : "p", children);
  if (context.affiliated.has(element)) {
    // As in Emacs, the attributes go to the paragraph, its first link and the image in that link.
    const linked = link && firstOf([link], (inner) => inner === image);
    const takers = [...new Set([linked, isFigure ? undefined : node, link])];
    for (const [name, value] of Object.entries(htmlAttributes(element, context))) {
      const own = OF_IMAGES.test(name) ? [image ?? node] : OF_LINKS.test(name) ? [link ?? node] : takers;
      const present = own.filter((taker) => taker !== undefined);
      for (const taker of name === "id" ? present.slice(0, 1) : present) addAttributes(taker, { [name]: value });
    }
  }
  const caption = isFigure ? captionOf(element, "figure", context) : undefined;
  if (caption && image) image.properties.alt ||= lineOf(caption.nodes);
  if (caption) node.children.push(h("figcaption", caption.nodes));
  return named(node, element, context, caption?.counted);
}

function firstOf(nodes: ElementContent[], fits: (node: Element) => boolean): Element | undefined {
  let found: Element | undefined;
  eachElement(nodes, (node) => {
    if (!found && fits(node)) found = node;
    return !found;
  });
  return found;
}

function isImage({ tagName, properties }: Element, { draft }: Context): boolean {
  const reference = draft.references[Number(properties.dataRef)];
  if (reference?.use !== "show") return tagName === "img";
  return mediaKind(reference.written) !== undefined;
}

/** Images side by side, or a drawing that only LaTeX could show, which stays a link. */
function holdsOnlyFigures(nodes: ElementContent[], context: Context): boolean {
  return nodes.every((node) => {
    if (node.type !== "element") return !node.value.trim();
    const reference = context.draft.references[Number(node.properties.dataRef)];
    return isImage(node, context) || (reference?.use === "show" && /\.(?:pdf|eps|pgf|tikz)$/i.test(reference.written));
  });
}

/** A place that is filled in later, with blocks. */
const standsAlone = ({ properties }: Element, { draft }: Context) =>
  properties.dataSlot || draft.references[Number(properties.dataRef)]?.use === "embed";
