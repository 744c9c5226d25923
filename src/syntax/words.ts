import type { Handlers, Node, NodeOf } from "./tree.js";
import { childrenOf, handle, isElement } from "./walk.js";

const lastPart = (path: string) => path.replace(/.*[/\\]/s, "");

/** A link with no text shows a web address whole. Of anything else it shows no folder, since that may be private. */
const standIn = (url: string) => (/^(?:https?|ftp|mailto|doi):/i.test(url) ? url : lastPart(url.replace(/^\w+:/, "")));

/** What a mention with no text of its own says, where that is known without its target. */
export function mentionLabel({ kind, name }: NodeOf<"mention">): string {
  if (kind === "topic") return `#${name}`;
  return kind.endsWith("page") ? name.replace(/\[\[|\]\]/g, "") : "";
}

/** The nodes whose words are not just those of their children. */
const WORDS: Handlers<undefined, string> = {
  text: ({ value }) => value,
  entity: ({ value }) => value,
  verbatim: ({ value }) => value,
  shortcode: ({ value }) => value,
  tag: ({ value }) => value,
  cookie: ({ value }) => value,
  "citation.key": ({ value }) => value,
  timestamp: ({ value }) => value,
  latex: ({ open, value, close }) => open + value + close,
  newline: () => " ",
  break: () => " ",
  image: ({ alt }) => alt,
  link: ({ url, children }) => (children.length ? joined(children) : standIn(url)),
  wikilink: ({ value }) => (value.includes("|") ? value.slice(value.indexOf("|") + 1) : lastPart(value)),
  mention: (node) => (node.children.length ? joined(node.children) : mentionLabel(node)),
  "footnote.reference": () => "",
  keyword: () => "",
  footnote: () => "",
};

function joined(nodes: Node[]): string {
  const wordsOf = (node: Node) => handle(WORDS, node, undefined) ?? joined(childrenOf(node));
  return nodes.map((node) => (isElement(node) ? ` ${wordsOf(node)} ` : wordsOf(node))).join("");
}

/** What a reader meets of some nodes, as one line of plain text. */
export const plainWords = (nodes: Node[]) =>
  joined(nodes)
    .replace(/[ \t\n]+/g, " ")
    .trim();
