import type { Element, ElementContent, Properties } from "hast";
import { h } from "hastscript";
import { slugOf } from "../../document/ids.js";
import { type Context, count, placeOf } from "../context.js";
import type { OrgElement } from "../syntax.js";

const valuesOf = ({ affiliated }: OrgElement, name: string) =>
  affiliated.filter((keyword) => keyword.name === name).map(({ value }) => value);

/** The attributes that `#+attr_html: :width 300 :alt A cup` asks for. */
export function htmlAttributes(element: OrgElement, context: Context): Properties {
  const written = valuesOf(element, "attr_html")
    .map(({ text }) => text.trim())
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

const captioned = new WeakSet<OrgElement>();

/** Emacs drops any other caption in silence. */
export function warnOfLostCaption(element: OrgElement, context: Context): void {
  const [line] = element.affiliated.length && !captioned.has(element) ? valuesOf(element, "caption") : [];
  const message =
    "this caption is not shown: only a table, a block of code, or an image alone in its paragraph has one";
  if (line) context.draft.warn("caption", placeOf(line, context), message);
}

/** The element's caption, numbered among the captioned ones of its kind. */
export function captionOf(
  element: OrgElement,
  kind: "figure" | "table" | "listing",
  context: Context,
): Caption | undefined {
  const lines = valuesOf(element, "caption");
  if (!lines.length) return undefined;
  captioned.add(element);
  const number = String(count(context, kind));
  const label = h("span.caption-label", { dataUi: "" }, `${context.options.labels[kind]} ${number}: `);
  return { nodes: [label, ...context.objects(lines)], number };
}

/** Makes `#+name` an anchor on `node`. A link to it shows the element's number, if it has one. */
export function named(node: Element, element: OrgElement, context: Context, number?: string): ElementContent[] {
  const name = valuesOf(element, "name").at(-1)?.text.trim();
  if (!name) return [node];
  const anchor = { kind: "name" as const, names: [name], text: number ?? name };
  if (node.properties.id) context.draft.anchors.push({ ...anchor, id: String(node.properties.id) });
  else node.properties.id = context.draft.anchor({ ...anchor, id: slugOf(name) });
  return [node];
}

/** `node` with the element's attributes and name. */
export function described(node: Element, element: OrgElement, context: Context): ElementContent[] {
  return element.affiliated.length
    ? named(addAttributes(node, htmlAttributes(element, context)), element, context)
    : [node];
}
