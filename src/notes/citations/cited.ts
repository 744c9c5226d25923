// Chooses the entries that a page's citations make public. The rest of a bibliography is private.
import { advice, warning } from "../../problems.js";
import { styleOf } from "../../syntax/citation-style.js";
import type { Keyword } from "../../syntax/org/outline.js";
import type { Root } from "../../syntax/tree.js";
import { childrenOf, findAll, placeOf, visit } from "../../syntax/walk.js";
import type { CitedWork, NotesContext } from "../note.js";
import type { Entry } from "./bibliography.js";
import { printAll } from "./format.js";
import type { Library } from "./library.js";
import { type List, listsIn } from "./lists.js";

export function citedWorks(tree: Root, file: string, library: Library, context: NotesContext): CitedWork[] {
  const citations = findAll(tree.children, "citation");
  if (!citations.length) return [];
  const lists = listsIn(tree);
  const keysOf = new Map<Entry, Set<string>>();
  const add = (entry: Entry, key: string) => keysOf.set(entry, (keysOf.get(entry) ?? new Set<string>()).add(key));
  let wantsAll = false;
  for (const citation of citations) {
    for (const { value: key } of findAll([citation], "citation.key")) {
      const isAll = key === "*" && styleOf(citation).form === "none";
      const entry = isAll ? undefined : library.find(key);
      if (entry) add(entry, key);
      wantsAll ||= isAll;
    }
  }
  if (wantsAll) for (const entry of allListed(library, lists, file, context)) add(entry, entry.key);

  const entries = [...keysOf.keys()];
  const printed = printAll(entries.map((entry) => [entry.key, library.workOf(entry)]));
  return entries.map((entry, at) => ({
    ...(printed[at] as (typeof printed)[number]),
    key: entry.key,
    citedAs: [...(keysOf.get(entry) ?? [])],
    lists: lists.filter((list) => list.holds(entry)).map(({ options }) => options),
  }));
}

/** What a list's filter keeps out is not published. */
function allListed(library: Library, lists: List[], file: string, { problems }: NotesContext): Entry[] {
  for (const { node, unknownFilter } of lists.filter((list) => list.unknownFilter)) {
    const message = `this list holds only the works that are cited by key: its option ${unknownFilter} is not followed`;
    problems.push(warning("bibliography", placeOf(node, file), `${message}. Choose by :type or :keyword`));
  }
  const isWanted = (entry: Entry) => !lists.length || lists.some((list) => !list.unknownFilter && list.holds(entry));
  return library.all().filter(isWanted);
}

/** `#+cite_export: PROCESSOR BIBLIOGRAPHY-STYLE CITATION-STYLE`. Only the last of these is followed. */
export function followCiteExport(tree: Root, keywords: Keyword[], context: NotesContext): void {
  const citations = findAll(tree.children, "citation");
  if (!citations.length) return;
  const citeExport = keywords.findLast(({ name }) => name === "cite_export");
  const [processor, listStyle = "author-year", usual = ""] = citeExport?.value.match(/"[^"]*"|\S+/g) ?? [];
  if (processor === "basic" || processor === "csl") {
    for (const citation of citations) if (!citation.isOrgRef && !citation.style) citation.style = usual;
  }

  const asksForStyle = !/^author-?year$/.test(listStyle) && citeExport;
  const asking = asksForStyle || keywords.find(({ name }) => /^csl[-_]style$/.test(name));
  if (!asking) return;
  // Which note is the first to ask depends on the others.
  context.access.isUnforeseeable = true;
  const message =
    "citations are set by author and year; the styles that #+cite_export and #+csl-style name are not followed";
  if (!context.problems.some((each) => each.message === message))
    context.problems.push(advice("unsupported", asking, message));
}

/** As in Org, no space is left before a citation that is a footnote's mark or shows nothing. */
export function closeUpToMarks(tree: Root): void {
  visit(tree.children, (parent) => {
    // A footnote has no footnotes, so there the citation stays in the line.
    if (parent.type === "footnote" || parent.type === "footnote.reference") return false;
    const nodes = childrenOf(parent);
    for (const [at, node] of nodes.entries()) {
      const before = nodes[at - 1];
      if (node.type !== "citation" || before?.type !== "text") continue;
      const { form, place } = styleOf(node);
      if (form === "none" || place !== "line") before.value = before.value.trimEnd();
    }
    return true;
  });
}
