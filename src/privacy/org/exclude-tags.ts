import { splitTags } from "../../syntax/org/heading.js";
import { exportProperty, valuesOf } from "../../syntax/org/keywords.js";
import type { Outline } from "../../syntax/org/outline.js";
import { isNeverPublic } from "../tags.js";
import { patternsAmong, tagGroups, withMembers } from "./tag-groups.js";

/** Returns a test of whether a tag hides what it stands on in this file. */
export const hidingTags = (outline: Outline) => excludedTags(outline, isNeverPublic);

/** The test for the tags that the file excludes and those that are `always` excluded, with their groups' members. */
export function excludedTags(outline: Outline, always: (tag: string) => boolean): (tag: string) => boolean {
  const { keywords, sections, host } = outline;
  const named = [
    ...valuesOf(keywords, "exclude_tags"),
    // The keyword's name before Org 8.
    ...valuesOf(keywords, "export_exclude_tags"),
    ...sections.flatMap((section) => exportProperty(section, "exclude_tags") ?? []),
  ];
  const groups = tagGroups(valuesOf(keywords, "tags").map((line) => line.toLowerCase()));
  const excluded = withMembers(
    [
      ...splitTags(named.join(" ").replace(/[,"]/g, " ").toLowerCase()),
      ...groups.map(([group]) => group).filter(always),
    ],
    groups,
  );
  const matches = patternsAmong(excluded);
  const hostExcludes = host && excludedTags(host.outline, always);
  return (tag) => always(tag) || excluded.has(tag.toLowerCase()) || matches(tag) || hostExcludes?.(tag) === true;
}
