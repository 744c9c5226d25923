import { passOver } from "../privacy/hiding.js";
import { datesOf, waits } from "../privacy/schedule.js";
import { isUnlisted } from "../privacy/unlisted.js";
import type { Format, NoteFile, NotesContext, Selected } from "./note.js";

/** A file's pages, as the front matter that its folders hand down leaves them: waiting, unlisted, or as they were. */
export function withInherited(pages: Selected[], { file }: NoteFile, context: NotesContext): Selected[] {
  const marks = pages.length ? context.access.folders?.inheritedBy(file) : undefined;
  if (!marks) return pages;
  if (waits(datesOf(marks, undefined), file, context)) return [];
  if (!isUnlisted(marks)) return pages;
  return pages.map((page) => ({ ...page, note: { ...page.note, header: { ...page.note.header, unlisted: true } } }));
}

/** Says so where a doubt about its folder withholds a note that would be public. */
export function tellOfDoubt(format: Format, file: NoteFile, text: string, context: NotesContext): void {
  const { config, placings } = context;
  const placing = placings.get(file.file);
  if (!placing?.inDoubt) return;
  const isWanted = config.all || format.tags(file, text, context).some((tag) => config.tags.includes(tag));
  if (isWanted) passOver(file, placing.why, context, true);
}
