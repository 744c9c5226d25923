import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { describeCopy } from "../files/copies.js";
import { compareText, isInside, isLitter } from "../files/paths.js";
import { passOver } from "../privacy/hiding.js";
import { causeOf, error, warning } from "../problems.js";
import { unmatchedExcludes } from "./exclude.js";
import { isNoteName, isNoteSource } from "./kinds.js";
import type { NoteFile, NotesContext } from "./note.js";

/** Every file under the notes folder that may be looked at, each once, in an order that no file system changes. */
export function walk(context: Pick<NotesContext, "config" | "access" | "problems" | "thorough">): NoteFile[] {
  const { config, access, problems } = context;
  const files: NoteFile[] = [];
  const [excluded, others]: [string[], string[]] = [[], []];
  const visited = new Set([config.out, join(config.site, "templates"), join(config.site, "static")]);
  visited.delete(config.notes);

  function visit(folder: string, prefix: string): void {
    if (visited.has(folder)) return;
    visited.add(folder);
    for (const entry of list(folder)) {
      const { name } = entry;
      const path = folder + sep + name;
      const isExcluded = access.isExcluded(path);
      (isExcluded ? excluded : others).push(path);
      if (isExcluded || name.startsWith(".") || name === "node_modules" || isLitter(name)) continue;
      const source = prefix + name.normalize("NFC");
      const copy = describeCopy(source);
      if (copy) {
        if (entry.isDirectory() || isNoteName(name)) passOver({ file: path }, `it is ${copy}`, context);
      } else if (entry.isDirectory()) visit(path, `${source}/`);
      else if (entry.isFile()) files.push({ file: path, source });
      else if (entry.isSymbolicLink()) follow(path, source, folder);
    }
  }

  function list(folder: string) {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      return entries.sort((a, b) => compareText(a.name.normalize("NFC"), b.name.normalize("NFC")));
    } catch (thrown) {
      problems.push(
        error("unreadable", { file: folder }, `cannot read this folder: ${causeOf(thrown)}. Mend that, or exclude it`),
      );
      return [];
    }
  }

  function follow(link: string, source: string, folder: string): void {
    const skip = (why: string) =>
      void problems.push(warning("symlink", { file: link }, `this symbolic link is skipped: ${why}`));
    let target: string;
    try {
      target = realpathSync.native(link);
    } catch (thrown) {
      const loops = (thrown as NodeJS.ErrnoException).code === "ELOOP";
      if (loops || isNoteSource(link)) skip(loops ? "it forms a loop" : "its target cannot be found");
      return;
    }
    const isFolder = statSync(target).isDirectory();
    if (isFolder && isInside(folder, target)) skip("it leads back to a folder above it, which forms a loop");
    // What lies inside the notes folder is met, or passed over, under its own name.
    else if (isInside(target, config.notes) || access.isExcluded(target)) return;
    else if (!access.isAllowed(target)) {
      if (isFolder || isNoteSource(link)) skip("it leaves the notes folder; name its target in allow to follow it");
    } else if (isFolder) visit(target, `${source}/`);
    else if (!("refused" in access.findSource(link))) files.push({ file: target, source });
  }

  visit(config.notes, "");
  problems.push(...unmatchedExcludes(config, excluded, others));
  return [...new Map(files.map((file) => [file.file, file])).values()];
}
