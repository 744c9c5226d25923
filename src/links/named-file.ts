import type { Reference } from "../document/document.js";
import type { NoteFile } from "../notes/note.js";
import { Catalogue } from "./catalogue.js";

/** Returns a function that gives the one of `files` that a reference names. A name may lack any of `endings`. */
export function fileFinder<File extends NoteFile>(files: File[], endings = [""]) {
  const byPath = new Map(files.map((each) => [each.file.normalize("NFC"), each]));
  const catalogue = new Catalogue([], files);
  return ({ target, file }: Reference): File | undefined => {
    if (!files.length || !("paths" in target)) return undefined;
    const names = target.by === "name" ? endings.map((ending) => target.name + ending) : [];
    const named = names.flatMap((name) => catalogue.otherFile(name, file, () => true) ?? []);
    return [...target.paths, ...named].map((path) => byPath.get(path.normalize("NFC"))).find(Boolean);
  };
}
