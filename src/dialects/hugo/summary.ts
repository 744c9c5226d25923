import type { Node, Point, Root } from "../../syntax/tree.js";
import { comparePoints, nodeAt, textAt } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import type { Expanding } from "../dialect.js";

/** Where each page's summary ends. The divider is a comment, so the public tree no longer has it. */
const dividers = new WeakMap<Node, Point>();

export function noteDivider(node: Node, { above: [root] }: Expanding): void {
  const isDivider = node.type === "export" && node.value.trimStart().startsWith("<!--more-->");
  if (isDivider && root && !dividers.has(root)) dividers.set(root, node.position.start);
}

/** Makes the paragraphs above `<!--more-->` the description of a page that has none. */
export function takeSummary(tree: Root): void {
  const divider = dividers.get(tree);
  if (!divider || tree.children.some((node) => node.type === "value" && node.key === "description")) return;
  const isAbove = ({ position }: Node) => comparePoints(position.start, divider) < 0;
  const paragraphs = tree.children.filter((node) => node.type === "paragraph");
  const isProse = (node: Node) => isAbove(node) && node.type !== "image";
  const words = plainWords(paragraphs.map((each) => ({ ...each, children: each.children.filter(isProse) })));
  if (words)
    tree.children.unshift(nodeAt(tree, { type: "value", key: "description", children: [textAt(tree, words)] }));
}
