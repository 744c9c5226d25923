import type { ElementContent } from "hast";
import { h } from "hastscript";
import { raw } from "../../document/tree.js";
import type { Context } from "../context.js";
import type { ElementOf } from "../syntax.js";
import { described } from "./affiliated.js";
import { codeBlock, dedent, verbatimLines } from "./code.js";

type Block = ElementOf<"block">;

/** A special block with one of these names is that HTML element, as with `org-html-html5-fancy`. */
const HTML5 =
  /^(?:article|aside|audio|canvas|details|figcaption|figure|footer|header|menu|meter|nav|output|progress|section|summary|video)$/;

/** Special blocks whose name tells the reader something. Any other name is only a class for a stylesheet. */
const LABELLED =
  /^(?:abstract|caution|corollary|definition|exercise|important|lemma|note|proof|proposition|remark|theorem|tip|warning)$/;

const BLOCKS: Record<string, (block: Block, context: Context) => ElementContent[]> = {
  src: codeBlock,
  example: codeBlock,
  comment: () => [],
  export: (block) =>
    /^html$/i.test(block.parameters) ? [raw(`${verbatimLines(block).join("\n")}\n`, block.lines[0]?.line)] : [],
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

/** Verse keeps its line ends and its indentation, and has markup. */
function verse(element: Block, context: Context): ElementContent[] {
  const lines = element.lines.slice(1, -1);
  const texts = dedent(lines.map(({ text }) => text));
  const indented = lines.map((line, at) => ({
    ...line,
    text: (texts[at] ?? "").replace(/^ +/, (spaces) => "\u00a0".repeat(spaces.length)),
  }));
  const { options } = context.text;
  context.text = { ...context.text, options: { ...options, "\\n": "t" } };
  const children = context.objects(indented);
  context.text = { ...context.text, options };
  return described(h("p.verse", children), element, context);
}
