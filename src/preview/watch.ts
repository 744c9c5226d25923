import { existsSync, type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { basename, dirname, join } from "node:path";
import { realPath } from "../files/paths.js";
import { type Changes, matters, Stamps, type Wanted } from "./stamps.js";

/** Which folders of a tree are left out, and which symbolic links in it lead to more. */
interface Reach {
  isSkipped(path: string): boolean;
  isFollowed(link: string, target: string): boolean;
}

/**
 * Watches folders, not files: ten thousand notes then cost a few watches, and an editor that saves by renaming a new
 * file into place is seen like any other.
 */
export class Watcher {
  readonly #watches = new Map<string, { watcher: FSWatcher; identity: string }>();
  readonly #onChange: () => void;
  readonly #stamps = new Stamps();
  #wanted: Wanted = new Map();
  /** The paths that events have named. An event that names none may stand for any. */
  #named: Set<string> | "any" = new Set();

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** From now on, watches what is under `trees`, and each of `files`, whether or not it exists yet. */
  follow(trees: string[], files: Iterable<string>, { isSkipped, isFollowed }: Reach): void {
    const wanted: Wanted = new Map();
    const addTree = (folder: string) => {
      if (wanted.has(folder) || isSkipped(folder)) return;
      try {
        const entries = readdirSync(folder, { withFileTypes: true });
        wanted.set(folder, "all");
        for (const entry of entries) {
          if (entry.isFile() || /^\.(?!well-known$)|^node_modules$/.test(entry.name)) continue;
          const path = join(folder, entry.name);
          if (entry.isDirectory()) addTree(path);
          else if (entry.isSymbolicLink() && isFollowed(path, realPath(path))) addTree(realPath(path));
        }
      } catch {
        // It is not there, or not a folder; its parent is watched for it.
      }
    };
    trees.forEach(addTree);
    for (let path of [...trees, ...files]) {
      while (!wanted.has(dirname(path)) && !existsSync(dirname(path))) path = dirname(path);
      const names = wanted.get(dirname(path)) ?? new Set<string>();
      if (names !== "all") wanted.set(dirname(path), names.add(basename(path).normalize("NFC")));
    }
    this.#wanted = wanted;

    for (const [folder, { watcher, identity }] of this.#watches) {
      if (wanted.has(folder) && identityOf(folder) === identity) continue;
      watcher.close();
      this.#watches.delete(folder);
    }
    for (const folder of wanted.keys()) if (!this.#watches.has(folder)) this.#start(folder);
    this.#stamps.follow(wanted);
  }

  /** What has changed since this was last asked. With `thorough` it looks at every file, since events can be lost. */
  changes(thorough: boolean): Changes {
    const changes: Changes = { edited: new Set(), moved: new Set() };
    if (this.#named !== "any") for (const path of this.#named) this.#stamps.lookAt(path, changes);
    if (thorough || this.#named === "any") this.#stamps.lookAtAll(changes);
    this.#named = new Set();
    return changes;
  }

  #hear(path: string | undefined): void {
    if (!path) this.#named = "any";
    else if (this.#named !== "any") this.#named.add(path);
    this.#onChange();
  }

  #start(folder: string): void {
    try {
      const watcher = watch(folder, (_, name) => {
        if (!name) this.#hear(undefined);
        else if (matters(name, this.#wanted.get(folder))) this.#hear(join(folder, name));
      });
      watcher.on("error", () => this.#hear(undefined));
      this.#watches.set(folder, { watcher, identity: identityOf(folder) });
    } catch (thrown) {
      if (!/^(?:ENOENT|ENOTDIR|EACCES)$/.test((thrown as NodeJS.ErrnoException).code ?? "")) throw thrown;
    }
  }

  close(): void {
    for (const { watcher } of this.#watches.values()) watcher.close();
    this.#watches.clear();
  }
}

/** A folder that was deleted and made again needs a new watch. */
function identityOf(folder: string): string {
  const stats = statSync(folder, { throwIfNoEntry: false });
  return `${stats?.ino}:${stats?.birthtimeMs}`;
}
