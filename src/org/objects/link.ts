import { isImageUrl, isSafeUrl, mediaKind } from "../../document/urls.js";
import { linkNodes, repeatsDesktopPath } from "../links.js";
import { orgRefLink } from "./citation.js";
import type { ObjectReader, Source } from "./source.js";

/** The link types that need no brackets. */
const TYPES =
  "https?|ftp|mailto|news|doi|file|attachment|id|denote|bibliography(?:style)?|[a-zC]{0,5}ite[a-z]{0,7}\\*?";
export const PLAIN_LINK_START = `\\b(?:${TYPES}):`;

/** Chinese and Japanese put no space after a sentence's punctuation, so it ends a link as a space does. */
const PATH_CHARACTER = "[^\\][ \\t\\n()<>，。、；！？]";
const PARENTHESES = `\\((?:${PATH_CHARACTER}|\\(${PATH_CHARACTER}*\\))*\\)`;
const PLAIN = new RegExp(`(?<![\\p{sc=Latin}\\p{N}])(?:${TYPES}):(?:${PATH_CHARACTER}|${PARENTHESES}){2,4000}`, "uy");
const PUNCTUATION = /[!-.:-@[-`{-~]|(?![\0-\x7f])[\p{P}\p{S}\s]/u;

export const plainLink: ObjectReader = (source, at) => {
  let link = source.scope.inLink ? undefined : source.match(PLAIN, at)?.[0];
  if (!link) return undefined;
  // A link ends before the punctuation of its sentence.
  while (!link.endsWith(")") && PUNCTUATION.test(link.at(-1) ?? "")) link = link.slice(0, -1);
  if (!/:../.test(link)) return undefined;
  const nodes =
    orgRefLink(link, undefined, source, at) ?? (/^\w*ite/.test(link) ? undefined : nodesOf(link, source, at));
  return nodes && { nodes, end: at + link.length };
};

const ANGLE = new RegExp(`<(?:${TYPES}):`, "y");
const ANGLE_END = />/g;

export const angleLink: ObjectReader = (source, at) => {
  const close = !source.scope.inLink && source.match(ANGLE, at) ? source.find(ANGLE_END, at) : -1;
  if (close < 0) return undefined;
  const link = source.text.slice(at + 1, close).replace(/\n[ \t]*/g, "");
  return { nodes: orgRefLink(link, undefined, source, at) ?? nodesOf(link, source, at), end: close + 1 };
};

const BRACKET = /(?<!(?<!\\)\\(?:\\\\){0,8})[[\]]/g;
const DESCRIPTION_END = /\]\]/g;

export const bracketLink: ObjectReader = (source, at) => {
  const { text } = source;
  if (text[at + 1] !== "[" || source.scope.inLink) return undefined;
  const pathEnd = source.find(BRACKET, at + 2);
  if (pathEnd <= at + 2 || text[pathEnd] !== "]") return undefined;
  const described = text[pathEnd + 1] === "[";
  const close = described ? source.find(DESCRIPTION_END, pathEnd + 3) : text[pathEnd + 1] === "]" ? pathEnd : -1;
  if (close < 0) return undefined;

  const link = unescapeLink(text.slice(at + 2, pathEnd));
  const description = described ? text.slice(pathEnd + 2, close) : undefined;
  const end = close + 2;
  const cited = orgRefLink(link, description, source, at);
  if (cited) return { nodes: cited, end };
  if (description === undefined || repeatsDesktopPath(link, description))
    return { nodes: nodesOf(link, source, at), end };
  const children = imageIn(description, source, at) ?? source.objects(pathEnd + 2, close, true);
  return { nodes: linkNodes(link, children, source.scope.placeAt(at), source.context), end };
};

export function unescapeLink(written: string): string {
  const joined = written
    .split("\n")
    .map((line) => line.trim())
    .join(" ");
  return joined.replace(/(?<!\\)(\\+)(?=[[\]]|$)/g, (slashes) => "\\".repeat(slashes.length >> 1));
}

const nodesOf = (link: string, source: Source, at: number) =>
  linkNodes(link, undefined, source.scope.placeAt(at), source.context);

/** A description that is just a link to an image is that image. */
function imageIn(description: string, source: Source, at: number) {
  const link = /^<?((?:https?|file|attachment):[^\s<>]+)>?$/.exec(description)?.[1];
  const isImage = link && (isSafeUrl(link) ? isImageUrl(link) : mediaKind(link) === "img");
  if (!isImage) return undefined;
  // The image's stand-in is no `a`, since HTML has no link inside a link.
  return nodesOf(link, source, at).map((node) =>
    node.type === "element" && node.tagName === "a" ? { ...node, tagName: "span" } : node,
  );
}
