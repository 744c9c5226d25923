import { realpathSync, statSync } from "node:fs";
import { readText } from "../../files/read-text.js";
import type { NotesContext } from "../note.js";
import { type Outline, outlineOf } from "./outline.js";

/** A file that a note takes settings from. */
export interface Source {
  outline?: Outline;
  size: number;
  /** Why it lends nothing. */
  refused?: string | undefined;
  /** Why its settings are unknown, though it is there. */
  unreadable?: string;
}

/** A file is read for what it hides wherever it lies, unless `exclude` forbids that. */
export function readSource(wanted: string, { access }: NotesContext): Source {
  const found = access.findSource(wanted);
  const refused = "refused" in found ? found.refused : undefined;
  if ("missing" in found) return { size: 0, refused };
  const unreadable = (why: string) => ({ size: 0, refused, unreadable: why });
  try {
    const path = "path" in found ? found.path : realpathSync.native(wanted);
    if (access.isExcluded(wanted) || access.isExcluded(path)) return unreadable("it is excluded by the configuration");
    if (!statSync(path).isFile()) return unreadable("it is not a plain file");
    if ([wanted, path].some((name) => PACKED.test(name))) return unreadable("it is encrypted or compressed");
    const text = readText(path);
    return { outline: outlineOf(path, text), size: text.length, refused };
  } catch {
    return unreadable("it cannot be opened, or is too large");
  }
}

/** Emacs opens these as it does plain text. */
const PACKED = /\.(?:gpg|pgp|age|asc|gz|bz2|xz|zst)$/i;
