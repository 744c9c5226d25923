// Literature notes: the works that a note is about, as its public properties name them.
import { advice } from "../../problems.js";
import type { Node, Placed } from "../../syntax/tree.js";
import { childrenOf, findAll, nodeAt, placeOf, textAt } from "../../syntax/walk.js";
import type { Phrase } from "../../syntax/work.js";
import type { NotesContext } from "../note.js";
import { print } from "./format.js";
import type { Library } from "./library.js";

/** Org-roam's, that of its first version, and citar-denote's. */
export const SOURCE_PROPERTY = /^property:(?:roam_refs|roam_key|reference)$/i;

/** A work, by its key, or anything else that the property holds. `isMarked` tells `@key` from a word that may be one. */
type Source = { key: string; isMarked: boolean; node: Node } | { node: Node };

const ADDRESS = String.raw`(https?://[^\s"\]]+)`;
const MARKED_KEY = String.raw`\[?(?:\w*cite\w*:[@&]?|[@&])([^\s;,"\]]+)\]?`;
const LONE_WORD = String.raw`(?<=(?:^|[;,])\s{0,9}"?)([^\s;,"]+)(?="?\s*(?:$|[;,]))`;
const SOURCE = new RegExp([ADDRESS, MARKED_KEY, LONE_WORD].join("|"), "g");

function sourcesIn(node: Node): Source[] {
  if (node.type === "citation") {
    return findAll([node], "citation.key").map(({ value: key }) => ({
      key,
      isMarked: true,
      node: textAt(node, `@${key}`),
    }));
  }
  if (node.type !== "text") return [{ node }];
  const sources: Source[] = [];
  const addWords = (words: string) => /[\p{L}\p{N}]/u.test(words) && sources.push({ node: textAt(node, words.trim()) });
  let done = 0;
  for (const { 0: written, 1: url, 2: key, 3: word = "", index } of node.value.matchAll(SOURCE)) {
    addWords(node.value.slice(done, index));
    if (url) sources.push({ node: nodeAt(node, { type: "link", url, form: "bare", children: [] }) });
    else sources.push({ key: key ?? word, isMarked: key !== undefined, node: textAt(node, key ? `@${key}` : word) });
    done = index + written.length;
  }
  addWords(node.value.slice(done));
  return sources;
}

/** Puts each work's entry in the place of its key among `holder`'s children, one to a line. Returns the keys. */
export function showSources(
  holder: Node & { children: Node[] },
  file: string,
  library: Library,
  context: NotesContext,
): string[] {
  const keys: string[] = [];
  let namesWork = false;
  const lines = childrenOf(holder)
    .flatMap(sourcesIn)
    .map((source) => {
      if (!("key" in source)) return [source.node];
      const { key, isMarked, node } = source;
      const entry = library.find(key);
      keys.push(key, entry?.key ?? key);
      namesWork ||= isMarked || entry !== undefined;
      if (!entry && isMarked) context.problems.push(advice("site-folder", placeOf(node, file), lackOf(key)));
      if (!entry) return [node];
      const { lead, rest } = print(entry.key, library.workOf(entry));
      return nodesOf([lead, ...rest], node);
    });
  if (namesWork)
    holder.children = lines.flatMap((line, at) => (at ? [nodeAt(holder, { type: "break" }), ...line] : line));
  return [...new Set(keys)];
}

export const lackOf = (key: string) =>
  `no bibliography has the key "${key}"; name one with #+bibliography or in publish.toml`;

function nodesOf(phrases: Phrase[], place: Placed, inLink = false): Node[] {
  return phrases.flatMap((phrase): Node | Node[] => {
    // An entity is text in which no dash or quote is changed.
    if (typeof phrase === "string") return nodeAt(place, { type: "entity", value: phrase, written: phrase });
    if (phrase.tag === "math")
      return nodeAt(place, { type: "latex", display: "inline", open: "$", value: phrase.children[0], close: "$" });
    const children = nodesOf(phrase.children, place, inLink || phrase.tag === "a");
    if (phrase.tag === "a" && inLink) return children;
    if (phrase.tag === "a") return nodeAt(place, { type: "link", url: phrase.url, form: "bracket", children });
    return nodeAt(place, { type: "emphasis", tag: phrase.tag === "cite" ? "em" : phrase.tag, children });
  });
}
