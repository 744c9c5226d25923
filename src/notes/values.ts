import type { Field } from "../syntax/fields.js";
import { type Line, placeOfLines } from "../syntax/lines.js";
import type { Node, NodeOf, Root } from "../syntax/tree.js";
import { nodeAt, textAt } from "../syntax/walk.js";
import { plainWords } from "../syntax/words.js";

// The values of a header that hold prose stand in the tree, and so go through the same passes as the body.

/** `read` is told whether the line stands in its file letter for letter. */
export function valueNode(
  key: string,
  field: Field,
  page: string,
  read: (line: Line, isExact: boolean) => Node[],
): Node {
  const { value, written = value, line = 1, valueColumn: column, file } = field;
  const own = { text: written, line, column, file: file === page ? undefined : file };
  return { type: "value", key, children: read(own, column !== undefined), ...placeOfLines(own) };
}

export const valueIn = (tree: Root, key: string) =>
  tree.children.find((node): node is NodeOf<"value"> => node.type === "value" && node.key === key);

export function wordsOfValue(tree: Root, key: string): string | undefined {
  const value = valueIn(tree, key);
  return value && plainWords(value.children);
}

/** Sets a value to some objects, or to plain text. */
export function setValue(
  tree: Root,
  key: string,
  content: Node[] | string,
  at: Node = valueIn(tree, key) ?? tree,
): void {
  const children = typeof content === "string" ? [textAt(at, content)] : content;
  removeValue(tree, key);
  tree.children.unshift(nodeAt(at, { type: "value", key, children }));
}

export function removeValue(tree: Root, key: string): void {
  const value = valueIn(tree, key);
  tree.children = tree.children.filter((node) => node !== value);
}
