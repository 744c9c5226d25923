import type { Element, ElementContent, Properties } from "hast";
import { text } from "../document/tree.js";
import { type Answered, linkKey } from "../links/queries/answer.js";
import { hrefOf } from "../links/routes.js";
import type { Shown, ShownItem, ShownLink } from "../query/result.js";
import type { Assembly } from "./assembly.js";
import { mediaElement } from "./media.js";

export interface Showing {
  answered: Answered;
  page: Assembly;
}

/** hastscript's `h` is too slow for a table of many thousand cells. */
export const element = (tagName: string, children: ElementContent[], properties: Properties = {}): Element => ({
  type: "element",
  tagName,
  properties,
  children,
});

/** A value in a line of text. */
export function inlineNodes(value: Shown, showing: Showing): ElementContent[] {
  const inner = (each: Shown) => inlineNodes(each, showing);
  const withCommas = (all: ElementContent[][]) => all.flatMap((nodes, at) => (at ? [text(", "), ...nodes] : nodes));
  switch (value.kind) {
    case "empty":
      return [text("-")];
    case "text":
      return [text(value.text)];
    case "check":
      return [showing.answered.hasBoxes ? checkbox(value.checked) : text(String(value.checked))];
    case "link":
      return [link(value, showing)];
    case "url":
      if (value.image) return [element("img", [], { src: value.url, alt: "", ...sized(value.text) })];
      return [element("a", [text(value.text || value.url)], { href: value.url })];
    case "parts":
      return value.parts.flatMap(inner);
    case "list":
      return withCommas(value.items.map(inner));
    case "object":
      return withCommas(value.entries.map(({ key, value: each }) => [text(`${key}: `), ...inner(each)]));
    case "item":
      return inner(value.text);
  }
}

/** A value where it has room: a list has a line for each of its items, and an empty value is blank. */
export function blockNodes(value: Shown, showing: Showing): ElementContent[] {
  if (value.kind === "empty") return [];
  if (value.kind === "item") return bullets([itemOf(value, showing)]);
  if (value.kind === "object")
    return bullets(
      value.entries.map(({ key, value }) => element("li", [text(`${key}: `), ...blockNodes(value, showing)])),
    );
  return value.kind === "list"
    ? bullets(value.items.map((item) => itemOf(item, showing)))
    : inlineNodes(value, showing);
}

export const bullets = (items: Element[]): Element[] => (items.length ? [element("ul", items)] : []);

export function itemOf(value: Shown, showing: Showing): Element {
  if (value.kind === "empty") return element("li", inlineNodes(value, showing));
  if (value.kind !== "item") return element("li", blockNodes(value, showing));
  const nodes = [
    ...inlineNodes(value.text, showing),
    ...bullets(value.children.map((child) => itemOf(child, showing))),
  ];
  return value.status === null ? element("li", nodes) : task(value, nodes);
}

function task({ status }: ShownItem, nodes: ElementContent[]): Element {
  const box = checkbox(status === "x" || status === "X");
  if (status !== " " && !box.properties.checked) box.properties.dataTask = status;
  return element("li", [box, text(" "), ...nodes], { className: ["task"] });
}

const checkbox = (checked: boolean) => element("input", [], { type: "checkbox", checked, disabled: true });

/** An image's label may end in its width: `50`, or `A cup|50`. */
function sized(label: string): Properties {
  const [, alt = label, width] = /^(.*?)\|?(?<![^|])(\d{1,4})(?:x\d+)?$/.exec(label) ?? [];
  return { ...(alt && { alt }), ...(width && { width }) };
}

function link(value: ShownLink, { answered, page }: Showing): ElementContent {
  const { site } = page.input;
  const target = answered.targets[linkKey(value)];
  if (!target) return text(value.text);
  if ("route" in target) return element("a", [text(value.text)], { href: hrefOf(site, target.route, target.id) });
  const { asset } = target;
  page.assets.push(asset);
  if (!value.embed || asset.kind === "file")
    return element("a", [text(value.text)], { href: hrefOf(site, asset.route) });
  return mediaElement(asset, value.text === value.target ? {} : sized(value.text), value.target, site);
}
