import { splitTags } from "../../syntax/org/heading.js";
import { valuesOf } from "../../syntax/org/keywords.js";
import { lineage, type Outline, type Section, subtreeOf } from "../../syntax/org/outline.js";
import { excludedTags } from "./exclude-tags.js";
import { type Selector, selectorsOf } from "./select-tags.js";
import { INCLUDED_FILE_TAGS, INCLUDED_TAGS } from "./settings.js";
import { showsTask } from "./tasks.js";

/** All of a section, or only its heading and those of its `#+include` lines that lead to a selected subtree. */
export type Extent = "all" | number[];

/** What shows of each section under `top`. Sections that do not show are absent. */
export function shownUnder(
  top: Section,
  outline: Outline,
  isHidden: (section: Section) => boolean,
): Map<Section, Extent> {
  const shown = new Map<Section, Extent>();
  for (const section of inheritsExclusion(outline) ? [top] : subtreeOf(top, outline)) {
    const reachable =
      section === top || (section.parent && shown.has(section.parent) && showsTask({ outline, top, section }));
    if (reachable && !isHidden(section)) shown.set(section, "all");
  }
  for (const selector of selectorsOf(outline, top)) narrow(shown, selector, outline);
  return shown;
}

/** In Emacs, every heading of a file inherits the `#+filetags` of a note that it includes. */
function inheritsExclusion(outline: Outline): boolean {
  const tags = valuesOf(outline.keywords, INCLUDED_FILE_TAGS).flatMap(splitTags);
  return tags.length > 0 && tags.some(excludedTags(outline, (tag) => tag === "noexport"));
}

function narrow(shown: Map<Section, Extent>, { under, selects }: Selector, outline: Outline): void {
  const subtree = subtreeOf(under, outline);
  const whole = new Set(subtree.filter((section) => section !== under && selects(section.heading?.tags ?? [])));
  const includes = whole.size
    ? []
    : outline.keywords.filter(
        ({ name, value, section }) =>
          name === INCLUDED_TAGS && [...lineage(section)].includes(under) && selects(splitTags(value)),
      );
  const chosen = [...whole, ...includes.map(({ section }) => section)];
  if (!chosen.length) return;

  const leading = new Set(chosen.filter((section) => shown.has(section)).flatMap((section) => [...lineage(section)]));
  for (const section of subtree) {
    if (section.parent && whole.has(section.parent)) whole.add(section);
    const extent = shown.get(section);
    if (whole.has(section) || !extent) continue;
    const lines = includes.flatMap((keyword) => (keyword.section === section && keyword.includedAt) || []);
    if (!leading.has(section) && section !== under) shown.delete(section);
    else shown.set(section, extent === "all" ? lines : extent.filter((line) => lines.includes(line)));
  }
}
