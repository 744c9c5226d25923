import { REFERENCE_TYPES } from "../cross-references.js";
import { ORG_REF_TYPES, orgRefCitation } from "./citation.js";
import type { Match, ObjectReader, Source } from "./source.js";

/** The link types that need no brackets. */
const TYPES = `https?|ftp|mailto|news|doi|file|attachment|id|denote|${ORG_REF_TYPES}|${REFERENCE_TYPES}|label`;
export const PLAIN_LINK_START = `\\b(?:${TYPES}):`;

/** Chinese and Japanese put no space after a sentence's punctuation, so it ends a link as a space does. */
const PATH_CHARACTER = "[^\\][ \\t\\n()<>，。、；！？]";
const PARENTHESES = `\\((?:${PATH_CHARACTER}|\\(${PATH_CHARACTER}*\\))*\\)`;
const PLAIN = new RegExp(`(?<![\\p{sc=Latin}\\p{N}])(?:${TYPES}):(?:${PATH_CHARACTER}|${PARENTHESES}){2,4000}`, "uy");
const PUNCTUATION = /[!-.:-@[-`{-~]|(?![\0-\x7f])[\p{P}\p{S}\s]/u;

const bareLink = (url: string, source: Source, at: number, end: number): Match =>
  source.found(at, end, { type: "link", url, form: "bare", children: [] });

export const plainLink: ObjectReader = (source, at) => {
  let link = source.scope.inLink ? undefined : source.match(PLAIN, at)?.[0];
  if (!link) return undefined;
  // A link ends before the punctuation of its sentence.
  while (!link.endsWith(")") && PUNCTUATION.test(link.at(-1) ?? "")) link = link.slice(0, -1);
  if (!/:../.test(link)) return undefined;
  const end = at + link.length;
  return orgRefCitation({ link }, source, at, end) ?? bareLink(link, source, at, end);
};

const ANGLE = new RegExp(`<(?:${TYPES}):`, "y");
const ANGLE_END = />/g;

export const angleLink: ObjectReader = (source, at) => {
  const close = !source.scope.inLink && source.match(ANGLE, at) ? source.find(ANGLE_END, at) : -1;
  if (close < 0) return undefined;
  const link = source.text.slice(at + 1, close).replace(/\n[ \t]*/g, "");
  return orgRefCitation({ link }, source, at, close + 1) ?? bareLink(link, source, at, close + 1);
};

const BRACKET = /(?<!(?<!\\)\\(?:\\\\){0,8})[[\]]/g;
const DESCRIPTION_END = /\]\]/g;
/** A description that is nothing but an address holds no markup. It may be that of an image to show. */
const ONLY_ADDRESS =
  /^<?(?:https?|file|attachment):[^\s<>]+\.(?:a?png|jpe?g|gif|svg|webp|avif|bmp|ico|tiff?|hei[cf])\b[^\s<>]*>?$/i;

export const bracketLink: ObjectReader = (source, at) => {
  const { text } = source;
  if (text[at + 1] !== "[" || source.scope.inLink) return undefined;
  const pathEnd = source.find(BRACKET, at + 2);
  if (pathEnd <= at + 2 || text[pathEnd] !== "]") return undefined;
  const isDescribed = text[pathEnd + 1] === "[";
  const close = isDescribed ? source.find(DESCRIPTION_END, pathEnd + 3) : text[pathEnd + 1] === "]" ? pathEnd : -1;
  if (close < 0) return undefined;

  const link = unescapeLink(text.slice(at + 2, pathEnd));
  const from = pathEnd + 2;
  const description = isDescribed ? text.slice(from, close) : undefined;
  const cited = orgRefCitation({ link, description }, source, at, close + 2);
  if (cited) return cited;

  const asText = () => source.node(from, close, { type: "text", ...source.literal(from, close) });
  const children = !description ? [] : ONLY_ADDRESS.test(description) ? [asText()] : source.objects(from, close, true);
  return source.found(at, close + 2, { type: "link", url: link, form: "bracket", children });
};

function unescapeLink(written: string): string {
  const joined = written
    .split("\n")
    .map((line) => line.trim())
    .join(" ");
  return joined.replace(/(?<!\\)(\\+)(?=[[\]]|$)/g, (slashes) => "\\".repeat(slashes.length >> 1));
}
