// JSON Canvas 1.0: https://jsoncanvas.org/spec/1.0/
import * as v from "valibot";
import { causeOf } from "../problems.js";

/** What only changes the look is dropped if it is not understood. */
const look = <Schema extends v.GenericSchema>(schema: Schema) => v.fallback(v.optional(schema), undefined);

const colour = look(v.pipe(v.string(), v.regex(/^(?:[1-6]|#[\da-f]{3}|#[\da-f]{6})$/i)));
const side = look(v.picklist(["top", "right", "bottom", "left"]));
const end = look(v.picklist(["none", "arrow"]));
const words = v.nullish(v.string(), "");
const distance = v.pipe(v.number(), v.minValue(-1e7), v.maxValue(1e7));
const size = v.pipe(distance, v.minValue(0));
const box = { id: v.string(), x: distance, y: distance, width: size, height: size, color: colour };

const CARD = v.variant("type", [
  v.object({ ...box, type: v.literal("text"), text: words }),
  v.object({ ...box, type: v.literal("file"), file: v.string(), subpath: words }),
  v.object({ ...box, type: v.literal("link"), url: v.string() }),
  v.object({ ...box, type: v.literal("group"), label: words }),
]);

const EDGE = v.object({
  fromNode: v.string(),
  toNode: v.string(),
  fromSide: side,
  toSide: side,
  fromEnd: end,
  toEnd: end,
  color: colour,
  label: words,
});

const list = v.nullish(v.array(v.unknown()), []);
const CANVAS = v.object({ nodes: list, edges: list, metadata: look(v.object({ frontmatter: v.unknown() })) });

export type Card = v.InferOutput<typeof CARD> & { line: number };
export type Edge = v.InferOutput<typeof EDGE> & { line: number };

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Mistake {
  cause: string;
  line: number;
}

export interface Canvas {
  /** Lowest first. */
  cards: Card[];
  edges: Edge[];
  /** The properties that the plugin Advanced Canvas keeps. */
  frontMatter: unknown;
  /** The cards and edges that could not be read. */
  mistakes: Mistake[];
}

export const holds = (outer: Box, inner: Box) =>
  outer.x <= inner.x &&
  outer.y <= inner.y &&
  outer.x + outer.width >= inner.x + inner.width &&
  outer.y + outer.height >= inner.y + inner.height;

export const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export function readCanvas(text: string): Canvas | Mistake {
  let data: unknown;
  try {
    // A new canvas is an empty file.
    data = JSON.parse(text.trim() ? text : "{}");
  } catch (thrown) {
    // The parser's message quotes the text, which may be private.
    const offset = Number(/position (\d+)/.exec(causeOf(thrown))?.[1] ?? 0);
    return { cause: "it is not valid JSON", line: text.slice(0, offset).split("\n").length };
  }
  const canvas = v.safeParse(CANVAS, data);
  if (!canvas.success) return { cause: "it has no lists of nodes and edges", line: 1 };

  const lines = linesOfIds(text);
  const mistakes: Mistake[] = [];
  function readAll<Schema extends typeof CARD | typeof EDGE>(items: unknown[], schema: Schema, what: string) {
    return items.flatMap((item) => {
      const line = lines.get(JSON.stringify((item as { id?: unknown } | null)?.id)) ?? 1;
      const read = v.safeParse(schema, item);
      if (read.success) return [{ ...read.output, line }];
      const field = v.getDotPath(read.issues[0]) ?? "id";
      mistakes.push({
        cause: `this ${what} is left out: its "${field}" is missing, or is not as JSON Canvas has it`,
        line,
      });
      return [];
    });
  }
  const { nodes, edges, metadata } = canvas.output;
  const cards = readAll(nodes, CARD, "card");
  return { cards, edges: readAll(edges, EDGE, "edge"), frontMatter: metadata?.frontmatter, mistakes };
}

/** For messages: the line of each id, by the id in its quotes. */
function linesOfIds(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  for (const [at, line] of text.split("\n").entries())
    for (const [, id = ""] of line.matchAll(/"id"\s*:\s*("[^"]*")/g)) lines.set(id, at + 1);
  return lines;
}
