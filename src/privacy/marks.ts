import type { Hiding } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/index.js";
import type { KeyedField, Marks } from "../syntax/fields.js";
import { tagsInList } from "../syntax/tag-list.js";
import { type Piece, type Prose, pointFinder } from "./prose.js";
import { isDraftTag, isNeverPublic } from "./tags.js";

// The marks that hide a whole note or subtree: tags and keys, wherever any tool writes them.

const TAG_KEYS = [...new Set(DIALECTS.flatMap(({ tagKeys = [] }) => tagKeys))];

/** The mark that a tag is, if it hides. `hides` knows the tags that this file excludes. */
export function hidingTag(tag: string, line: number | undefined, hides = isNeverPublic): Hiding | undefined {
  const as = hides(tag) ? "private" : isDraftTag(tag) ? "draft" : undefined;
  return as && { as, why: `it has the tag ${tag}`, line };
}

/** Every mark of any tool that hides what `marks` stand on. */
export function hidingsIn(marks: Marks, hides = isNeverPublic): Hiding[] {
  const tags = TAG_KEYS.flatMap(marks.values).flatMap(({ value, line }) =>
    tagsInList(value).map(({ tag, inDoubt }) => {
      const hiding = hidingTag(tag, line, hides);
      return hiding && inDoubt ? { ...hiding, why: `"${tag}" in its tags may be a tag of its own`, inDoubt } : hiding;
    }),
  );
  return [...tags, ...DIALECTS.flatMap((dialect) => dialect.hides?.(marks) ?? [])].filter((each) => !!each);
}

const weakness = ({ as, inDoubt }: Hiding) => (as === "draft" ? 2 : 0) + (inDoubt ? 1 : 0);

/** The mark that decides. One that makes text private is stronger than one that makes it a draft. */
export const strongest = (hidings: (Hiding | undefined)[]): Hiding | undefined =>
  hidings.filter((each) => !!each).sort((a, b) => weakness(a) - weakness(b))[0];

const TAG_NAME = String.raw`[\p{L}\p{N}\p{M}/-]+(?:_[\p{L}\p{N}\p{M}/-]+)*`;
/** Wider than what shows as a topic, since these may hide the note. It passes over `url#part` and `href="#part"`. */
const HASH_TAG = new RegExp(
  String.raw`(?<![\p{L}\p{N}\\/&#]|\]\(|\[\[|=["'])#(?:\[\[(?=[^\s\]]+\]\]))?(${TAG_NAME})`,
  "gu",
);

export interface HashTag {
  tag: string;
  /** It follows punctuation, where not every tool sees a tag. */
  isGlued: boolean;
}

export const hashTagsIn = (text: string): (HashTag & { index: number })[] =>
  [...text.matchAll(HASH_TAG)].map(({ 1: tag = "", index }) => ({
    tag,
    index,
    isGlued: /[^\s*_]/.test(text[index - 1] ?? ""),
  }));

/** The `#tags` in the pieces that `counts` lets through. */
export function tagsInProse(
  prose: Prose,
  counts: (piece: Piece) => boolean,
): (HashTag & { line: number; at: number })[] {
  const pointOf = pointFinder(prose);
  return prose.pieces.flatMap((piece) => {
    const { node, role, kind, text, from } = piece;
    if (role !== "field" || !counts(piece)) return [];
    // A link's address is no tag, unless it is the name in `#[[name]]`.
    const isName =
      kind === "address" && ((node.type === "mention" && node.kind === "topic") || prose.text[from - 1] === "#");
    if (isName) return { tag: text, isGlued: false, at: from, line: node.position.start.line };
    if (kind === "address" || !text.includes("#")) return [];
    return hashTagsIn(text).map(({ index, ...tag }) => ({
      ...tag,
      at: from + index,
      line: pointOf(from + index, "start").line,
    }));
  });
}

/** A field on a line of its own, perhaps in a list or in bold, as Logseq and Dataview write one. */
const OWN_LINE = String.raw`^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?\*{0,2}([\w-]+)\*{0,2}::[ \t]*(.*)`;
/** Dataview's field in brackets. */
const IN_BRACKETS = String.raw`[[(]([\w-]+)::[ \t]*([^\])\n]*)[\])]`;
/** A line of the drawers that Logseq's first versions wrote. */
const IN_DRAWER = String.raw`^[ \t]*:([\w-]+): +(.*)`;
const FIELD = new RegExp([OWN_LINE, IN_BRACKETS, IN_DRAWER].join("|"), "g");
const COMMENTED = /%%.*?(?:%%|$)|<!--.*?(?:-->|$)/g;

const isLink = ({ node }: Piece) => node.type === "link" || node.type === "wikilink" || node.type === "mention";

/** The `key:: value` fields in the pieces that `counts` lets through. */
export function fieldsInProse(prose: Prose, counts: (piece: Piece) => boolean): KeyedField[] {
  if (!/::|:[\w-]{3,20}: /.test(prose.text)) return [];
  const pointOf = pointFinder(prose);
  const lines: { text: string; from: number }[] = [{ text: "", from: 0 }];
  for (const piece of prose.pieces) {
    const { role, text, from } = piece;
    // A link is one name, whatever spaces it has.
    const edge = isLink(piece) ? (role === "open" ? " [[" : "]] ") : text;
    const written = role !== "field" ? edge : counts(piece) ? text : "`";
    let offset = from;
    for (const [at, part] of written.split("\n").entries()) {
      if (at) lines.push({ text: "", from: offset });
      (lines.at(-1) as { text: string }).text += part;
      offset += part.length + 1;
    }
  }
  return lines.flatMap(({ text, from }) =>
    [...text.matchAll(FIELD)].map((match) => {
      const [key = "", value = ""] = match.slice(1).filter((group) => group !== undefined);
      return { key: key.toLowerCase(), value: value.replace(COMMENTED, ""), line: pointOf(from, "start").line };
    }),
  );
}
