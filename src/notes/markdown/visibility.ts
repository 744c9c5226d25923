import { warning } from "../../problems.js";
import { denoteKeywords } from "../filename.js";
import type { NoteFile, Reading } from "../note.js";
import { isDraftTag, isNeverPublic, saysDraft } from "../tags.js";
import { type FrontMatter, valuesOf } from "./front-matter.js";

/** Wider than what shows as a topic, since these may hide the note. It passes over `url#part` and `[text](#part)`. */
const HASH_TAG = /(?<![\p{L}\p{N}\\/&#]|\]\(|\[\[|=["'])#([\p{L}\p{N}\p{M}/-]+(?:_[\p{L}\p{N}\p{M}/-]+)*)/gu;

export const isYes = (value: string) => /^(?:true|yes)$/i.test(value);

export const splitTags = (values: string[]) =>
  values.flatMap((value) => value.normalize("NFC").match(/[^\s,#]+/g) ?? []);

export const hashTagsIn = (text: string) =>
  [...text.matchAll(HASH_TAG)].map(({ 1: tag = "", index }) => ({ tag, index }));

const withholds = ({ tag }: { tag: string }) => isNeverPublic(tag) || isDraftTag(tag);

/** The tags in `body` that would hide it, wherever they stand. */
export const withholdingTags = (body: string) => hashTagsIn(body).filter(withholds);

/** `inBody` are the withholding tags that count. */
export function visibilityOf(
  { file, source }: NoteFile,
  matter: FrontMatter,
  inBody: { tag: string; index: number }[],
  { problems, thorough }: Reading,
): "public" | "draft" | "private" {
  const values = (name: string) => valuesOf(matter, name);
  const warn = (line: number | undefined, why: string) => problems.push(warning("front-matter", { file, line }, why));
  const unclear = values("publish").find((value) => !/^(?:true|yes|false|no)$/i.test(value));
  if (unclear) warn(matter.fields.get("publish")?.line, `not published: publish is "${unclear}", not true or false`);

  const tags = [...splitTags(values("tags")), ...denoteKeywords(source)];
  const stray = withholdingTags(matter.raw).filter(({ tag }) => !tags.includes(tag));
  for (const { tag } of stray)
    warn(1, `#${tag} stands in the front matter, so it counts as a tag and withholds this note`);
  for (const { tag, index } of thorough ? inBody : []) {
    const line = matter.bodyLine + matter.body.slice(0, index).split("\n").length - 1;
    problems.push(warning("near-miss", { file, line }, `#${tag} withholds this note`));
  }

  const marks = [...tags, ...[...stray, ...inBody].map(({ tag }) => tag)];
  if (!values("publish").every(isYes) || values("private").some(saysDraft) || marks.some(isNeverPublic))
    return "private";
  return marks.some(isDraftTag) || values("draft").some(saysDraft) || !values("published").every(saysDraft)
    ? "draft"
    : "public";
}
