import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { videoPlayer } from "../document/players.js";
import type { NodeOf } from "../syntax/tree.js";
import { findAll } from "../syntax/walk.js";

// A canvas is a flat list until it is known which of its cards show anything. render/canvas lays it out.

/** No `div` stands around a card, so a stray `</div>` in one ends nothing. */
export const canvas = (children: ElementContent[]): Element => h("section", { dataCanvas: "" }, h("ul", children));

export function card(node: NodeOf<"canvas.card">, children: ElementContent[]): Element {
  const { id, kind, layer, x, y, width, height, colour } = node;
  const [link] = kind === "link" ? findAll(node.children, "link") : [];
  const player = link && videoPlayer(link.url, {});
  const dataBox = [x, y, width, height].join(" ");
  return h("li", { dataCard: id, dataKind: kind, dataLayer: layer, dataBox, dataColour: colour }, player ?? children);
}

export function edge({ from, to, colour }: NodeOf<"canvas.edge">, label: ElementContent[]): Element {
  const start = { dataFrom: from.card, dataFromSide: from.side, dataFromArrow: String(from.hasArrow) };
  const end = { dataTo: to.card, dataToSide: to.side, dataToArrow: String(to.hasArrow) };
  return h("li", { ...start, ...end, dataColour: colour }, label);
}
