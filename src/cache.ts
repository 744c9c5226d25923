import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readEntries, writeEntries } from "./cache-file.js";

const FILE = "cache";

/**
 * Results of pure work, as JSON values under keys that cover all of the work's inputs. Only what the last build
 * used is kept, so the cache is no bigger than the site, and a note's text leaves it when the note leaves the site.
 */
export class Cache {
  #before: Map<string, unknown>;
  #now = new Map<string, unknown>();
  #changed = false;

  constructor(entries: [string, unknown][] = []) {
    this.#before = new Map(entries);
  }

  /** A cache that is missing, damaged or made by another version is an empty one. */
  static read(folder: string): Cache {
    try {
      return new Cache(readEntries(join(folder, FILE)));
    } catch {
      return new Cache();
    }
  }

  /** Looks at a value, and does not count that as using it. */
  peek<T>(key: string): T | undefined {
    return (this.#now.get(key) ?? this.#before.get(key)) as T | undefined;
  }

  get<T>(key: string): T | undefined {
    const value = this.peek<T>(key);
    if (value !== undefined) this.#now.set(key, value);
    return value;
  }

  set<T>(key: string, value: T): T {
    this.#now.set(key, value);
    this.#changed = true;
    return value;
  }

  async memo<T>(key: string, make: () => T | Promise<T>): Promise<T> {
    return this.get<T>(key) ?? this.set(key, await make());
  }

  /** Forgets what the build that just ended did not use, and readies the cache for the next. */
  sweep(): void {
    this.#before = this.#now;
    this.#now = new Map();
  }

  /** A cache that cannot be written costs only time. */
  write(folder: string): void {
    if (!this.#changed && this.#now.size === this.#before.size) return;
    const draft = join(folder, `${FILE}.new`);
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, ".gitignore"), "*\n");
      writeEntries(draft, this.#now);
      renameSync(draft, join(folder, FILE));
    } catch {
      // The old cache may hold text that is no longer public.
      for (const path of [draft, join(folder, FILE)]) removeQuietly(path);
    }
  }
}

function removeQuietly(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch {
    // A read-only site folder.
  }
}
