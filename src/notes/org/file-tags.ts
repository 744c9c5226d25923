import { hidingKeywords } from "../../privacy/tags.js";
import { tagsInName } from "../../syntax/filename.js";
import { tagsInList } from "../../syntax/tag-list.js";
import { splitTags } from "./heading.js";
import type { Keyword, Outline } from "./outline.js";

/** The file's tags: those that may publish it, and all that may hide it. */
export function fileTagsOf({ keywords, root, file }: Outline): { selecting: string[]; all: string[] } {
  const lines = keywords.filter(({ name }) => name === "filetags");
  const own = lines.filter(({ section, indirect }) => section === root && !indirect);
  const named = tagsInName(file);
  // Denote keeps the name and the header in step; where they differ, the header is what the author last wrote.
  const selecting = lines.length ? own.flatMap(({ value }) => splitTags(value)) : named;
  const loose = keywords.filter(
    ({ name, ofOtherNote }) => (name === "filetags" || !ofOtherNote) && /^(?:filetags?|roam_tags)$/.test(name),
  );
  const tagsOf = ({ name, value }: Keyword) =>
    name === "roam_tags" ? tagsInList(value).map(({ tag }) => tag) : splitTags(value.replace(/[,;"']/g, " "));
  return { selecting, all: [...named, ...hidingKeywords(file), ...loose.flatMap(tagsOf)] };
}
