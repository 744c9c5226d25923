import { isTypo } from "../config/suggest.js";
import { type Place, warning } from "../problems.js";
import type { NotesContext } from "./note.js";

/** What publishes the note at `file`: being there at all, only the tag, or nothing. */
export function selectorOf(
  file: string,
  context: Pick<NotesContext, "config" | "placings" | "asPublic">,
): "all" | "tag" | "nothing" {
  const placing = context.placings.get(file);
  if (context.asPublic?.has(file) && (!placing || placing.yieldsToTag)) return "all";
  if (!placing) return context.config.all ? "all" : "tag";
  return placing.yieldsToTag ? "tag" : "nothing";
}

/** Whether `tags` publish what they stand on. Warns of any that only nearly does. */
export function selects(tags: string[], where: Partial<Place>, context: NotesContext): boolean {
  const wanted = context.config.tags;
  const exact = tags.find((tag) => wanted.includes(tag));
  if (exact) context.onSelect?.(where, exact);
  if (exact) return true;
  for (const tag of tags) {
    const bare = tag.toLowerCase().replace(/^["'#]+|["',;]+$/g, "");
    const near = wanted.find((other) => other.toLowerCase() === bare || (context.thorough && isTypo(tag, other)));
    if (near)
      context.problems.push(warning("near-miss", where, `not published: the tag "${tag}" is not exactly "${near}"`));
  }
  return false;
}

/** Warns when a publishing tag stands where it publishes nothing. */
export function warnMisplaced(tags: string[], where: Partial<Place>, why: string, context: NotesContext): void {
  const tag = tags.find((candidate) => context.config.tags.includes(candidate));
  if (tag) context.problems.push(warning("near-miss", where, `not published, though it has the tag "${tag}": ${why}`));
}
