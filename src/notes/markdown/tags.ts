import { publicText } from "../../privacy/prune.js";
import { isHidingTag } from "../../privacy/tags.js";
import { tagsInName } from "../../syntax/filename.js";
import { type FrontMatter, valuesOf } from "../../syntax/front-matter.js";
import type { NoteFile } from "../note.js";

/** The `#` of "C#" is part of its name, but a tag that hides the note still does. */
export const splitTags = (values: string[]) =>
  values
    .flatMap((value) => value.normalize("NFC").match(/[^\s,#]+(?:#(?![^\s,]))?/g) ?? [])
    .map((tag) => (isHidingTag(tag.replace("#", "")) ? tag.replace("#", "") : tag));

/** The items of a list, less any comment. One may open in an item and close in another. */
export const publicItems = (items: string[]) =>
  publicText(items.join("\n"), "markdown")
    .split("\n")
    .map((item) => item.trim())
    .filter(Boolean);

/** In a list, a tag of several words is one tag. */
export function ownTags({ source }: NoteFile, matter: FrontMatter): string[] {
  const field = matter.fields.get("tags");
  const values = publicItems(valuesOf(matter, "tags"));
  if (field?.isList) return values;
  const isPhrase = (value: string) => values.length > 1 || (field?.isArray && splitTags([value]).some(isHidingTag));
  const joined = values.map((value) => (isPhrase(value) ? value.replace(/(?<=[^\s,])\s+(?=[^\s#])/g, "-") : value));
  return [...splitTags(joined), ...(values.length ? [] : tagsInName(source))];
}
