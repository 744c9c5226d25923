import { type Diagnostic, warning } from "../../problems.js";
import type { Reading } from "../note.js";
import { isDraftTag, saysDraft, selects, warnMisplaced } from "../tags.js";
import { withholdsAll } from "./exports.js";
import { fileTagsOf } from "./file-tags.js";
import { splitTags } from "./heading.js";
import { hidingTags } from "./hiding-tags.js";
import { lineage, type Outline, type Section } from "./outline.js";
import { valuesOf } from "./settings.js";

/** Which parts of a file may be public at all, and which are pages. */
export interface Visibility {
  /** Sections that are never public, with all their descendants. */
  hidden: Set<Section>;
  drafts: Set<Section>;
  /** Warnings about sections that were hidden in doubt. They matter only where the section would have shown. */
  doubts: Map<Section, Diagnostic>;
}

export function visibilityOf(outline: Outline, { config }: Reading): Visibility {
  const { keywords, file, sections } = outline;
  const hides = hidingTags(outline);
  const visibility: Visibility = { hidden: new Set(), drafts: new Set(), doubts: new Map() };

  for (const section of sections) {
    const { heading, parent, properties, within } = section;
    const tags = heading ? heading.tags : fileTagsOf(outline).all;
    const draftFields = ["draft", "hugo_draft"].flatMap((name) => [
      properties.get(name)?.value,
      properties.get(`export_${name}`)?.value,
      ...(heading ? [] : valuesOf(keywords, name)),
    ]);
    const isDraft = [...tags, ...(heading?.nearTags ?? [])].some(isDraftTag) || draftFields.some(saysDraft);
    if (isDraft || (parent && visibility.drafts.has(parent))) visibility.drafts.add(section);

    const certain =
      tags.some(hides) ||
      heading?.commented ||
      (isDraft && !config.drafts) ||
      (parent && visibility.hidden.has(parent));
    const nearTag = heading?.nearTags.find(hides);
    const enclosed = within && (within.kind === "hidden" || withholdsAll(within, section, outline));
    if (certain || nearTag || enclosed) visibility.hidden.add(section);
    if (!certain && (nearTag || enclosed)) {
      const why = nearTag
        ? `Emacs does not read "${nearTag}" as a tag here; tags end the line, and hold only letters, digits and _@#%`
        : `it stands inside the hidden ${within?.name} that starts on line ${(within?.from ?? 0) + 1}`;
      visibility.doubts.set(
        section,
        warning("doubtful-heading", { file, line: section.line }, `this subtree is left out: ${why}`),
      );
    }
  }
  return visibility;
}

/** The sections that are pages: the file itself, or else each outermost heading with a publishing tag. */
export function pageTops(outline: Outline, visibility: Visibility, reading: Reading): Section[] {
  const tops = selectedTops(outline, visibility, reading);
  if (!tops.length || !outline.withheld) return tops;
  reading.problems.push(outline.withheld);
  return [];
}

function selectedTops(outline: Outline, { hidden, doubts }: Visibility, reading: Reading): Section[] {
  const { root, file, keywords, sections } = outline;
  if (hidden.has(root)) return [];
  if (reading.config.all) return [root];
  const tagsLine = keywords.find(({ name }) => name === "filetags");
  if (selects(fileTagsOf(outline).selecting, tagsLine ?? { file }, reading)) return [root];

  for (const keyword of keywords) {
    if (!/^(?:file_?tags?|roam_tags|tags)$/.test(keyword.name)) continue;
    // #+tags lists the tags that a file may use, so it is a near miss only to someone looking for one.
    if (keyword.name === "tags" && !reading.thorough) continue;
    const tags = splitTags(keyword.value.replace(/[,;"']/g, " "));
    if (keyword.name === "filetags" && keyword.section === root && !keyword.indirect) continue;
    warnMisplaced(tags, keyword, "only a #+filetags line above the file's first heading publishes it", reading);
  }

  const tops: Section[] = [];
  for (const section of sections) {
    const { heading, line, index } = section;
    if (!heading || index <= (tops.at(-1)?.last ?? 0)) continue;
    const where = { file, line };
    if (hidden.has(section)) {
      const doubt = [...lineage(section)].map((above) => doubts.get(above)).find(Boolean);
      if (doubt && heading.tags.some((tag) => reading.config.tags.includes(tag))) reading.problems.push(doubt);
    } else if (section.within) {
      warnMisplaced(
        heading.tags,
        where,
        `it stands inside the block that starts on line ${section.within.from + 1}`,
        reading,
      );
    } else if (selects(heading.tags, where, reading)) tops.push(section);
    else
      warnMisplaced(
        heading.nearTags,
        where,
        "Emacs sees no tags here; they end the line, and hold only letters, digits and _@#%",
        reading,
      );
  }
  return tops;
}
