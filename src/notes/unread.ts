import { extname } from "node:path";
import { readText } from "../files/read-text.js";
import { passOver } from "../privacy/hiding.js";
import { Failure } from "../problems.js";
import { keywordsInName } from "../syntax/filename.js";
import type { ListedFile } from "./denote-exports.js";
import { isNoteName, isNoteSource, isUnreadNoteName, tagLineOf } from "./kinds.js";
import { markdown } from "./markdown/index.js";
import type { NotesContext } from "./note.js";
import { org } from "./org/index.js";

/**
 * Names a note that would be a page if we read its format. A build knows one by its name and its tag. A thorough
 * look also opens files of other names, and with `all` it needs no tag.
 */
export function passOverUnread(file: ListedFile, context: NotesContext): void {
  const { config, thorough } = context;
  if (file.exportOf) return;
  const isNamed = isUnreadNoteName(file.source);
  if (!isNamed && !(thorough && !isNoteName(file.source) && isNoteSource(file.file))) return;

  const isTagged = tagsOf(file, context).some((tag) => config.tags.includes(tag));
  if (isTagged || (config.all && isNamed)) passOver(file, notRead(file.source), context, isTagged);
}

export function notRead(source: string): string {
  const extension = extname(source);
  const kind = extension ? `${extension} files` : "files with no extension";
  return `${kind} are not read; to publish it, save it as .org or .md`;
}

/** Its tags, however it writes them. */
function tagsOf(file: ListedFile, context: NotesContext): string[] {
  const named = keywordsInName(file.source);
  if (!context.config.tags.length) return named;
  try {
    const text = readText(file.file);
    const inLine = tagLineOf(text)?.split(/[\s,;:"'#[\]]+/) ?? [];
    return [...named, ...inLine, ...markdown.tags(file, text, context), ...org.tags(file, text, context)];
  } catch (thrown) {
    // A file that could never be a page must not stop the build.
    if (thrown instanceof Failure) return named;
    throw thrown;
  }
}
