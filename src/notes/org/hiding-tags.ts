import { isNeverPublic } from "../tags.js";
import { splitTags } from "./heading.js";
import type { Outline } from "./outline.js";
import { valuesOf } from "./settings.js";

/** Returns a test of whether a tag hides what it stands on in this file. */
export function hidingTags({ keywords, sections }: Outline): (tag: string) => boolean {
  const named = [
    ...valuesOf(keywords, "exclude_tags"),
    ...sections.map(({ properties }) => properties.get("export_exclude_tags")?.value ?? ""),
  ];
  const excluded = new Set(splitTags(named.join(" ").replace(/[,"]/g, " ").toLowerCase()));
  return (tag: string) => isNeverPublic(tag) || excluded.has(tag.toLowerCase());
}
