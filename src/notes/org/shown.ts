import { fileTagsOf } from "./file-tags.js";
import { splitTags } from "./heading.js";
import { lineage, type Outline, type Section } from "./outline.js";
import { valuesOf } from "./settings.js";

/**
 * What shows of each section under `top`: all of it, or only its heading where it leads to an `:export:` subtree.
 * Sections that do not show are absent.
 */
export function shownUnder(top: Section, outline: Outline, hidden: Set<Section>, tasks: string | undefined) {
  const shown = new Map<Section, "all" | "heading">();
  const subtree = outline.sections.slice(top.index, top.last + 1);
  for (const section of subtree) {
    const reachable =
      section === top || (section.parent && shown.has(section.parent) && showsTask(section, outline, tasks));
    if (reachable && !hidden.has(section)) shown.set(section, "all");
  }

  const written = splitTags(valuesOf(outline.keywords, "select_tags").join(" "));
  const selecting = written.length ? written : ["export"];
  const chosen = subtree.filter(
    (section) => section !== top && section.heading?.tags.some((tag) => selecting.includes(tag)),
  );
  if (!chosen.length || fileTagsOf(outline).all.some((tag) => selecting.includes(tag))) return shown;
  const whole = new Set(chosen);
  const leading = new Set(chosen.filter((section) => shown.has(section)).flatMap((section) => [...lineage(section)]));
  for (const section of subtree) {
    if (section.parent && whole.has(section.parent)) whole.add(section);
    if (whole.has(section) || !shown.has(section)) continue;
    if (leading.has(section) || section === top) shown.set(section, "heading");
    else shown.delete(section);
  }
  return shown;
}

function showsTask({ heading }: Section, { todoKeywords }: Outline, tasks = "t"): boolean {
  if (!heading?.todo || tasks === "t") return true;
  if (tasks === "todo" || tasks === "done") return todoKeywords.get(heading.todo) === (tasks === "done");
  return tasks.includes(`"${heading.todo}"`);
}
