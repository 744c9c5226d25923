import type { Element, ElementContent, Properties } from "hast";
import { h } from "hastscript";
import { slugOf } from "../../document/ids.js";
import { lineOf, text } from "../../document/tree.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { type Context, type Counted, count, placeOf, prose, within } from "../context.js";
import { wordFor } from "../numbered-words.js";

const keywordsOf = (element: Node, key: string, { affiliated }: Context) =>
  affiliated.get(element)?.filter((keyword) => keyword.key === key) ?? [];

const captioned = new WeakSet<Node>();

/** An element with keywords above it. Its handler asks for them through the functions below. */
export function affiliated({ children }: NodeOf<"affiliated">, context: Context): ElementContent[] {
  const last = children.at(-1) as Node;
  const element = firstElementOf(last);
  const own = children.slice(0, -1) as NodeOf<"keyword">[];
  // An included element may have keywords above the include as well, and those win.
  const outer = context.affiliated.get(element) ?? [];
  const isReplaced = ({ key }: NodeOf<"keyword">) => outer.some((keyword) => keyword.key === key);
  context.affiliated.set(element, [...own.filter((keyword) => !isReplaced(keyword)), ...outer]);
  const nodes = context.elements([last]);

  // Emacs drops any other caption in silence.
  const [caption] = captioned.has(element) ? [] : keywordsOf(element, "caption", context);
  const message =
    "this caption is not shown: only a table, a block of code, or an image alone in its paragraph has one";
  if (caption) context.draft.warn("caption", placeOf(caption.children?.[0] ?? caption, context), message);
  return nodes;
}

/** The keywords above an `#+include` describe what it starts with. */
function firstElementOf(node: Node): Node {
  const isInclude = node.type === "section" || (node.type === "keyword" && node.key === "include");
  const first = isInclude ? childrenOf(node)[0] : node.type === "affiliated" ? node.children.at(-1) : undefined;
  return first ? firstElementOf(first) : node;
}

/** The attributes that `#+attr_html: :width 300 :alt A cup` asks for. */
export function htmlAttributes(element: Node, context: Context): Properties {
  const written = keywordsOf(element, "attr_html", context)
    .map(({ value }) => value.trim())
    .join(" ");
  if (!written) return {};
  const attributes: Record<string, string> = {};
  const parts = written.split(/(?<!\S):([a-zA-Z][-\w]*)(?!\S)/);
  for (let at = 1; at < parts.length; at += 2) {
    const value = (parts[at + 1] ?? "").trim();
    if (value && value !== "nil") attributes[(parts[at] as string).toLowerCase()] = value.replace(/^"(.*)"$/, "$1");
  }
  const { id } = attributes;
  if (id)
    attributes.id = context.draft.anchor({
      id: id.replace(/\s+/g, "-"),
      kind: "element",
      names: [],
      text: id,
      customId: id,
    });
  const { properties } = h("div");
  // One at a time, since hastscript takes an object with both `type` and `value` for a node.
  for (const [name, value] of Object.entries(attributes))
    Object.assign(properties, h("div", { [name]: value }).properties);
  return properties;
}

export function addAttributes(target: Element, attributes: Properties): Element {
  const classes = [target.properties.className ?? [], attributes.className ?? []].flat() as string[];
  Object.assign(target.properties, attributes, classes.length ? { className: classes } : {});
  return target;
}

export interface Caption {
  nodes: ElementContent[];
  counted: Counted;
}

export type Float = "figure" | "table" | "listing" | "algorithm";

export const hasCaption = (element: Node, context: Context) => keywordsOf(element, "caption", context).length > 0;

/** The next figure, table, listing or algorithm of the page. */
export function nextOf(kind: Float, context: Context): Counted {
  const { labels, language } = context.options;
  return { word: kind === "algorithm" ? wordFor(kind, language) : labels[kind], number: String(count(context, kind)) };
}

export const captionLabel = ({ word, number }: Counted, after = ": ") =>
  h("span.caption-label", { dataUi: "" }, `${word} ${number}${after}`);

export function captionWords(element: Node, context: Context): ElementContent[] {
  captioned.add(element);
  const lines = keywordsOf(element, "caption", context);
  return lines.flatMap(({ children = [] }, at) => [...(at ? [text("\n")] : []), ...prose(children, context)]);
}

/** The element's caption, numbered among the captioned ones of its kind. */
export function captionOf(element: Node, kind: Float, context: Context): Caption | undefined {
  if (!hasCaption(element, context)) return undefined;
  const counted = nextOf(kind, context);
  const words = within(context, { counted, numbered: counted }, () => captionWords(element, context));
  counted.title = lineOf(words);
  return { nodes: [captionLabel(counted), ...words], counted };
}

export const nameOf = (element: Node, context: Context) => keywordsOf(element, "name", context).at(-1)?.value.trim();

/** Makes `#+name` an anchor on `node`. A link to it shows the element's number, if it has one. */
export function named(node: Element, element: Node, context: Context, counted?: Counted): ElementContent[] {
  const name = nameOf(element, context);
  if (!name) return [node];
  const included = element.file !== undefined;
  const anchor = { kind: "name" as const, names: [name], text: counted?.number ?? name, counted, included };
  if (!node.properties.id) node.properties.id = context.draft.anchor({ ...anchor, id: slugOf(name) });
  else {
    // `#+attr_html` has given it an id. An element has one anchor, which then goes by both.
    const own = context.draft.anchors.findLast(({ id }) => id === node.properties.id);
    Object.assign(own ?? {}, anchor);
  }
  return [node];
}

/** `node` with the element's attributes and name. */
export function described(node: Element, element: Node, context: Context, counted?: Counted): ElementContent[] {
  return context.affiliated.has(element)
    ? named(addAttributes(node, htmlAttributes(element, context)), element, context, counted)
    : [node];
}
