import { anyOf } from "../files/any-of.js";
import type { Place } from "../problems.js";
import type { Fields, Handlers, Node, NodeOf, Placed, Point, Types } from "./tree.js";

const NONE: Node[] = [];

export const childrenOf = (node: Node): Node[] => (node as { children?: Node[] }).children ?? NONE;

/** Calls `see` on each node, outer ones first. It returns false to pass over a node's children. */
export function visit(nodes: Node[], see: (node: Node) => unknown): void {
  for (const node of nodes) if (see(node) !== false) visit(childrenOf(node), see);
}

/** The nodes of one type, at any depth. */
export function findAll<Type extends keyof Types>(nodes: Node[], type: Type): NodeOf<Type>[] {
  const found: Node[] = [];
  visit(nodes, (node) => void (node.type === type && found.push(node)));
  return found as NodeOf<Type>[];
}

/** Rebuilds `nodes`, inner ones first. `replace` returns what takes a node's place, or nothing to keep it. */
export function mapNodes(nodes: Node[], replace: (node: Node) => Node[] | undefined): Node[] {
  const result: Node[] = [];
  for (const node of nodes) {
    if ("children" in node && node.children) node.children = mapNodes(node.children, replace);
    for (const each of replace(node) ?? [node]) result.push(each);
  }
  return result;
}

/** Gives a node to its handler, if the table has one. */
export function handle<Context, Result>(
  handlers: Handlers<Context, Result>,
  node: Node,
  context: Context,
): Result | undefined {
  const handler = handlers[node.type] as ((node: Node, context: Context) => Result) | undefined;
  return handler?.(node, context);
}

/** A new node that stands where another does. */
export function nodeAt<Made extends Fields>({ position, file }: Placed, fields: Made): Made & Placed {
  return file === undefined ? { ...fields, position } : { ...fields, position, file };
}

export const textAt = (place: Placed, value: string): Node => nodeAt(place, { type: "text", value });

/** Where a node starts. `file` is that of its page. */
export const placeOf = (node: Placed, file: string): Place => ({ file: node.file ?? file, ...node.position.start });

export const comparePoints = (a: Point, b: Point) => a.line - b.line || a.column - b.column;

/** The place that is reached from `start` by passing over `text`. */
export function pointAfter(start: Point, text: string): Point {
  const last = text.lastIndexOf("\n");
  if (last < 0) return { line: start.line, column: start.column + text.length };
  return { line: start.line + text.split("\n").length - 1, column: text.length - last };
}

const ELEMENTS = `document value section headline paragraph list.* table.* canvas.* block.* code bullet drawer comment
  keyword affiliated hr footnote definition property`;
const ELEMENT = new RegExp(`^${anyOf(ELEMENTS)}$`);
const elementTypes = new Map<string, boolean>();

/** Whether a node stands apart from its neighbours, and not in a line with them. */
export function isElement(node: Node): boolean {
  if (node.type === "latex") return node.display === "block";
  if (node.type === "export") return node.form !== "snippet";
  if (!elementTypes.has(node.type)) elementTypes.set(node.type, ELEMENT.test(node.type));
  return elementTypes.get(node.type) as boolean;
}

export const isBlank = (node: Node) =>
  node.type === "newline" || node.type === "break" || (node.type === "text" && !node.value.trim());
