import type { Plugin } from "unified";
import type { Expanding, MarkdownMeanings, OrgMeanings } from "../dialects/dialect.js";
import { checkNesting, expansionBudget, LIMITS } from "../limits.js";
import { reasonFor } from "../privacy/index.js";
import { type Pruning, pruneTree } from "../privacy/prune.js";
import type { Scope } from "../privacy/scope.js";
import type { Reader } from "../syntax/extension.js";
import type { Node, Root } from "../syntax/tree.js";
import { childrenOf, placeOf, visit } from "../syntax/walk.js";
import type { NotesContext } from "./note.js";

/** What the passes of one page share, in any format. */
export interface Passing {
  file: string;
  context: NotesContext;
  pruning: Pruning;
  dialects: Pick<OrgMeanings & MarkdownMeanings, "expand">[];
  reader: Reader;
}

/** Gives a node the children that it stands for, if it stands for any. `above` are its ancestors, outermost first. */
export type Expander = (node: Node, scope: Scope, above: Node[]) => void;

/** Expands each node, and then what it has expanded to. What a rule hides is passed over, and so opens no file. */
export function expandShown(tree: Root, { scope, scopes }: Pruning, expand: Expander): void {
  const above: Node[] = [];
  function expandIn(parent: Node, outer: Scope): void {
    const inner = scopes.get(parent) ?? outer;
    above.push(parent);
    for (const node of childrenOf(parent)) {
      if (!("children" in node || "value" in node) || node.type === "text" || reasonFor(node, inner, parent)) continue;
      expand(node, inner, above);
      expandIn(node, inner);
    }
    above.pop();
  }
  expandIn(tree, scope);
}

/** The pass in which each dialect expands its own nodes. */
export const expandDialects: Plugin<[Passing], Root> =
  ({ file, context, pruning, dialects, reader }) =>
  (tree) => {
    if (!dialects.some(({ expand }) => expand)) return;
    const budget = expansionBudget("macros", LIMITS.inclusions);
    const spend: Expanding["spend"] = (size, node) => budget(size, placeOf(node, file));
    expandShown(tree, pruning, (node, _, above) => {
      if (node.type === "macro") checkNesting(above.filter(({ type }) => type === "macro").length, placeOf(node, file));
      for (const dialect of dialects) dialect.expand?.(node, { file, reader, above, spend }, context);
    });
  };

/** The pass that leaves only the public tree, and records each hidden range with its reason. */
export const prune: Plugin<[Passing], Root> =
  ({ context, pruning }) =>
  (tree) => {
    const includes = countIncludes(tree);
    pruneTree(tree, pruning);
    // An include that turns out to lie in a comment has named a file, and that name is private.
    if (includes && countIncludes(tree) < includes) context.access.isUnforeseeable = true;
  };

function countIncludes(tree: Root): number {
  let count = 0;
  visit(tree.children, (node) => {
    const isFence = node.type === "code" && (node.isIncluded || node.problem?.code === "include");
    if (isFence || (node.type === "keyword" && node.key === "include" && node.children)) count++;
  });
  return count;
}
