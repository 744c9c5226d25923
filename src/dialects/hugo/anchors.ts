import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { childrenOf, findAll, isBlank, nodeAt, textAt, visit } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";

/** As GitHub spells it: each space is a hyphen, and other marks go. */
const anchorOf = (words: string) =>
  words
    .toLowerCase()
    .replace(/[^\p{L}\p{Nd}_ -]/gu, "")
    .replaceAll(" ", "-") || "heading";

const isHugos = (node: Node | undefined): node is NodeOf<"attributes"> =>
  node?.type === "attributes" && !node.value.startsWith("{:");

/** Hugo's attributes end a heading, or are the last line of a block. There they become ours, and elsewhere text. */
function settleAttributes(parent: Node): void {
  const children = childrenOf(parent);
  for (const [at, node] of children.entries()) {
    if (!isHugos(node)) continue;
    const isOwnLine = parent.type === "paragraph" && (children[at - 1]?.type ?? "newline") === "newline";
    const counts = at === children.length - 1 && (parent.type === "headline" || isOwnLine);
    children[at] = counts ? { ...node, value: `{:${node.value.slice(1)}` } : textAt(node, node.value);
  }
}

const idIn = (attributes: string) => /[\s:,](?:#|id="?)([^\s",}]+)/.exec(attributes)?.[1];

/** Gives each heading of Markdown the id that Hugo does. */
export function nameMarkdownHeadings(tree: Root): void {
  visit(tree.children, settleAttributes);
  const taken = new Set<string>();
  function freeId(wanted: string): string {
    let id = wanted;
    for (let count = 1; taken.has(id); count++) id = `${wanted}-${count}`;
    return id;
  }

  for (const heading of findAll(tree.children, "headline")) {
    const last = heading.children.at(-1);
    const own = last?.type === "attributes" ? last.value : "{:}";
    const words = heading.children.filter(({ type }) => type !== "attributes");
    const id = idIn(own) ?? freeId(anchorOf(plainWords(words)));
    taken.add(id);
    const value = idIn(own) ? own : `${own.slice(0, -1)} id="${id}"}`;
    // With no space before them, they would be those of the last span.
    const space = words.length && isBlank(words.at(-1) as Node) ? [] : [textAt(heading, " ")];
    heading.children = [...words, ...space, nodeAt(heading, { type: "attributes", value })];
  }
}

/** In Org, Hugo numbers the headings. */
export function nameOrgHeadings(tree: Root): void {
  for (const [at, heading] of findAll(tree.children, "headline").entries()) heading.customId ??= `headline-${at + 1}`;
}
