import { hidingKeywords, isDraftTag, isNeverPublic } from "../../privacy/tags.js";
import { warning } from "../../problems.js";
import { type FrontMatter, marksOf, readFrontMatter, valuesOf } from "../../syntax/front-matter.js";
import { flag, type Hiding, isNo } from "../dialects/dialect.js";
import { hidingsIn, hidingTag, inlineFields, strongest } from "../dialects/index.js";
import type { NoteFile, NotesContext } from "../note.js";

/** Wider than what shows as a topic, since these may hide the note. It passes over `url#part` and `[text](#part)`. */
const HASH_TAG =
  /(?<![\p{L}\p{N}\\/&#]|\]\(|\[\[|=["'])#(?:\[\[(?=[^\s\]]+\]\]))?([\p{L}\p{N}\p{M}/-]+(?:_[\p{L}\p{N}\p{M}/-]+)*)/gu;

export const isYes = (value: string) => /^(?:true|yes)$/i.test(value);

/** The `#` of "C#" is part of its name, but a tag that hides the note still does. */
export const splitTags = (values: string[]) =>
  values
    .flatMap((value) => value.normalize("NFC").match(/[^\s,#]+(?:#(?![^\s,]))?/g) ?? [])
    .map((tag) => (withholds({ tag: tag.replace("#", "") }) ? tag.replace("#", "") : tag));

export const hashTagsIn = (text: string) =>
  [...text.matchAll(HASH_TAG)].map(({ 1: tag = "", index }) => ({ tag, index }));

const withholds = ({ tag }: { tag: string }) => isNeverPublic(tag) || isDraftTag(tag);

/** The tags in `body` that would hide it, wherever they stand. */
const withholdingTags = (body: string) => hashTagsIn(body).filter(withholds);

/** The tags and `key:: value` fields of a body that would hide the note, with their offsets. */
export function marksInBody(body: string): (Hiding & { index: number })[] {
  const tags = withholdingTags(body).map(({ tag, index }) => ({ index, hidings: [hidingTag(tag, undefined)] }));
  const fields = inlineFields(body).map(({ key, value, index }) => ({
    index,
    hidings: hidingsIn({ values: (wanted) => (wanted === key ? [{ value }] : []) }),
  }));
  return [...tags, ...fields].flatMap(({ index, hidings }) => hidings.flatMap((it) => (it ? { ...it, index } : [])));
}

/** The mark that withholds the note, if there is one. `inBody` are those of the body that count. */
export function hidingOf(
  { file, source }: NoteFile,
  matter: FrontMatter,
  inBody: (Hiding & { index: number })[],
  { problems }: NotesContext,
): Hiding | undefined {
  const warn = (line: number | undefined, why: string) => problems.push(warning("front-matter", { file, line }, why));
  const marks = marksOf(matter);
  const unclear = flag(marks, "publish", (value) => !isYes(value) && !isNo(value), "private");
  if (unclear) warn(unclear.line, `not published: ${unclear.why}, not true or false`);

  const tags = splitTags(valuesOf(matter, "tags"));
  const stray = withholdingTags(matter.raw).filter(({ tag }) => !tags.includes(tag));
  for (const { tag } of stray)
    warn(1, `#${tag} stands in the front matter, so it counts as a tag and withholds this note`);

  const lineAt = (index: number) => matter.bodyLine + matter.body.slice(0, index).split("\n").length - 1;
  const isGlued = (index: number) => matter.body[index] === "#" && /[^\s*_]/.test(matter.body[index - 1] ?? "");
  // Another tool may have put its own front matter above Hugo's.
  const second = readFrontMatter(matter.body);
  return strongest([
    ...hidingsIn(marks),
    ...("fields" in second && second.isJson ? hidingsIn(marksOf(second)) : []),
    ...(unclear ? [unclear] : []),
    ...[...hidingKeywords(source), ...stray.map(({ tag }) => tag)].flatMap((tag) => hidingTag(tag, 1) ?? []),
    ...inBody.map((hiding) => ({
      ...hiding,
      line: lineAt(hiding.index),
      inDoubt: hiding.inDoubt || isGlued(hiding.index),
    })),
  ]);
}
