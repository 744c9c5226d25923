import { advice } from "../../problems.js";
import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { childrenOf, isBlank, isElement, mapNodes, nodeAt, placeOf, visit } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import type { DialectContext } from "../dialect.js";
import { BUILT_IN, type Call, type Output } from "./built-in.js";
import type { HugoPage } from "./page.js";
import { readTag, type Tag, unescaped } from "./tag.js";
import { fillTemplate, outputOf, templateNameOf } from "./templates.js";

/** One page whose shortcodes are being run. */
export interface Running {
  page: HugoPage;
  format: Call["format"];
  context: DialectContext;
  /** The names that the author has been told of. */
  told: Set<string>;
}

/** Tells of a shortcode that is left out, once for each name on a page. */
export function tellOf({ name }: Tag, at: Node, { page, context, told }: Running): void {
  if (told.has(name)) return;
  told.add(name);
  const why = BUILT_IN.has(name)
    ? "it lacks a value that it needs, or cannot stand here"
    : `it is a site's or a theme's own, so write it as ${templateNameOf(name)}`;
  const message = `Hugo's shortcode ${name} is not run, and only the text between its tags is kept; ${why}`;
  context.problems.push(advice("foreign-syntax", placeOf(at, page.file), message));
}

/** A shortcode's tags, which may stand in different blocks. */
interface Use {
  tag: Tag;
  opening: Node;
  closing?: Node;
  /** The nodes between the two that have no children. */
  inner(): Node[];
}

/** Puts what each shortcode stands for in the place of its tags. */
export function runShortcodes(tree: Root, running: Running): void {
  const replacements = new Map<Node, Node[]>();
  const { uses, strays } = usesIn(tree);
  for (const node of strays) replacements.set(node, []);
  for (const use of uses) {
    if (replacements.has(use.opening)) continue;
    const { before, after } = outputFor(use, running);
    replacements.set(use.opening, use.closing ? before : [...before, ...(after ?? [])]);
    if (use.closing) replacements.set(use.closing, after ?? []);
    if (!after) for (const node of use.inner()) replacements.set(node, []);
  }
  tree.children = replaced(tree.children, replacements);
  tree.children = mapNodes(tree.children, (node) => (node.type === "shortcode" ? [shownAsWritten(node)] : undefined));
}

/** An escaped tag is meant to be seen, and so is no longer anyone's syntax. */
function shownAsWritten(node: NodeOf<"shortcode">): Node {
  const value = unescaped(node.value);
  return value === node.value ? node : nodeAt(node, { type: "verbatim", value });
}

function usesIn(tree: Root): { uses: Use[]; strays: Node[] } {
  const uses: Use[] = [];
  const strays: Node[] = [];
  // A value of the header is no part of the body, nor of another value.
  const values = tree.children.filter(({ type }) => type === "value");
  const body = tree.children.filter(({ type }) => type !== "value");
  for (const nodes of [...values.map((value) => [value]), body]) {
    const leaves: Node[] = [];
    const open = new Map<string, { use: Use; from: number }[]>();
    visit(nodes, (node) => {
      if (!childrenOf(node).length) leaves.push(node);
      const tag = node.type === "shortcode" ? readTag(node.value) : undefined;
      if (!tag) return;
      const waiting = open.get(tag.name) ?? [];
      open.set(tag.name, waiting);
      if (tag.role !== "closes") {
        const use: Use = { tag, opening: node, inner: () => [] };
        uses.push(use);
        if (tag.role === "opens") waiting.push({ use, from: leaves.length });
        return;
      }
      const opened = waiting.pop();
      const to = leaves.length - 1;
      if (!opened) strays.push(node);
      else Object.assign(opened.use, { closing: node, inner: () => leaves.slice(opened.from, to) });
    });
  }
  return { uses, strays };
}

function outputFor({ tag, opening, closing, inner }: Use, running: Running): Output {
  const { page, format, context } = running;
  const innerWords = () => wordsOfLeaves(inner());
  const call: Call = { tag, at: opening, page, format, hasInner: !!closing, innerWords };
  const filled = fillTemplate(call, context);
  const output = filled === undefined ? BUILT_IN.get(tag.name)?.(call) : outputOf(filled, call);
  if (output) return output;
  tellOf(tag, opening, running);
  // What an inline shortcode holds is its template.
  return tag.name.endsWith(".inline") ? { before: [] } : { before: [], after: [] };
}

/** The words up to the first shortcode inside, since that may leave out what it holds. */
function wordsOfLeaves(leaves: Node[]): string {
  const end = leaves.findIndex(({ type }) => type === "shortcode");
  const own = end < 0 ? leaves : leaves.slice(0, end);
  const isApart = (node: Node, at: number) => node.position.start.line > (own[at - 1]?.position.end.line ?? 0);
  return plainWords(own.flatMap((node, at) => (isApart(node, at) ? [nodeAt(node, { type: "newline" }), node] : node)));
}

/** A node that has lost all its children goes too. A cell stays, to keep its column. */
function replaced(nodes: Node[], replacements: Map<Node, Node[]>): Node[] {
  return nodes.flatMap((node) => {
    const before = childrenOf(node);
    if (!before.length) return replacements.get(node) ?? node;
    const children = replaced(before, replacements);
    if (children.length === before.length && children.every((child, at) => child === before[at])) return node;
    if (node.type === "paragraph") return splitAtBlocks(node, children);
    if (node.type === "table.cell") return { ...node, children };
    if (node.type === "table.row" && children.every((cell) => !childrenOf(cell).length)) return [];
    if (!children.length) return [];
    return node.type === "headline" ? { ...node, children, written: undefined } : ({ ...node, children } as Node);
  });
}

/** A block steps out of its paragraph. What stands between two on one line is no paragraph of its own. */
function splitAtBlocks(paragraph: NodeOf<"paragraph">, children: Node[]): Node[] {
  const result: Node[] = [];
  let run: Node[] = [];
  function endRun(next?: Node): void {
    const isOneLine = !!next && result.at(-1)?.position.end.line === next.position.start.line;
    const own = run.slice(
      run.findIndex((node) => !isBlank(node)),
      run.findLastIndex((node) => !isBlank(node)) + 1,
    );
    if (own.length) result.push({ ...paragraph, isTight: paragraph.isTight || isOneLine, children: own });
    run = [];
  }
  for (const child of children) {
    if (isElement(child)) endRun(child);
    (isElement(child) ? result : run).push(child);
  }
  endRun();
  return result;
}
