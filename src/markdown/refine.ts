import type { Element, ElementContent } from "hast";
import { mapElements } from "../document/tree.js";
import { applyAttributes } from "./attributes.js";
import { labelBlocks, nameBlocks } from "./block-ids.js";
import { callout } from "./callouts.js";
import { type Context, showsMore } from "./context.js";
import { linkEmbeds, paragraph } from "./paragraphs.js";
import { punctuate } from "./punctuate.js";

/** The steps that work on the handlers' hast. */
export function refine(nodes: ElementContent[], context: Context): ElementContent[] {
  const { draft, options } = context;
  const root: Element = { type: "element", tagName: "div", properties: {}, children: nodes };
  if (options.markdown.attributes) applyAttributes(root, draft);
  if (hasCaret(nodes)) nameBlocks(root, draft);
  const withCallouts = mapElements(root.children, (element) =>
    element.tagName === "blockquote" ? callout(element) : undefined,
  );
  const refined = mapElements(withCallouts, (element) => {
    linkEmbeds(element, draft);
    return element.tagName === "p" ? paragraph(element, draft) : undefined;
  });
  punctuate(refined, options.language);
  if (showsMore(context)) labelBlocks(refined, draft);
  return refined;
}

const hasCaret = (nodes: ElementContent[]): boolean =>
  nodes.some((node) => (node.type === "element" ? hasCaret(node.children) : node.value.includes("^")));
