import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describeCopy } from "../files/copies.js";
import { denoteIdentifier } from "../syntax/filename.js";
import { isNoteName } from "./kinds.js";
import type { NoteFile } from "./note.js";

export interface ListedFile extends NoteFile {
  /** Set where the Denote identifier in its name is that of a note, and so does not name this file. */
  sharesIdentifier?: true;
  /** The name of the note that it was made from. It holds that note's private parts too. */
  exportOf?: string;
}

/** Of the files with one identifier, the note is the one that comes first here. */
const SOURCES: ((name: string) => boolean)[] = [
  (name) => /\.org$/i.test(name),
  (name) => /\.(?:md|markdown)$/i.test(name),
  isNoteName,
];

/** What Org and Pandoc write. */
const DOCUMENT =
  /\.(?:pdf|ps|dvi|x?html?|tex|texi|info|man|f?od[tp]|docx?|pptx|rtf|epub|te?xt|md|markdown|rst|adoc|typ|ipynb|ics)$/i;
const MEDIA = /\.(?:a?png|jpe?g|gif|webp|avif|svg|tiff?|bmp|mp[34]|m4[av]|mov|webm|mkv|og[agv]|opus|wav|flac|aac)$/i;

const decrypted = (path: string) => path.replace(/\.(?:gpg|pgp|age|asc)$/i, "");
const stemOf = (path: string) => basename(path).split(".", 1)[0];

function rankOf(path: string): number {
  const rank = SOURCES.findIndex((fits) => fits(decrypted(path)));
  return rank < 0 ? Infinity : rank;
}

/** A document, or code that was tangled under the note's own name. A picture or a table of data is an attachment. */
const isMadeFrom = (note: string, path: string) =>
  DOCUMENT.test(path) || (stemOf(path) === stemOf(note) && !MEDIA.test(path));

/** Marks the files that have the identifier of a note. Denote looks for one in the whole folder, and so do we. */
export function markExports(files: NoteFile[]): ListedFile[] {
  const named = files.filter(({ file }) => denoteIdentifier(file)).map(({ file }) => file);
  if (!named.length) return files;
  const notes = notesByIdentifier([...named, ...neighboursOf(named)]);
  return files.map((each): ListedFile => {
    const note = notes.get(denoteIdentifier(each.file));
    if (!note || rankOf(each.file) === rankOf(note)) return each;
    return { ...each, sharesIdentifier: true, exportOf: isMadeFrom(note, each.file) ? basename(note) : undefined };
  });
}

function notesByIdentifier(paths: string[]): Map<string | undefined, string> {
  const notes = new Map<string | undefined, string>();
  for (const path of paths) {
    const identifier = denoteIdentifier(path);
    const best = notes.get(identifier);
    if (identifier && rankOf(path) < (best ? rankOf(best) : Infinity)) notes.set(identifier, path);
  }
  return notes;
}

/** The other files in the same folders. A note that `exclude` matches is in no list of ours, yet it has exports. */
function neighboursOf(paths: string[]): string[] {
  const known = new Set(paths);
  return [...new Set(paths.map(dirname))].flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .map((name) => join(folder, name))
      .filter((path) => !known.has(path) && !basename(path).startsWith(".") && !describeCopy(basename(path))),
  );
}
