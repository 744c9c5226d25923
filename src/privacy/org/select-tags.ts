import { splitTags } from "../../syntax/org/heading.js";
import { exportProperty, valuesOf } from "../../syntax/org/keywords.js";
import { type Keyword, lineage, type Outline, type Section } from "../../syntax/org/outline.js";
import { INCLUDED_FILE_TAGS, isFirm } from "./settings.js";
import { patternsAmong, tagGroups, withMembers } from "./tag-groups.js";

/** One reading of the select tags. If it selects a heading below `under`, the rest of that subtree is withheld. */
export interface Selector {
  under: Section;
  selects: (tags: string[]) => boolean;
}

/** Every reading that applies to the page at `top`. Text shows only if all of them let it. */
export function selectorsOf(outline: Outline, top: Section): Selector[] {
  const { sections, host } = outline;
  const owners = [...lineage(top.parent), ...sections.slice(top.index, top.last + 1)].filter((section) =>
    exportProperty(section, "select_tags"),
  );
  const own = readingsOf(outline).flatMap((keywords) => {
    const lines = ["select_tags", "export_select_tags"].map((name) => valuesOf(keywords, name).join(" "));
    return [
      ...testsFor(lines[0] || "export", keywords).map((selects) => ({ under: top, selects })),
      ...testsFor(lines[1] ?? "", keywords).map((selects) => ({ under: top, selects })),
      ...owners.flatMap((owner) =>
        testsFor(exportProperty(owner, "select_tags") ?? "", keywords).map((selects) => ({
          under: owner.index > top.index ? owner : top,
          selects,
        })),
      ),
    ];
  });
  const hosts = host
    ? selectorsOf(host.outline, host.top).filter(({ selects }) => selects !== everyHeading || host.section === host.top)
    : [];
  return [...own, ...hosts.map(({ selects }) => ({ under: top, selects }))];
}

/** One more select tag may show more as well as less, so the settings that only hide are tried both in and out. */
function readingsOf({ keywords }: Outline): Keyword[][] {
  const relevant = keywords.filter(({ name }) => /^(?:(?:export_)?select_|(?:included )?file)?tags$/.test(name));
  const files = new Set(relevant.filter((keyword) => !isFirm(keyword)).map(({ file }) => file));
  return [
    relevant.filter(isFirm),
    ...[...files].map((file) => relevant.filter((keyword) => isFirm(keyword) || keyword.file === file)),
    ...(files.size > 1 ? [relevant] : []),
  ];
}

/** The tags as written, with their groups' members, and with what those match. */
function testsFor(written: string, keywords: Keyword[]): Selector["selects"][] {
  const named = new Set(splitTags(written));
  if (!named.size) return [];
  // Of two groups with one name, Emacs takes the first.
  const members = withMembers([...named], [...new Map(tagGroups(valuesOf(keywords, "tags")).reverse())]);
  const matches = patternsAmong(members);
  const tests = [(tag: string) => named.has(tag)];
  if (members.size > named.size)
    tests.push(
      (tag) => members.has(tag),
      (tag) => members.has(tag) || matches(tag),
    );
  // A file's own tag selects every heading, which leaves out only the text above the first.
  const fileTags = ["filetags", INCLUDED_FILE_TAGS]
    .flatMap((name) => valuesOf(keywords, name))
    .flatMap((line) => line.normalize("NFC").split(":"));
  return tests.map((test) => (fileTags.some(test) ? everyHeading : (tags) => tags.some(test)));
}

const everyHeading = () => true;
