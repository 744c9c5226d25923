// The reference lists that a note asks for, and the works that each holds.
import type { Node, Root } from "../../syntax/tree.js";
import { visit } from "../../syntax/walk.js";
import { type Entry, itemsIn } from "./bibliography.js";

export interface List {
  node: Node;
  /** As written, which is how its handler knows it. */
  options: string;
  /** The name of a filter that only LaTeX could apply. */
  unknownFilter: string | undefined;
  holds(entry: Entry): boolean;
}

/** Org's `:type book`, or biblatex's `type=book`. */
const OPTION = /(?<!\S):(\w+)\s+("[^"]*"|[^:]*)|(\w+)\s*=\s*(\{[^}]*\}|[^,\]]*)/g;

const hasType = ({ type }: Entry, wanted: string) => type === wanted.toLowerCase();
const hasKeyword = ({ keywords }: Entry, wanted: string) => keywords.includes(wanted);
const hasCslType = (entry: Entry, wanted: string) =>
  "item" in entry ? entry.item.type === wanted : hasType(entry, wanted);

const FILTERS: Record<string, typeof hasType> = { type: hasType, keyword: hasKeyword, csltype: hasCslType };
const UNKNOWN_FILTER = /^(?:filter|check|(?:not)?(?:category|subtype)|segment|section)$/;

export function listsIn(tree: Root): List[] {
  const lists: List[] = [];
  visit(tree.children, (node) => {
    if (node.type === "keyword" && node.key === "print_bibliography") lists.push(listOf(node, node.value));
    if (node.type === "link" && node.url.startsWith("bibliography:"))
      lists.push(listOf(node, node.url.slice("bibliography:".length)));
  });
  return lists;
}

function listOf(node: Node, options: string): List {
  const given = [...options.matchAll(OPTION)].map((match) => ({
    name: match[1] ?? match[3] ?? "",
    values: itemsIn((match[2] ?? match[4])?.replace(/["{}]/g, "")),
  }));
  const passes = (entry: Entry, { name, values }: (typeof given)[number]) => {
    const kind = name.replace(/^not/, "");
    const has = Object.hasOwn(FILTERS, kind) ? FILTERS[kind] : undefined;
    return !has || values.every((value) => has(entry, value) === (kind === name));
  };
  const unknownFilter = given.find(({ name }) => UNKNOWN_FILTER.test(name))?.name;
  return { node, options, unknownFilter, holds: (entry) => given.every((option) => passes(entry, option)) };
}
