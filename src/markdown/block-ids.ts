import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Draft } from "../document/draft.js";
import { slugOf } from "../document/ids.js";
import { shortened } from "../document/shorten.js";
import { eachElement, isBlock, lineOf, mapElements, text, textOf } from "../document/tree.js";

const lastElement = (nodes: ElementContent[]) => nodes.findLast((node) => node.type === "element");

/** A block's first words. A formula is still TeX here, and an embed only the name of a note that may be private. */
function firstWords(block: Element, draft: Draft): string {
  const isWordless = ({ properties }: Element) =>
    properties.dataLine !== undefined || draft.references[Number(properties.dataRef)]?.use === "embed";
  const words = mapElements([structuredClone(block)], (element) => (isWordless(element) ? [text(" … ")] : undefined));
  const line = shortened(textOf(words));
  return /[\p{L}\p{N}]/u.test(line) ? line : "";
}

/** Gives the anchor of each named block the block's first words, for links that have none of their own. */
export function labelBlocks(body: ElementContent[], draft: Draft): void {
  const blocks = new Map(draft.anchors.filter(({ kind }) => kind === "block").map((anchor) => [anchor.id, anchor]));
  eachElement(blocks.size ? body : [], (element) => {
    // A block that has an id of its own ends in an empty span with this one.
    const marks = element.children.filter(
      (node): node is Element => node.type === "element" && node.tagName === "span",
    );
    for (const { properties } of [element, ...marks]) {
      const anchor = blocks.get(String(properties.id));
      if (anchor && blocks.delete(anchor.id)) anchor.text = firstWords(element, draft);
    }
  });
}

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
