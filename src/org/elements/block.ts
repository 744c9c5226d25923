import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { NodeOf } from "../../syntax/tree.js";
import { type Context, prose, within } from "../context.js";
import { captionOf, described, type Float } from "./affiliated.js";
import { statement } from "./statement.js";

type Block = NodeOf<"block">;

/** A special block with one of these names is that HTML element, as with `org-html-html5-fancy`. */
const HTML5 =
  /^(?:article|aside|audio|canvas|details|figcaption|figure|footer|header|menu|meter|nav|output|progress|section|summary|video)$/;

/** Special blocks whose name tells the reader something. Any other name is only a class for a stylesheet. */
const LABELLED = /^(?:abstract|caution|important|note|tip|warning)$/;

/** Special blocks that LaTeX's export makes floats of, with a caption. */
const FLOAT = /^(?:sideways|wrap)?(figure|table|listing|algorithm)\*?$/;

const BLOCKS: Record<string, (block: Block, context: Context) => ElementContent[]> = {
  dynamic: ({ children }, context) => context.elements(children),
  quote: (block, context) => described(h("blockquote", context.elements(block.children)), block, context),
  center: (block, context) => described(h("div.center", context.elements(block.children)), block, context),
  verse,
  details,
};

export function block(element: Block, context: Context): ElementContent[] {
  const { name, children } = element;
  if (Object.hasOwn(BLOCKS, name)) return BLOCKS[name]?.(element, context) ?? [];
  const known = statement(element, context) ?? float(element, context);
  if (known) return known;
  const node = HTML5.test(name) ? h(name) : h("div", { className: ["block", name] });
  const label = LABELLED.test(name) ? [h("p.label.block-label", { dataUi: "" }, name)] : [];
  node.children = [...label, ...context.elements(children)];
  return described(node, element, context);
}

function float(element: Block, context: Context): ElementContent[] | undefined {
  const kind = FLOAT.exec(element.name)?.[1] as Float | undefined;
  const caption = kind && captionOf(element, kind, context);
  if (!caption) return undefined;
  const { counted } = caption;
  const body = within(context, { counted, numbered: counted }, () => context.elements(element.children));
  const words = h("figcaption", caption.nodes);
  const figure = kind === "figure" ? h("figure", body, words) : h("figure.environment", words, body);
  return described(figure, element, context, counted);
}

function details(element: Block, context: Context): ElementContent[] {
  const title = element.children.find((node) => node.type === "block.title");
  const summary = title && h("summary", prose(title.children, context));
  const body = context.elements(element.children.filter((node) => node !== title));
  return described(h("details", summary, body), element, context);
}

/** Verse keeps its line ends. */
function verse(element: Block, context: Context): ElementContent[] {
  const exportOptions = { ...context.exportOptions, "\\n": "t" };
  const children = within(context, { exportOptions }, () => prose(element.children, context));
  return described(h("p.verse", children), element, context);
}
