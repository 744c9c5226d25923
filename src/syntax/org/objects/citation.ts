import type { Node } from "../../tree.js";
import type { Match, ObjectReader, Source } from "./source.js";

interface Cited {
  key: string;
  before: string;
  after: string;
}

const START = /\[cite(?:\/([\w/-]+))?:/y;
const KEY = /@([-\p{L}\p{N}_.:?!`'/*@+|(){}<>&^$#%~]+)/u;
const LONGEST = 10_000;

/** `[cite/style:prefix; before @key after; …; suffix]` */
export const citation: ObjectReader = (source, at) => {
  const [start, style = ""] = (!source.scope.inLink && source.match(START, at)) || [];
  const close = start ? source.closing(at, "[]") : -1;
  if (!start || close < 0 || close - at > LONGEST) return undefined;
  const cited = readReferences(source.text.slice(at + start.length, close), KEY);
  if (!cited.length) return undefined;
  const children = cited.map((each) => referenceNode(each, source, at, close + 1));
  return source.found(at, close + 1, { type: "citation", style, isOrgRef: false, children });
};

const ORG_REF =
  /^((?:auto|paren|text|foot|smart|super|full|no)?[cC]ite(?:t|p|al[tp]|author|year(?:par)?|num|title)?)\*?:(.+)/s;

/** org-ref's links: `cite:a,b` with `before::after` as the description, or `cite:before &a after;&b`. */
export function orgRefCitation(
  { link, description }: { link: string; description?: string | undefined },
  source: Source,
  at: number,
  end: number,
): Match | undefined {
  const [, style, keys] = ORG_REF.exec(link) ?? [];
  if (!style || !keys) return undefined;
  const cited = keys.includes("&")
    ? readReferences(keys, /&([^\s;,]+)/)
    : keys.split(",").map((key) => ({ key: key.trim().replace(/^@/, ""), before: "", after: "" }));
  const [first, last] = [cited[0], cited.at(-1)];
  if (!first || !last) return undefined;
  if (description) {
    const [before = "", after = ""] = description.includes("::") ? description.split(/::(.*)/s) : ["", description];
    first.before += before;
    last.after += after;
  }
  const children = cited.map((each) => referenceNode(each, source, at, end));
  return source.found(at, end, { type: "citation", style, isOrgRef: true, children });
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
    prefix = match || last ? "" : `${prefix}${part} `;
  }
  return cited;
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
