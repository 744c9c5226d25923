import type { Node, NodeOf } from "../syntax/tree.js";
import { childrenOf, findAll, mapNodes, textAt, visit } from "../syntax/walk.js";

type Footnote = NodeOf<"footnote">;
type Hide = (node: Node, why: string) => void;

/** The definitions that `nodes` refer to, directly or through one another. Of two with one label, the first counts. */
export function usedFootnotes(nodes: Node[], definitions: Footnote[]): Set<Footnote> {
  const byLabel = new Map(definitions.toReversed().map((definition) => [definition.label, definition]));
  const used = new Set<Footnote>();
  const noteReferences = (inside: Node[]) =>
    visit(inside, (node) => {
      const definition = node.type === "footnote.reference" && node.label && byLabel.get(node.label);
      if (definition) used.add(definition);
      return node.type !== "footnote";
    });
  noteReferences(nodes);
  for (const definition of used) noteReferences(definition.children);
  return used;
}

/**
 * Leaves out the footnotes and Markdown's link definitions that nothing public refers to, and tells `hide` of each.
 * A link whose definition is hidden is its text.
 */
export function withoutUnusedDefinitions(nodes: Node[], hide: Hide): Node[] {
  return withoutUnusedLinks(withoutUnusedFootnotes(nodes, hide), hide);
}

function withoutUnusedFootnotes(nodes: Node[], hide: Hide): Node[] {
  const footnotes = findAll(nodes, "footnote");
  const used = usedFootnotes(nodes, footnotes);
  const unused = new Set<Node | undefined>(footnotes.filter((footnote) => !used.has(footnote)));
  if (!unused.size) return nodes;

  // Keywords such as `#+name` go with the footnote below them.
  for (const whole of findAll(nodes, "affiliated")) if (unused.has(whole.children.at(-1))) unused.add(whole);
  return mapNodes(nodes, (node) => {
    if (!unused.has(node)) return undefined;
    hide(node, "no public text refers to this footnote");
    return [];
  });
}

function withoutUnusedLinks(nodes: Node[], hide: Hide): Node[] {
  const defined = new Set(findAll(nodes, "definition").map(({ label }) => label));
  const wanted = new Set<string>();
  visit(
    nodes,
    (node) => void ((node.type === "link" || node.type === "image") && node.label && wanted.add(node.label)),
  );
  if (!defined.size && !wanted.size) return nodes;
  return mapNodes(nodes, (node) => {
    if (node.type === "definition" && !wanted.has(node.label)) hide(node, "no public text uses this link");
    if (node.type === "definition") return [];
    const isOrphan = (node.type === "link" || node.type === "image") && node.label && !defined.has(node.label);
    return !isOrphan ? undefined : node.type === "image" ? [textAt(node, node.alt)] : childrenOf(node);
  });
}
