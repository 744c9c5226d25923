import type { Plugin } from "unified";
import type { OrgScope } from "../../privacy/scope.js";
import { readReference } from "../../syntax/org/cross-references.js";
import type { Node, Root } from "../../syntax/tree.js";
import { childrenOf, findAll, nodeAt } from "../../syntax/walk.js";
import type { OrgPassing } from "./passing.js";

const isName = (node: Node) => node.type === "keyword" && node.key === "name";

/**
 * The pass that lets a link find the results of a block whose code is not shown, by the name in their `#+RESULTS:`.
 * That name is the hidden block's, so it is used only where a public link has already said it.
 */
export const nameResults: Plugin<[OrgPassing], Root> =
  ({ pruning }) =>
  (tree) => {
    const wanted = new Set(findAll(tree.children, "link").flatMap(({ url }) => readReference(url)?.labels ?? url));
    for (const keyword of findAll(tree.children, "keyword")) if (isName(keyword)) wanted.delete(keyword.value);

    function nameIn(parent: Node, outer: OrgScope | undefined): void {
      const scope = pruning.scopes.get(parent)?.org ?? outer;
      for (const node of childrenOf(parent)) nameIn(node, scope);
      if (parent.type !== "affiliated" || parent.children.some(isName)) return;
      const [first, end] = [parent.position.start.line, parent.children.at(-1)?.position.start.line ?? 0];
      const results = scope?.section.pieces.find(
        ({ kind, name, from }) => kind === "keyword" && name === "results" && first <= from + 1 && from + 1 < end,
      );
      if (results && wanted.delete(results.value))
        parent.children.unshift(nodeAt(parent, { type: "keyword", key: "name", value: results.value }));
    }
    if (wanted.size) nameIn(tree, undefined);
  };
