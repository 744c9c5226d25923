import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { text } from "../document/tree.js";

/** A quote that opens with `[!type] Title` is a callout, which `-` folds and `+` makes foldable. */
export function callout(quote: Element): Element[] | undefined {
  const first = quote.children.find((node) => node.type === "element");
  const [opening, ...rest] = first?.tagName === "p" ? first.children : [];
  const match = opening?.type === "text" && /^\[!([\p{L}\p{N}_-]+)(?:\|[^\]\n]*)?\]([+-]?)[ \t]*/u.exec(opening.value);
  if (!first || !match) return undefined;
  const [marker, type = "", fold] = match;

  const [title, below] = splitAtLineEnd([text(match.input.slice(marker.length)), ...rest]);
  const name = type.charAt(0).toUpperCase() + type.slice(1).toLowerCase();
  const blocks = quote.children.slice(quote.children.indexOf(first) + 1);
  const made = h(
    fold ? "details.callout" : "div.callout",
    { ...quote.properties, dataCallout: type.toLowerCase(), open: fold === "+" },
    h(fold ? "summary.callout-title" : "p.callout-title", title.length ? title : name),
    below.length ? { ...first, children: below } : [],
    blocks,
  );
  return [made];
}

function splitAtLineEnd(nodes: ElementContent[]): [ElementContent[], ElementContent[]] {
  const at = nodes.findIndex((node) => node.type === "text" && node.value.includes("\n"));
  const node = nodes[at];
  const [before = "", after = ""] = node?.type === "text" ? node.value.split(/\n(.*)/s) : [];
  const shows = (each: ElementContent) => (each.type === "text" ? each.value !== "" : true);
  const title = (node ? [...nodes.slice(0, at), text(before)] : nodes).filter(shows);
  return [
    title.filter((each) => each.type !== "element" || each.tagName !== "br"),
    node ? [text(after), ...nodes.slice(at + 1)].filter(shows) : [],
  ];
}
