import type { Element, ElementContent } from "hast";
import { h, s } from "hastscript";
import type { Words } from "../../config/words.js";
import type { Ids } from "../../document/ids.js";
import { shortened } from "../../document/shorten.js";
import { eachElement, hasClass, textOf } from "../../document/tree.js";
import { fragmentOf } from "../../links/routes.js";
import type { Box } from "../../syntax/canvas.js";
import { type Board, boardOf, type Card, type Edge } from "./board.js";
import { curveOf, type Point } from "./curves.js";

/** Around the cards, with room for the label above a group. */
const MARGIN = 40;

/** The colours that JSON Canvas numbers from 1. */
const PRESETS = ["--red", "--warm", "--amber", "--code-string", "--teal", "--code-keyword"];

/** Makes each canvas a list that reads from top to bottom, and that holds the places which canvas.js needs for a board. */
export function layOutCanvases(body: ElementContent[], ids: Ids, words: Words): void {
  const canvases: Element[] = [];
  eachElement(body, (element) => void (element.properties.dataCanvas !== undefined && canvases.push(element)));
  // A canvas in a card comes first.
  for (const canvas of canvases.reverse()) Object.assign(canvas, boardElement(boardOf(canvas), ids, words));
}

function boardElement(board: Board, ids: Ids, words: Words): Element {
  if (!board.cards.length) return h("div");
  const bounds = boundsOf(board);
  const anchors = new Map<Card, string>();
  for (const { to } of board.edges) if (!anchors.has(to.card)) anchors.set(to.card, ids.claim("_card"));

  function cardElement(card: Card, origin: Point): Element {
    const { kind, nodes, members, width, height, layer } = card;
    const style = styleOf({ x: card.x - origin.x, y: card.y - origin.y, width, height, layer }, card.colour);
    const ways = board.edges.filter(({ from }) => from.card === card).map((edge) => wayOut(edge, anchors));
    const waysOut = ways.length ? h("ul.canvas-ways", ways) : [];
    const properties = { id: anchors.get(card), style };
    if (kind !== "group") return h("li.canvas-card", { ...properties, dataKind: kind }, nodes, waysOut);
    const label = nodes.length ? h("p.canvas-label", nodes) : [];
    return h("li.canvas-group", properties, label, listOf(members, card), waysOut);
  }
  const listOf = (cards: Card[], origin: Point): Element =>
    h(
      "ul.canvas-cards",
      cards.map((card) => cardElement(card, origin)),
    );

  const style = styleOf({ width: bounds.width, height: bounds.height });
  const labels = board.edges.filter(({ label }) => label.length).map((edge) => labelElement(edge, bounds));
  const plane = h(
    "div.canvas-plane",
    { style },
    edgesPicture(board.edges, bounds),
    listOf(board.outermost, bounds),
    labels,
  );
  const controls = { dataZoomIn: words.zoom_in, dataZoomOut: words.zoom_out, dataEnlarge: words.enlarge };
  return h("div.canvas", { dataBoard: "", ...controls }, plane);
}

function boundsOf({ cards, edges }: Board): Box {
  const corners = cards.flatMap(({ x, y, width, height }) => [
    { x, y },
    { x: x + width, y: y + height },
  ]);
  const points = [...corners, ...edges.map((edge) => curveOf(edge).middle)];
  const span = (axis: "x" | "y") => {
    const sorted = points.map((point) => Math.round(point[axis])).sort((a, b) => a - b);
    const [least = 0, most = 0] = [sorted[0], sorted.at(-1)];
    return { start: least - MARGIN, size: most - least + 2 * MARGIN };
  };
  const [across, down] = [span("x"), span("y")];
  return { x: across.start, y: down.start, width: across.size, height: down.size };
}

/** Custom properties, which only the board heeds. */
function styleOf(numbers: Record<string, number>, colour = ""): string {
  const preset = PRESETS[Number(colour) - 1];
  const tint = preset ? `var(${preset})` : /^#[\da-f]+$/i.exec(colour)?.[0];
  const declarations = Object.entries(numbers).map(([name, value]) => `--${name}:${Math.round(value)}`);
  return [...declarations, ...(tint ? [`--tint:${tint}`] : [])].join(";");
}

const relative = ({ x, y }: Point, origin: Point) => ({ x: Math.round(x - origin.x), y: Math.round(y - origin.y) });

function edgesPicture(edges: Edge[], bounds: Box): Element {
  const written = (points: Point[]) => points.map((point) => Object.values(relative(point, bounds)).join(","));
  const shapes = edges.map((edge) => {
    const { points, arrows } = curveOf(edge);
    const [start, ...rest] = written(points);
    return s(
      "g",
      { style: styleOf({}, edge.colour) || undefined },
      s("path", { d: `M${start}C${rest.join(" ")}` }),
      arrows.map((corners) => s("polygon", { points: written(corners).join(" ") })),
    );
  });
  // It has no size where the theme's styles are missing.
  return s("svg", { className: ["canvas-edges"], dataUi: "", ariaHidden: "true", width: 0, height: 0 }, shapes);
}

function labelElement(edge: Edge, bounds: Box): Element {
  const style = styleOf(relative(curveOf(edge).middle, bounds));
  return h("span.canvas-edge-label", { dataUi: "", ariaHidden: "true", hidden: true, style }, textOf(edge.label));
}

/** An edge in words, for the list and for a screen reader. */
function wayOut({ from, to, label }: Edge, anchors: Map<Card, string>): Element {
  const arrow = to.hasArrow ? (from.hasArrow ? "↔" : "→") : from.hasArrow ? "←" : "—";
  const link = h("a", { dataUi: "", href: fragmentOf(anchors.get(to.card) ?? "") }, nameOf(to.card));
  return h("li", label, h("span", { dataUi: "" }, ` ${arrow} `), link);
}

/** A note's title, or else a card's first line, or the words for its picture. */
function nameOf({ kind, nodes, members }: Card): string {
  const names: string[] = [];
  eachElement(kind === "file" ? nodes : [], (element) => {
    if (hasClass(element, "embed-source")) names.push(textOf(element.children));
  });
  names.push(...textOf(nodes).split("\n"));
  eachElement(nodes, ({ properties }) => void names.push(String(properties.alt ?? "")));
  const name = names.find((each) => each.trim()) ?? (members[0] ? nameOf(members[0]) : "…");
  return shortened(name);
}
