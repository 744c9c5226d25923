import type { ElementContent } from "hast";
import { h } from "hastscript";
import { text } from "../../document/tree.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf, findAll } from "../../syntax/walk.js";
import { type Work, worksOf } from "../bibliography.js";
import { type Context, placeOf } from "../context.js";

type Style = "parenthetical" | "text" | "author" | "year" | "none";

/** Org's styles, and org-ref's commands. Any other is parenthetical. */
const STYLES: [Style, ofOrg: RegExp, ofOrgRef: RegExp][] = [
  ["none", /^(?:n|nocite)(?:\/|$)/, /^no/],
  ["author", /^(?:a|author)(?:\/|$)/, /author/],
  ["year", /^(?:na|noauthor)(?:\/|$)/, /year/],
  ["text", /^(?:t|text)(?:\/|$)/, /^text|[el]t$/],
];

export function citation(node: NodeOf<"citation">, context: Context): ElementContent[] {
  const style =
    STYLES.find(([, ofOrg, ofOrgRef]) => (node.isOrgRef ? ofOrgRef : ofOrg).test(node.style))?.[0] ?? "parenthetical";
  const parts = node.children.map((each) => reference(each, style, context));
  if (style === "none") return [];
  const joined = parts.flatMap((part, index) => (index ? [text("; "), ...part] : part));
  return [h("span.citation", style === "parenthetical" || style === "year" ? ["(", ...joined, ")"] : joined)];
}

function reference(node: Node, style: Style, context: Context): ElementContent[] {
  const key = findAll([node], "citation.key")[0]?.value ?? "";
  const work = worksOf(context).get(key);
  const lack = `no bibliography has the key "${key}"; name one with #+bibliography or in publish.toml`;
  if (work) context.draft.asides.set(`citation:${key}`, work.entry);
  else context.draft.warn("citation", placeOf(node, context), lack);

  const wordsOf = (type: Node["type"]) => context.objects(childrenOf(node).filter((child) => child.type === type));
  const [before, after] = [wordsOf("citation.prefix"), wordsOf("citation.suffix")];
  const prefix = before.length ? [...before, text(" ")] : [];
  const suffix = after.length ? [text(", "), ...after] : [];
  if (!work) return [...prefix, text(key), ...suffix];
  const link = h("a", { dataAside: `citation:${key}` }, label(work, style));
  return [...prefix, link, ...suffix, ...(style === "text" ? [text(")")] : [])];
}

function label({ authors, year }: Work, style: Style): string {
  if (style === "author") return authors;
  if (style === "year") return year;
  return style === "text" ? `${authors} (${year}` : `${authors}, ${year}`;
}
