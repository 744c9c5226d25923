import { existsSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import type { SiteFile } from "../files/site-file.js";
import { type Diagnostic, error, Failure, warning } from "../problems.js";

/** A disk that ignores case keeps one spelling of each name. This settles which, as the site's files are met. */
export class Spellings {
  readonly #fold: (name: string) => string;
  readonly #problems: Diagnostic[];
  /** By folded path. */
  readonly #known = new Map<string, { path: string; isFolder: boolean }>();
  readonly #told = new Set<string>();

  constructor(fold: (name: string) => string, problems: Diagnostic[]) {
    this.#fold = fold;
    this.#problems = problems;
  }

  /** The file under the path that it will have on the disk. Fails if it would take the place of another. */
  place(file: SiteFile): SiteFile {
    const path = this.#spell(file.path, false);
    return path === file.path ? file : { ...file, path };
  }

  #spell(wanted: string, isFolder: boolean): string {
    const known = this.#known.get(this.#fold(wanted));
    if (!known) {
      const slash = wanted.lastIndexOf("/");
      const path = slash < 0 ? wanted : this.#spell(wanted.slice(0, slash), true) + wanted.slice(slash);
      this.#known.set(this.#fold(wanted), { path, isFolder });
      return path;
    }
    if (known.path === wanted) return wanted;

    const clash = `${known.path} and ${wanted} are one name on the output folder's disk`;
    if (!isFolder || !known.isFolder)
      throw new Failure(error("address-taken", null, `${clash}, so one would replace the other; rename one`));
    if (!this.#told.has(wanted)) {
      const harm = `Links to ${wanted}/ will fail on a server that heeds letter case`;
      const message = `${clash}, so both are written to ${known.path}/. ${harm}; spell them alike`;
      this.#problems.push(warning("address-taken", null, message));
      this.#told.add(wanted);
    }
    return known.path;
  }

  /** Renames those of `folders`, parents first, that the site now spells otherwise. Litter may have kept them alive. */
  respell(out: string, folders: string[]): void {
    for (const folder of folders) {
      const wanted = this.#known.get(this.#fold(folder));
      if (wanted?.isFolder && basename(wanted.path) !== basename(folder) && existsSync(join(out, folder)))
        renameSync(join(out, folder), join(out, wanted.path));
    }
  }
}
