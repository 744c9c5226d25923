import type { Box } from "../../syntax/canvas.js";
import type { Edge, End } from "./board.js";

export interface Point {
  x: number;
  y: number;
}

/** The direction out of each side of a card. */
const OUTWARD = new Map<string | undefined, Point>([
  ["top", { x: 0, y: -1 }],
  ["right", { x: 1, y: 0 }],
  ["bottom", { x: 0, y: 1 }],
  ["left", { x: -1, y: 0 }],
]);

const ARROW = { length: 14, halfWidth: 7 };

const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });
const moved = (from: Point, way: Point, by: number): Point => ({ x: from.x + way.x * by, y: from.y + way.y * by });

/** Where an edge meets its card. With no side given, it takes the one that faces the other card. */
function meeting({ card, side, hasArrow }: End, other: Box) {
  const [own, far] = [centreOf(card), centreOf(other)];
  const across = (far.x - own.x) / (card.width + other.width || 1);
  const down = (far.y - own.y) / (card.height + other.height || 1);
  const facing =
    Math.abs(across) >= Math.abs(down) ? { x: Math.sign(across) || 1, y: 0 } : { x: 0, y: Math.sign(down) };
  const way = OUTWARD.get(side) ?? facing;
  const tip = { x: own.x + (way.x * card.width) / 2, y: own.y + (way.y * card.height) / 2 };
  const base = moved(tip, way, hasArrow ? ARROW.length : 0);
  const sideways = { x: way.y, y: way.x };
  const arrow = [tip, moved(base, sideways, ARROW.halfWidth), moved(base, sideways, -ARROW.halfWidth)];
  return { way, base, arrows: hasArrow ? [arrow] : [] };
}

/** An edge's four Bézier points, the point halfway along it, and the corners of its arrows. */
export function curveOf({ from, to }: Edge) {
  const start = meeting(from, to.card);
  const end = meeting(to, from.card);
  const length = Math.hypot(end.base.x - start.base.x, end.base.y - start.base.y);
  const reach = Math.min(Math.max(length / 2, 30), 150);
  const first = moved(start.base, start.way, reach);
  const second = moved(end.base, end.way, reach);
  const halfway = (axis: "x" | "y") => (start.base[axis] + 3 * first[axis] + 3 * second[axis] + end.base[axis]) / 8;
  return {
    points: [start.base, first, second, end.base],
    middle: { x: halfway("x"), y: halfway("y") },
    arrows: [...start.arrows, ...end.arrows],
  };
}
