import { isDraftTag, isNeverPublic } from "../../privacy/tags.js";
import type { KeyedField, Marks } from "../../syntax/fields.js";
import { tagsInList } from "../../syntax/tag-list.js";
import type { DialectContext } from "../note.js";
import type { Dialect, Hiding } from "./dialect.js";
import { hugo } from "./hugo.js";
import { jekyll } from "./jekyll.js";
import { logseq } from "./logseq/index.js";
import { obsidian } from "./obsidian.js";
import { orgRoamV1 } from "./org-roam-v1.js";
import { oxHugo } from "./ox-hugo/index.js";

export const DIALECTS = [oxHugo, logseq, obsidian, orgRoamV1, hugo, jekyll];

/** What the words of the tools that `dialect` names mean in one format. */
export const meaningsIn = <Format extends "org" | "markdown">(format: Format, { config }: DialectContext) =>
  DIALECTS.filter(({ setting }) => config.dialect.some((name) => name === setting))
    .map((dialect) => dialect[format])
    .filter((meanings): meanings is NonNullable<Dialect[Format]> => !!meanings);

const TAG_KEYS = [...new Set(DIALECTS.flatMap(({ tagKeys = [] }) => tagKeys))];

/** A field of Org, and the front matter that any tool would make of it. */
export const withFrontMatter = (field: KeyedField) => [
  field,
  ...DIALECTS.flatMap((dialect) => dialect.frontMatterOf?.(field) ?? []),
];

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

/** The mark that decides. One that makes text private is stronger than one that makes it a draft. */
export const strongest = (hidings: Hiding[]) =>
  hidings.toSorted((a, b) => weakness(a) - weakness(b))[0] as Hiding | undefined;

const weakness = ({ as, inDoubt }: Hiding) => (as === "draft" ? 2 : 0) + (inDoubt ? 1 : 0);

/**
 * Logseq's properties, on lines of their own or in the drawers of its first versions, and Dataview's fields, which may
 * also stand in brackets.
 */
const FIELD =
  /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?\*{0,2}([\w-]+)\*{0,2}::[ \t]*(.*)|[[(]([\w-]+)::[ \t]*([^\])\n]*)[\])]|^[ \t]*:([\w-]+): +(.*)/gm;

export const mayHaveFields = (text: string) => /::|:[\w-]{3,20}: /.test(text);

/** The `key:: value` fields of a text, with their offsets. */
export const inlineFields = (text: string) =>
  (mayHaveFields(text) ? [...text.matchAll(FIELD)] : []).map((match) => {
    const [key = "", value = ""] = match.slice(1).filter((group) => group !== undefined);
    return {
      key: key.toLowerCase(),
      value: value.replace(/%%.*?(?:%%|$)|<!--.*?(?:-->|$)/g, ""),
      index: match.index + match[0].indexOf(":"),
    };
  });
