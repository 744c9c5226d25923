import { keywordsInName } from "../syntax/filename.js";

const NEVER_PUBLIC = new Set(["noexport", "private", "crypt", "archive"]);

/** A nested tag such as `private/health` hides as its parent does. */
export function isNeverPublic(tag: string): boolean {
  return NEVER_PUBLIC.has(tag.toLowerCase().replace(/^#|\/.*/g, ""));
}

export const isDraftTag = (tag: string) => tag.toLowerCase() === "draft";

export const isHidingTag = (tag: string) => isNeverPublic(tag) || isDraftTag(tag);

/** What a file manager adds to the name of a copy. */
const COPY_SUFFIX = /(?: -)?(?: copy)?(?: ?\(\d+\)| \d+)?$/i;

/** The keywords that hide in a file's name. They count in any name, be it Denote's or not. */
export const hidingKeywords = (file: string) =>
  keywordsInName(file)
    .map((keyword) => keyword.replace(COPY_SUFFIX, ""))
    .filter(isHidingTag);
