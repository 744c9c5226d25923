import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { text } from "../../document/tree.js";
import type { NodeOf } from "../../syntax/tree.js";
import { type Context, prose } from "../context.js";
import { described } from "./affiliated.js";

type Item = NodeOf<"list.item">;

const termOf = ({ children }: Item) => children.find((node) => node.type === "list.item.tag");

/** The first item decides the kind of the whole list. */
export function plainList(element: NodeOf<"list">, context: Context): ElementContent[] {
  const all = element.children as Item[];
  const tag = element.ordered ? "ol" : all[0] && termOf(all[0]) ? "dl" : "ul";
  const items = all.flatMap((item) => {
    const term = prose(termOf(item)?.children ?? [], context);
    const body = bodyOf(item, context);
    if (tag === "dl") return [h("dt", checkbox(item), term), h("dd", body)];
    // Emacs drops a term in a list of another kind.
    const lead = [...checkbox(item), ...(termOf(item) ? [...term, text(" :: ")] : [])];
    const opening = body[0]?.type === "element" && body[0].tagName === "p" ? body[0].children : body;
    opening.unshift(...lead);
    return h("li", { value: tag === "ol" ? item.counter : undefined, className: item.checkbox && ["task"] }, body);
  });
  return described(h(tag, { type: element.letters, start: element.start }, items), element, context);
}

/** An item of one paragraph, with at most a list under it, needs no `p`. */
function bodyOf({ children }: Item, context: Context): ElementContent[] {
  const nodes = context.elements(children.filter(({ type }) => type !== "list.item.tag"));
  const [first, ...rest] = nodes as Element[];
  const isTight =
    first?.tagName === "p" &&
    !Object.keys(first.properties).length &&
    rest.length <= 1 &&
    rest.every((node) => /^[oud]l$/.test(node.tagName));
  return isTight ? [...first.children, ...rest] : nodes;
}

function checkbox({ checkbox: state }: Item): ElementContent[] {
  if (!state) return [];
  const className = state === "partial" ? ["partial"] : undefined;
  return [h("input", { type: "checkbox", checked: state === "on", disabled: true, className }), text(" ")];
}
