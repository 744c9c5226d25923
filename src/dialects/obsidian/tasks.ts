import type { Root } from "../../syntax/tree.js";
import { findAll, nodeAt } from "../../syntax/walk.js";

/** Obsidian takes any one character in an item's brackets for the state of a task, as in `- [/] half`. */
export function readTaskStates(tree: Root): void {
  for (const { children } of findAll(tree.children, "list.item")) {
    const [paragraph] = children;
    if (paragraph?.type !== "paragraph") continue;
    const [first] = paragraph.children;
    const match = first?.type === "text" && /^\[([^\s[\]])\](?=\s)/u.exec(first.value);
    if (!match) continue;
    first.value = first.value.slice(match[0].length);
    paragraph.children.unshift(nodeAt(first, { type: "checkbox", checked: false, state: match[1] }));
  }
}
