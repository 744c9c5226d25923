import type { Element, ElementContent, Properties } from "hast";
import { h } from "hastscript";
import { slugOf } from "../../document/ids.js";
import { text } from "../../document/tree.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { type Context, count, placeOf, prose } from "../context.js";

const keywordsOf = (element: Node, key: string, { affiliated }: Context) =>
  affiliated.get(element)?.filter((keyword) => keyword.key === key) ?? [];

const captioned = new WeakSet<Node>();

/** An element with keywords above it. Its handler asks for them through the functions below. */
export function affiliated({ children }: NodeOf<"affiliated">, context: Context): ElementContent[] {
  const last = children.at(-1) as Node;
  const element = firstElementOf(last);
  context.affiliated.set(element, children.slice(0, -1) as NodeOf<"keyword">[]);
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
  const first = isInclude ? childrenOf(node)[0] : undefined;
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
  number: string;
}

/** The element's caption, numbered among the captioned ones of its kind. */
export function captionOf(element: Node, kind: "figure" | "table" | "listing", context: Context): Caption | undefined {
  const lines = keywordsOf(element, "caption", context);
  if (!lines.length) return undefined;
  captioned.add(element);
  const number = String(count(context, kind));
  const label = h("span.caption-label", { dataUi: "" }, `${context.options.labels[kind]} ${number}: `);
  const words = lines.flatMap(({ children = [] }, at) => [...(at ? [text("\n")] : []), ...prose(children, context)]);
  return { nodes: [label, ...words], number };
}

/** Makes `#+name` an anchor on `node`. A link to it shows the element's number, if it has one. */
export function named(node: Element, element: Node, context: Context, number?: string): ElementContent[] {
  const name = keywordsOf(element, "name", context).at(-1)?.value.trim();
  if (!name) return [node];
  const anchor = { kind: "name" as const, names: [name], text: number ?? name };
  if (node.properties.id) context.draft.anchors.push({ ...anchor, id: String(node.properties.id) });
  else node.properties.id = context.draft.anchor({ ...anchor, id: slugOf(name) });
  return [node];
}

/** `node` with the element's attributes and name. */
export function described(node: Element, element: Node, context: Context): ElementContent[] {
  return context.affiliated.has(element)
    ? named(addAttributes(node, htmlAttributes(element, context)), element, context)
    : [node];
}
