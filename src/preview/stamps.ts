import { lstatSync, readdirSync } from "node:fs";
import { basename, dirname, sep } from "node:path";
import { describeCopy } from "../files/copies.js";
import { stampOf, stampOfFile } from "../files/hash.js";
import { isLitter } from "../files/paths.js";

/** For each folder, the names in it that matter. */
export type Wanted = Map<string, Set<string> | "all">;

/** What has happened since the last look. */
export interface Changes {
  /** The files that were there, and still are. */
  edited: Set<string>;
  /** The files and folders that have come or gone. */
  moved: Set<string>;
}

export function matters(name: string, names: Set<string> | "all" | undefined): boolean {
  if (names !== "all") return names?.has(name.normalize("NFC")) ?? false;
  return !(describeCopy(name) || isLitter(name) || name.startsWith(".roampress") || name.startsWith(".#"));
}

const FOLDER = "folder";

/** How the watched files stood at the last look, so that a change is found though its event was lost. */
export class Stamps {
  #wanted: Wanted = new Map();
  #folders = new Map<string, { stamp: string; entries: Map<string, string> }>();

  /** What is already known keeps its stamp, and so is still found to have changed. */
  follow(wanted: Wanted): void {
    const known = this.#folders;
    this.#wanted = wanted;
    this.#folders = new Map();
    for (const folder of wanted.keys()) {
      const stamp = stampOfFile(folder);
      const before = known.get(folder);
      const entries = new Map(before?.entries);
      for (const path of this.#list(folder)) if (!entries.has(path)) entries.set(path, stampOfEntry(path));
      this.#folders.set(folder, { stamp: before?.stamp ?? stamp, entries });
    }
  }

  /** Looks at a path that an event has named. Its stamp is not trusted: two saves in one tick may leave the same. */
  lookAt(path: string, changes: Changes): void {
    const entries = this.#folders.get(dirname(path))?.entries;
    if (!entries) return;
    const before = entries.get(path) ?? "";
    const now = matters(basename(path), this.#wanted.get(dirname(path))) ? stampOfEntry(path) : "";
    if (now) entries.set(path, now);
    else entries.delete(path);
    const isFile = (stamp: string) => stamp !== "" && !stamp.startsWith(FOLDER);
    if (isFile(before) && isFile(now)) changes.edited.add(path);
    else if (before !== now) changes.moved.add(path);
  }

  lookAtAll(changes: Changes): void {
    for (const [folder, known] of this.#folders) {
      const stamp = stampOfFile(folder);
      const added = stamp === known.stamp ? [] : this.#list(folder).filter((path) => !known.entries.has(path));
      known.stamp = stamp;
      for (const [path, before] of known.entries) if (stampOfEntry(path) !== before) this.lookAt(path, changes);
      for (const path of added) this.lookAt(path, changes);
    }
  }

  #list(folder: string): string[] {
    try {
      const names = readdirSync(folder).filter((name) => matters(name, this.#wanted.get(folder)));
      return names.map((name) => (folder.endsWith(sep) ? folder : folder + sep) + name);
    } catch {
      return [];
    }
  }
}

/** Empty for what is not there. What a folder holds is no part of its stamp. */
function stampOfEntry(path: string): string {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return "";
    return stats.isFile() ? stampOf(stats) : `${FOLDER} ${stats.ino}:${stats.birthtimeMs}:${stats.mode}`;
  } catch {
    return "";
  }
}
