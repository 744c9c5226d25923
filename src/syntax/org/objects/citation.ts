import { COMMAND } from "../../citation-style.js";
import type { Node } from "../../tree.js";
import type { Match, ObjectReader, Source } from "./source.js";

interface Cited {
  key: string;
  before: string;
  after: string;
}

const START = /\[cite(?:\/([\w/-]+))?:/y;
const KEY_CHARACTERS = "[-\\p{L}\\p{M}\\p{N}_.:?!`'/*@+|(){}<>&^$#%~]+";
const KEY = new RegExp(`@(${KEY_CHARACTERS})`, "u");
const ORG_REF_KEY = /&([^\s;,]+)/;
const LONGEST = 10_000;

/** `[cite/style:prefix; before @key after; …; suffix]` */
export const citation: ObjectReader = (source, at) => {
  const [start, style = ""] = (!source.scope.inLink && source.match(START, at)) || [];
  const close = start ? source.closing(at, "[]") : -1;
  if (!start || close < 0 || close - at > LONGEST) return undefined;
  const cited = readReferences(source.text.slice(at + start.length, close), KEY);
  return citationOf(cited, { style, isOrgRef: false }, source, at, close + 1);
};

/** The types of org-ref's links that cite a work, name a bibliography or place its list. */
export const ORG_REF_TYPES = `${COMMAND}|(?:no|print)?bibliography|bibliographystyle|addbibresource`;

const ORG_REF = new RegExp(`^(${COMMAND}):(.+)`, "s");

/** org-ref's links: `cite:a,b` with `before::after` as the description, or `cite:before &a after;&b`. */
export function orgRefCitation(
  { link, description }: { link: string; description?: string | undefined },
  source: Source,
  at: number,
  end: number,
): Match | undefined {
  const [, style, keys] = ORG_REF.exec(link) ?? [];
  if (!style || !keys) return undefined;
  const cited = keys.includes("&") ? readReferences(keys, ORG_REF_KEY) : listedKeys(keys);
  const notes = description?.includes("::") ? description.split(/::(.*)/s) : ["", description];
  return citationOf(withNotes(cited, notes[0], notes[1]), { style, isOrgRef: true }, source, at, end);
}

/** It ends before the punctuation of its sentence. A key may be one letter, or the star that stands for all. */
const PLAIN = new RegExp(
  String.raw`(?<![\p{sc=Latin}\p{N}])(?:${COMMAND}:(?:[^\][\s()<>，。、；！？]{0,4000}[\p{L}\p{M}\p{N}]|&?\*)|printbibliography:\w*)`,
  "uy",
);

/** org-ref's links without brackets. */
export const plainCitation: ObjectReader = (source, at) => {
  const link = source.scope.inLink ? undefined : source.match(PLAIN, at)?.[0];
  if (!link) return undefined;
  const end = at + link.length;
  return link.startsWith("print") ? linkOf(link, source, at, end) : orgRefCitation({ link }, source, at, end);
};

const NOTE = String.raw`(?:\[([^\][]{0,500})\])?`;
const IN_LATEX = new RegExp(String.raw`\\(${COMMAND})${NOTE}${NOTE}\{([^{}\\]{1,4000})\}`, "y");
const LIST_IN_LATEX =
  /\\(?:(bibliography(?:style)?|addbibresource)\{([^{}\n]+)\}|printbibliography\b(?:\[[^\]\n]*\])?)/y;

/** LaTeX's own `\citep[before][after]{a,b}`, and its commands for the list, which are read as org-ref's links. */
export const latexCitation: ObjectReader = (source, at) => {
  if (source.scope.inLink) return undefined;
  const [list, type = "printbibliography", path = ""] = source.match(LIST_IN_LATEX, at) ?? [];
  if (list) return linkOf(`${type}:${path || list.replace(/^\\\w+/, "")}`, source, at, at + list.length);

  const [written, style = "", first, second, keys = ""] = source.match(IN_LATEX, at) ?? [];
  if (!written) return undefined;
  const notes = (second === undefined ? ["", first] : [first, second]).map((note) => note?.replaceAll("~", "\u00a0"));
  const cited = withNotes(listedKeys(keys), notes[0], notes[1]);
  return citationOf(cited, { style, isOrgRef: true }, source, at, at + written.length);
};

const linkOf = (url: string, source: Source, at: number, end: number) =>
  source.found(at, end, { type: "link", url, form: "bare", children: [] });

const listedKeys = (keys: string): Cited[] =>
  keys
    .split(",")
    .map((key) => ({ key: key.trim().replace(/^@/, ""), before: "", after: "" }))
    .filter(({ key }) => key);

function withNotes(cited: Cited[], before = "", after = ""): Cited[] {
  const [first, last] = [cited[0], cited.at(-1)];
  if (first) first.before += before;
  if (last) last.after += after;
  return cited;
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
        before: prefix + part.slice(0, match.index).trimStart(),
        after: part.slice(match.index + match[0].length),
      });
    else if (last && part.trim()) last.after = `${last.after.trimEnd()}, ${part.replace(/^[\s,]+/, "")}`;
    prefix = match || last ? "" : `${prefix}${part.trim()} `;
  }
  return cited;
}

function citationOf(
  cited: Cited[],
  fields: { style: string; isOrgRef: boolean },
  source: Source,
  at: number,
  end: number,
): Match | undefined {
  if (!cited.length) return undefined;
  const children = cited.map((each) => referenceNode(each, source, at, end));
  return source.found(at, end, { type: "citation", ...fields, children });
}

function referenceNode({ key, before, after }: Cited, source: Source, at: number, end: number): Node {
  const words = (text: string) => source.substitute(text.trim(), at, end);
  const children = [
    source.node(at, end, { type: "citation.prefix", children: words(before) }),
    source.node(at, end, { type: "citation.key", value: key }),
    source.node(at, end, { type: "citation.suffix", children: words(after.replace(/^[\s,]+/, "")) }),
  ];
  return source.node(at, end, { type: "citation.reference", children });
}
