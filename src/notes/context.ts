import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { resolveFrom } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import { Folders, type Placing } from "../privacy/folders.js";
import type { Judging } from "../privacy/hiding.js";
import { denoteIdentifier } from "../syntax/filename.js";
import type { Access } from "./access.js";
import type { ListedFile } from "./denote-exports.js";
import { formatOf } from "./formats.js";
import { isNoteName } from "./kinds.js";
import type { NotesContext } from "./note.js";

/** What is known of the notes folder's files before any is read. `access` learns which folders hide. */
export function notesContext(files: ListedFile[], start: Judging & { access: Access }): NotesContext {
  const { access } = start;
  const folders = new Folders({ ...start, consulted: access.consulted });
  access.folders = folders;
  const placings = new Map<string, Placing>();
  for (const file of files) {
    const placing = isNoteName(file.source) || /\.html$/i.test(file.source) ? folders.placingOf(file) : undefined;
    if (placing) placings.set(file.file, placing);
  }

  const texts = new Map<string, string | undefined>();
  function readSettings(path: string): string | undefined {
    // This has the cache and the preview watch the file, though nothing may be copied from it.
    access.findSource(path);
    if (!texts.has(path)) texts.set(path, existsSync(path) && !access.isExcluded(path) ? readText(path) : undefined);
    return texts.get(path);
  }

  const context: NotesContext = { ...start, placings, readSettings, leadsToPublic };

  let byName: Map<string | undefined, ListedFile> | undefined;
  const isPage = new Map<ListedFile, boolean>();

  /** Only a link that names a whole file can be followed before the notes are read. */
  function leadsToPublic(url: string, from: string): boolean | undefined {
    const [, type, name = ""] = /^(denote:|file:|(?=[.~/]))((?:(?!::).)+)$/s.exec(url) ?? [];
    if (type === undefined) return undefined;
    // The answer rests on another note, which may not even be there yet.
    access.isUnforeseeable = true;
    byName ??= new Map(
      files.flatMap((file) => (file.sharesIdentifier ? [] : namesOf(file).map((each) => [each, file]))),
    );
    const file = byName.get(type === "denote:" ? name : resolveFrom(dirname(from), name));
    if (!file) return false;
    const quiet = { ...context, problems: [], thorough: false };
    if (!isPage.has(file)) isPage.set(file, formatOf(file)?.isPage(file, readText(file.file), quiet) ?? false);
    return isPage.get(file);
  }

  return context;
}

const namesOf = ({ file }: ListedFile) => [file, denoteIdentifier(file)];
