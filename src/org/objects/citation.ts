import type { ElementContent } from "hast";
import { h } from "hastscript";
import { lineOf, text } from "../../document/tree.js";
import { lackOf } from "../../notes/citations/sources.js";
import type { CitedWork } from "../../notes/note.js";
import { type Form, type Style, styleOf } from "../../syntax/citation-style.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf, findAll } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import { addToList, asideKeyOf, phrasesToHast, workFor } from "../bibliography.js";
import { type Context, count, placeOf } from "../context.js";

type Nodes = ElementContent[];

export function citation(node: NodeOf<"citation">, context: Context): Nodes {
  const style = styleOf(node);
  const parts = node.children.map((each) => reference(each, style, context)).filter((part) => part.length);
  if (style.form === "none" || !parts.length) return [];
  const separator = style.form === "number" ? ", " : "; ";
  const joined = parts.flatMap((part, at) => (at ? [text(separator), ...part] : part));
  if (style.isCapital) capitalize(joined);
  const isEnclosed = style.hasParentheses && style.form !== "text";
  const shown = h("span.citation", isEnclosed ? ["(", ...joined, ")"] : joined);

  if (style.place === "line") return [shown];
  if (style.place === "footnote" && isInFootnote(node, context)) return [shown];
  if (style.place === "superscript") return [h("sup", shown)];
  // No written label holds a space.
  const label = `citation ${count(context, "citation")}`;
  const mark = context.draft.footnoteMark(label, "", placeOf(node, context));
  context.draft.defineFootnote(label, () => [h("p", shown, /[.?!]$/.test(lineOf(joined)) ? [] : ".")]);
  return [mark];
}

const inFootnotes = new WeakMap<Context, Set<Node>>();

function isInFootnote(node: Node, context: Context): boolean {
  if (!inFootnotes.has(context)) {
    const { children } = context.text.tree;
    const footnotes = [...findAll(children, "footnote"), ...findAll(children, "footnote.reference")];
    inFootnotes.set(context, new Set(findAll(footnotes, "citation")));
  }
  return inFootnotes.get(context)?.has(node) ?? false;
}

/** One work, with the words before and after it. */
function reference(node: Node, style: Style, context: Context): Nodes {
  const key = findAll([node], "citation.key")[0]?.value ?? "";
  if (key === "*" && style.form === "none") {
    for (const work of context.text.citations) addToList(work, context);
    if (!context.text.citations.length) context.draft.warn("citation", placeOf(node, context), NOTHING_TO_LIST);
    return [];
  }
  const work = workFor(key, context);
  if (work) addToList(work, context);
  else context.draft.warn("citation", placeOf(node, context), lackOf(key));
  if (style.form === "none") return [];

  const partOf = (type: Node["type"]) => childrenOf(node).filter((child) => child.type === type);
  const before = context.objects(partOf("citation.prefix"));
  const after = context.objects(partOf("citation.suffix"));
  // As in biblatex and CSL, a bare number is a page.
  const pages = plainWords(partOf("citation.suffix"));
  if (/^\d+(?: ?[-–,]+ ?\d+)*$/.test(pages)) after.unshift(text(/\D/.test(pages) ? "pp. " : "p. "));
  if (style.form === "notes") return [...before, ...(before.length && after.length ? [text(" ")] : []), ...after];

  const prefix = before.length ? [...before, text(" ")] : [];
  const suffix = after.length ? [text(", "), ...after] : [];
  if (!work) return [...prefix, toNote([text(key)], [key], node, context), ...suffix];
  const toList = h(
    "a",
    { dataAside: asideKeyOf(work), dataNumbered: style.form === "number" ? "" : undefined },
    LABELS[style.form](work, style),
  );
  const link = toNote([toList], [work.key, key], node, context);
  if (style.form === "entry") return [...prefix, link, ...restOfEntry(work), ...suffix];
  if (style.form !== "text" || !style.hasParentheses) return [...prefix, link, ...suffix];
  if (suffix.length) return [...prefix, link, ...suffix, text(")")];
  toList.children.push(text(")"));
  return [...prefix, link];
}

const NOTHING_TO_LIST = "@* lists no work; name a bibliography with #+bibliography or in publish.toml";

const authorsOf = (work: CitedWork, { isFull }: Style) => (isFull ? work.allAuthors : work.authors);

/** The words of the link. A number is known only once the page's list is whole. */
const LABELS: Record<Exclude<Form, "none" | "notes">, (work: CitedWork, style: Style) => Nodes | string> = {
  pair: (work, style) => `${authorsOf(work, style)}, ${work.year}`,
  text: (work, style) => `${authorsOf(work, style)} ${style.hasParentheses ? "(" : ""}${work.year}`,
  author: authorsOf,
  year: ({ year }) => year,
  date: ({ date }) => date,
  title: ({ title, authors }) => (title.length ? [h("cite", phrasesToHast(title, true))] : authors),
  entry: ({ lead }) => lead,
  url: ({ url, authors }) => url || authors,
  number: ({ authors }) => authors,
};

/** The sentence that it stands in has its own full stop. */
const restOfEntry = ({ rest }: CitedWork) => phrasesToHast(rest.at(-1) === "." ? rest.slice(0, -1) : rest);

/** Becomes a link if the site has a note about the work, and is otherwise only its children. */
function toNote(children: Nodes, keys: string[], node: Node, context: Context): ElementContent {
  const target = { by: "work" as const, keys };
  const dataRef = context.draft.refer({ ...placeOf(node, context), target, use: "link", written: `@${keys.at(-1)}` });
  return h("span", { dataRef }, children);
}

function capitalize([first]: Nodes): void {
  if (first?.type === "element") capitalize(first.children);
  else if (first) first.value = first.value.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}
