import type { Element, ElementContent } from "hast";
import { eachElement, hasClass, textOf } from "../../document/tree.js";
import { type Box, holds } from "../../syntax/canvas.js";

export interface Card extends Box {
  kind: string;
  /** A higher one lies over a lower one. */
  layer: number;
  colour: string | undefined;
  /** A group's are its label. */
  nodes: ElementContent[];
  /** What a group holds, in the order of reading. */
  members: Card[];
}

export interface End {
  card: Card;
  side: string | undefined;
  hasArrow: boolean;
}

export interface Edge {
  from: End;
  to: End;
  colour: string | undefined;
  label: ElementContent[];
}

/** All that is shown of a canvas. Its size and order come from this alone, so a card that is left out leaves no sign. */
export interface Board {
  cards: Card[];
  /** Those that are in no group, in the order of reading. */
  outermost: Card[];
  edges: Edge[];
}

/** From the flat list of markdown/canvas.ts, once its embeds are filled in. */
export function boardOf(canvas: Element): Board {
  const items: Element[] = [];
  eachElement(canvas.children, (element) => {
    if (element.tagName === "li") items.push(element);
    return element.tagName !== "li";
  });
  const all = new Map(items.filter(({ properties }) => properties.dataBox).map((item) => [item, cardOf(item)]));
  const filled = [...all.values()].filter((card) => card.kind !== "group" && showsAnything(card));
  // A group of private notes is as private as they are.
  const groups = [...all.values()].filter((card) => card.kind === "group" && filled.some((each) => holds(card, each)));
  const cards = [...groups, ...filled].sort((a, b) => a.layer - b.layer);
  for (const [layer, card] of cards.entries()) card.layer = layer;

  const shown = new Set(cards);
  const byId = new Map(
    [...all].filter(([, card]) => shown.has(card)).map(([item, card]) => [item.properties.dataCard, card]),
  );
  const edges = items.flatMap(({ properties, children: label }): Edge[] => {
    const [from, to] = ["dataFrom", "dataTo"].map((key) => {
      const card = properties[key] === undefined ? undefined : byId.get(properties[key]);
      return (
        card && { card, side: properties[`${key}Side`]?.toString(), hasArrow: properties[`${key}Arrow`] === "true" }
      );
    });
    return from && to ? [{ from, to, colour: properties.dataColour?.toString(), label }] : [];
  });
  return { cards, outermost: nest(cards, groups), edges };
}

function cardOf({ properties, children }: Element): Card {
  const { dataBox, dataKind, dataLayer, dataColour } = properties;
  const [x = 0, y = 0, width = 0, height = 0] = String(dataBox)
    .split(" ")
    .map((each) => Math.round(Number(each)) || 0);
  const look = { kind: String(dataKind), layer: Number(dataLayer), colour: dataColour?.toString() };
  return { x, y, width, height, ...look, nodes: children, members: [] };
}

/** A file that may not leave has left only its name. */
function showsAnything({ kind, nodes }: Card): boolean {
  const hasWords = textOf(nodes).trim() !== "";
  let found = hasWords && kind !== "file";
  eachElement(nodes, (element) => {
    found ||= hasWords && hasClass(element, "embed");
    found ||= /^(?:a|img|svg|audio|video|iframe|object|hr|input|math)$/.test(element.tagName);
  });
  return found;
}

/** Puts each card into the smallest group that holds it, and returns the rest. */
function nest(cards: Card[], groups: Card[]): Card[] {
  const smallestFirst = groups.toSorted((a, b) => a.width * a.height - b.width * b.height);
  const outermost: Card[] = [];
  for (const card of cards) {
    const larger = smallestFirst.slice(smallestFirst.indexOf(card) + 1);
    (larger.find((group) => holds(group, card))?.members ?? outermost).push(card);
  }
  for (const group of groups) group.members = inReadingOrder(group.members);
  return inReadingOrder(outermost);
}

/** Row by row. A card belongs to a row if it starts above the middle of the row's first. */
function inReadingOrder(cards: Card[]): Card[] {
  const rows: Card[][] = [];
  for (const card of cards.toSorted((a, b) => a.y - b.y || a.x - b.x)) {
    const first = rows.at(-1)?.[0];
    if (first && card.y < first.y + first.height / 2) rows.at(-1)?.push(card);
    else rows.push([card]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.x - b.x));
}
