import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Draft } from "../document/draft.js";
import { slugOf } from "../document/ids.js";
import { isBlock, lineOf } from "../document/tree.js";

const lastElement = (nodes: ElementContent[]) => nodes.findLast((node) => node.type === "element");

/** Takes each `^name` off the end of its block, or out of the paragraph after it, and makes the block an anchor. */
export function nameBlocks(parent: Element, draft: Draft, above: Element[] = []): void {
  const name = (block: Element, written: string) => {
    const id = draft.anchor({ id: slugOf(written), kind: "block", names: [written], text: written });
    if (block.properties.id || /^h\d$/.test(block.tagName)) block.children.push(h("span", { id }));
    else block.properties.id = id;
  };

  const kept: ElementContent[] = [];
  for (const node of parent.children) {
    const isLone = node.type === "element" && /^(?:p|tr)$/.test(node.tagName) && node.children.length < 40;
    const alone =
      isLone &&
      !node.children.some((child) => child.type === "element" && child.tagName === "code") &&
      /^\^([A-Za-z\d-]+)$/.exec(lineOf([node]))?.[1];
    // Right below a table, the line is read as a row.
    const block =
      alone &&
      (node.tagName === "tr"
        ? above[0]
        : (lastElement(kept) ?? (parent.tagName === "blockquote" ? parent : undefined)));
    if (alone && block) name(block, alone);
    else {
      if (node.type === "element" && node.tagName !== "pre") nameBlocks(node, draft, [parent, ...above]);
      kept.push(node);
    }
  }
  parent.children = kept;

  if (!/^(?:p|li|h\d)$/.test(parent.tagName)) return;
  const end = kept.findIndex(isBlock);
  const last = kept.slice(0, end < 0 ? undefined : end).findLast((node) => node.type !== "text" || node.value.trim());
  const match = last?.type === "text" && /(?:^|\s)\^([A-Za-z\d-]+)\s*$/.exec(last.value.slice(-200));
  if (!match || last?.type !== "text") return;
  last.value = last.value.slice(0, -match[0].length);
  const [holder] = above;
  const endsQuote = holder?.tagName === "blockquote" && lastElement(holder.children) === parent;
  const opensItem = holder?.tagName === "li" && holder.children.find((node) => node.type === "element") === parent;
  name(endsQuote || opensItem ? holder : parent, match[1] as string);
}
