import { tagsInName } from "../filename.js";
import { splitTags } from "./heading.js";
import { headerValues } from "./keywords.js";
import type { Outline } from "./outline.js";

/** The tags that a file gives itself. Where Denote's name and the header differ, the header is what the author last wrote. */
export function fileTagsOf(outline: Outline): string[] {
  if (!outline.keywords.some(({ name }) => name === "filetags")) return tagsInName(outline.file);
  return headerValues(outline, "filetags").flatMap(({ value }) => splitTags(value));
}
