import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { NodeOf } from "../../syntax/tree.js";
import { type Context, prose, within } from "../context.js";
import { described } from "./affiliated.js";

type Block = NodeOf<"block">;

/** A special block with one of these names is that HTML element, as with `org-html-html5-fancy`. */
const HTML5 =
  /^(?:article|aside|audio|canvas|details|figcaption|figure|footer|header|menu|meter|nav|output|progress|section|summary|video)$/;

/** Special blocks whose name tells the reader something. Any other name is only a class for a stylesheet. */
const LABELLED =
  /^(?:abstract|caution|corollary|definition|exercise|important|lemma|note|proof|proposition|remark|theorem|tip|warning)$/;

const BLOCKS: Record<string, (block: Block, context: Context) => ElementContent[]> = {
  dynamic: ({ children }, context) => context.elements(children),
  quote: (block, context) => described(h("blockquote", context.elements(block.children)), block, context),
  center: (block, context) => described(h("div.center", context.elements(block.children)), block, context),
  verse,
};

export function block(element: Block, context: Context): ElementContent[] {
  const { name, children } = element;
  if (Object.hasOwn(BLOCKS, name)) return BLOCKS[name]?.(element, context) ?? [];
  const node = HTML5.test(name) ? h(name) : h("div", { className: ["block", name] });
  const label = LABELLED.test(name) ? [h("p.label.block-label", { dataUi: "" }, name)] : [];
  node.children = [...label, ...context.elements(children)];
  return described(node, element, context);
}

/** Verse keeps its line ends. */
function verse(element: Block, context: Context): ElementContent[] {
  const exportOptions = { ...context.exportOptions, "\\n": "t" };
  const children = within(context, { exportOptions }, () => prose(element.children, context));
  return described(h("p.verse", children), element, context);
}
