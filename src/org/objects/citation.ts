import type { ElementContent } from "hast";
import { h } from "hastscript";
import { text } from "../../document/tree.js";
import { type Work, worksOf } from "../bibliography.js";
import type { ObjectReader, Source } from "./source.js";

type Style = "parenthetical" | "text" | "author" | "year" | "none";

interface Cited {
  key: string;
  before: string;
  after: string;
}

const START = /\[cite(?:\/([\w/-]+))?:/y;
const KEY = /@([-\p{L}\p{N}_.:?!`'/*@+|(){}<>&^$#%~]+)/u;
const STYLES: Record<string, Style> = {
  ...{ t: "text", text: "text", a: "author", author: "author" },
  ...{ na: "year", noauthor: "year", n: "none", nocite: "none" },
};

/** `[cite/style:prefix; before @key after; …; suffix]` */
export const citation: ObjectReader = (source, at) => {
  const [start, style = ""] = (!source.scope.inLink && source.match(START, at)) || [];
  const close = start ? source.closing(at, "[]") : -1;
  if (!start || close < 0 || close - at > 10_000) return undefined;
  const cited = readReferences(source.text.slice(at + start.length, close), KEY);
  return cited.length
    ? { nodes: render(cited, STYLES[style.split("/")[0] ?? ""] ?? "parenthetical", source, at), end: close + 1 }
    : undefined;
};

const ORG_REF =
  /^((?:auto|paren|text|foot|smart|super|full|no)?[cC]ite(?:t|p|al[tp]|author|year(?:par)?|num|title)?)\*?:(.+)/s;

/** org-ref's links: `cite:a,b` with `before::after` as the description, or `cite:before &a after;&b`. */
export function orgRefLink(
  link: string,
  description: string | undefined,
  source: Source,
  at: number,
): ElementContent[] | undefined {
  if (link.startsWith("bibliography:")) return [h("span", { dataSlot: "bibliography" })];
  if (link.startsWith("bibliographystyle:")) return [];
  const [, command, keys] = ORG_REF.exec(link) ?? [];
  if (!command || !keys) return undefined;
  const cited = keys.includes("&")
    ? readReferences(keys, /&([^\s;,]+)/)
    : keys.split(",").map((key) => ({ key: key.trim().replace(/^@/, ""), before: "", after: "" }));
  const [first, last] = [cited[0], cited.at(-1)];
  if (!first || !last) return undefined;
  if (description)
    [first.before, last.after] = description.includes("::")
      ? (description.split("::") as [string, string])
      : ["", description];
  const style = /^no/.test(command)
    ? "none"
    : /author/.test(command)
      ? "author"
      : /year/.test(command)
        ? "year"
        : /^text|[el]t$/.test(command)
          ? "text"
          : "parenthetical";
  return render(cited, style, source, at);
}

function readReferences(body: string, keyPattern: RegExp): Cited[] {
  const cited: Cited[] = [];
  let prefix = "";
  for (const part of body.split(";")) {
    const match = keyPattern.exec(part);
    const last = cited.at(-1);
    if (match)
      cited.push({
        key: match[1] as string,
        before: prefix + part.slice(0, match.index),
        after: part.slice(match.index + match[0].length),
      });
    else if (last) last.after += part;
    prefix = match || last ? "" : `${part} `;
  }
  return cited;
}

function render(cited: Cited[], style: Style, source: Source, at: number): ElementContent[] {
  const { context } = source;
  const works = worksOf(context);
  const parts = cited.map(({ key, before, after }) => {
    const work = works.get(key);
    if (work) context.draft.asides.set(`citation:${key}`, work.entry);
    else
      context.draft.warn(
        "citation",
        source.scope.placeAt(at),
        `no bibliography has the key "${key}"; name one with #+bibliography or in publish.toml`,
      );
    const locator = after.replace(/^[\s,]+/, "").trim();
    const prefix = before.trim() ? source.substitute(`${before.trim()} `, at) : [];
    const suffix = locator ? source.substitute(`, ${locator}`, at) : [];
    if (!work) return [...prefix, text(key), ...suffix];
    const link = h("a", { dataAside: `citation:${key}` }, label(work, style));
    return [...prefix, link, ...suffix, ...(style === "text" ? [text(")")] : [])];
  });
  if (style === "none") return [];
  const joined = parts.flatMap((part, index) => (index ? [text("; "), ...part] : part));
  return [h("span.citation", style === "parenthetical" || style === "year" ? ["(", ...joined, ")"] : joined)];
}

function label({ authors, year }: Work, style: Style): string {
  return style === "author"
    ? authors
    : style === "year"
      ? year
      : style === "text"
        ? `${authors} (${year}`
        : `${authors}, ${year}`;
}
