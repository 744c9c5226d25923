import { type Diagnostic, warning } from "../problems.js";
import type { Node, Root } from "../syntax/tree.js";
import { childrenOf, placeOf, visit } from "../syntax/walk.js";
import { COMMENTS, type CommentSpan, commentsIn, hasOpener } from "./comments.js";
import { cutSpans, merged } from "./cut.js";
import { withoutUnusedDefinitions } from "./definitions.js";
import type { Filtered } from "./filters.js";
import type { HiddenRange } from "./hiding.js";
import { cutParts, reasonFor } from "./index.js";
import { LeftOut } from "./left-out.js";
import { type Prose, pieceAt, pointFinder, proseOf } from "./prose.js";
import { spansIn } from "./ranges.js";
import type { Scope } from "./scope.js";

/** One page on its way through the rules. */
export interface Pruning {
  format: "org" | "markdown";
  /** The page's own scope, and that of each Org section. */
  scope: Scope;
  scopes: Map<Node, Scope>;
  /** What the author's own filters match in the page's file. */
  filtered?: Filtered;
  hidden: HiddenRange[];
  problems: Diagnostic[];
  /** Learns the mark of each comment that is still open where the body ends. */
  stillOpen?: Set<string>;
}

/** Leaves only the public tree, and records each hidden range with its reason. */
export function pruneTree(tree: Root, pruning: Pruning): void {
  pruneNodes(tree, pruning);
  const hide = (node: Node, why: string) => pruning.hidden.push({ ...node.position, file: node.file, why });
  tree.children = withoutUnusedDefinitions(tree.children, hide);

  // Only now is it known which of the readers' complaints are about public text.
  visit(tree.children, (node) => {
    if (node.problem)
      pruning.problems.push(warning(node.problem.code, placeOf(node, pruning.scope.file), node.problem.message));
  });
}

/** Applies the rules that need no other part of the page. */
export function pruneNodes(tree: Root, pruning: Pruning): void {
  const { format, filtered } = pruning;
  const comments = COMMENTS[format];
  const leftOut = new LeftOut();
  applyRules(tree, pruning.scope, pruning, leftOut);
  const leftOutText = leftOut.prose().text;
  const opensInLeftOut = hasOpener(leftOutText, comments);

  /** `before` are the same nodes, with those that the rules have left out. */
  function withoutComments(nodes: Node[], before: Node[], isValue: boolean): Node[] {
    const read = (prose: Prose) => ({ prose, spans: commentsIn(prose, comments, { isValue }).spans });
    const shown = read(proseOf(nodes));
    const concernsLeftOut = opensInLeftOut || (shown.spans.length > 0 && leftOutText !== "");
    const whole = concernsLeftOut ? [read(proseOf(before, leftOut.childrenOf))] : [];
    record([shown, ...(opensInLeftOut ? whole : [])], pruning);
    for (const { unclosed } of [shown, ...whole].flatMap(({ spans }) => spans))
      if (unclosed) pruning.stillOpen?.add(unclosed);
    const matched = filtered?.ranges.length && !isValue ? spansIn(shown.prose, filtered.ranges) : [];
    return cutSpans(nodes, [shown, ...whole, { prose: shown.prose, spans: matched }]);
  }

  // A comment never reaches from the header into the body.
  const values = tree.children.filter(({ type }) => type === "value");
  const bodyIn = (nodes: Node[]) => nodes.filter(({ type }) => type !== "value");
  tree.children = [
    ...values.flatMap((value) => withoutComments([value], [value], true)),
    ...withoutComments(bodyIn(tree.children), bodyIn(leftOut.childrenOf(tree)), false),
  ];
  for (const range of filtered?.ranges ?? []) pruning.hidden.push(range);
}

/** Returns whether anything inside the node was left out. */
function applyRules(parent: Node, outer: Scope, pruning: Pruning, leftOut: LeftOut): boolean {
  const scope = pruning.scopes.get(parent) ?? outer;
  const before = childrenOf(parent);
  let hasLost = false;

  const kept = before.filter((node) => {
    const reason = reasonFor(node, scope, parent);
    if (reason) {
      const why = typeof reason === "string" ? reason : reason.why;
      pruning.hidden.push({ ...node.position, file: node.file, why });
      if (typeof reason !== "string") pruning.problems.push(warning(reason.code, placeOf(node, scope.file), why));
      return false;
    }
    if (node.type === "code" || node.type === "block.begin" || node.type === "headline")
      for (const part of cutParts(node, scope)) pruning.hidden.push({ ...part, file: node.file });

    // A macro need not show its arguments.
    if (node.type === "macro" && node.args) hasLost = true;

    const described = childrenOf(node).at(-1);
    if (!described || !applyRules(node, scope, pruning, leftOut)) return true;
    hasLost = true;
    if (node.type === "headline") node.written = undefined;
    // A caption is nothing without its element, and a link that has lost its text would show its address.
    const isSpent =
      node.type === "affiliated" ? node.children.at(-1) !== described : node.type === "link" && !node.children.length;
    if (isSpent) pruning.hidden.push({ ...node.position, file: node.file, why: "what it belongs to is left out" });
    return !isSpent;
  });

  if (kept.length === before.length) return hasLost;
  leftOut.add(parent, before, kept);
  Object.assign(parent, { children: kept });
  return true;
}

/** Of two readings that find a comment at one place, the first gives its warning. */
function record(readings: { prose: Prose; spans: CommentSpan[] }[], { scope, hidden, problems }: Pruning): void {
  const warned = new Set<string>();
  for (const { prose, spans } of readings) {
    const pointOf = pointFinder(prose);
    for (const { from, to, why, doubt } of merged(spans)) {
      const { file, position } = pieceAt(prose, from).node;
      const start = pointOf(from, "start");
      // A comment that ends in another file has no end in this one.
      const endsHere = pieceAt(prose, to - 1).node.file === file;
      hidden.push({ start, end: endsHere ? pointOf(to, "end") : position.end, file, why });
      if (!doubt) continue;
      const place = { file: file ?? scope.file, ...start };
      const key = JSON.stringify(place);
      if (!warned.has(key)) problems.push(warning("unclosed", place, `this is a comment, and ${doubt}`));
      warned.add(key);
    }
  }
}

const NOWHERE = { start: { line: 1, column: 1 }, end: { line: 1, column: 1 } };

/** A value that is plain text, such as an author or an alias, less its comments. */
export function publicText(value: string, format: Pruning["format"]): string {
  const text: Node = { type: "text", value, position: NOWHERE };
  const prose = proseOf([text]);
  const { spans } = commentsIn(prose, COMMENTS[format], { isValue: true });
  if (!spans.length) return value;
  return cutSpans([text], [{ prose, spans }]).length ? text.value.trim() : "";
}
