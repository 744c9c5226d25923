import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readEntries, writeEntries } from "./file.js";

/**
 * Results of pure work, as JSON values under keys that cover all of the work's inputs. Only what the last build
 * used is kept, so the cache is no bigger than the site, and a note's text leaves it when the note leaves the site.
 */
export class Cache {
  readonly #file: string | undefined;
  #before: Map<string, () => unknown> | undefined;
  #now = new Map<string, unknown>();
  #changed = false;

  /** With no file, it lives in memory. */
  constructor(file?: string) {
    this.#file = file;
  }

  /** The file is read when it is first needed. One that is missing, damaged or another version's counts as empty. */
  #earlier(): Map<string, () => unknown> {
    try {
      this.#before ??= new Map(this.#file ? readEntries(this.#file) : []);
    } catch {
      this.#before = new Map();
    }
    return this.#before;
  }

  get isEmpty(): boolean {
    return this.#earlier().size === 0;
  }

  /** Looks at a value, and does not count that as using it. */
  peek<T>(key: string): T | undefined {
    return (this.#now.get(key) ?? this.#earlier().get(key)?.()) as T | undefined;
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

  /** Forgets what the build that just ended did not use, and readies the cache for the next. */
  sweep(): void {
    this.#before = new Map([...this.#now].map(([key, value]) => [key, () => value]));
    this.#now = new Map();
  }

  /** A cache that cannot be written costs only time. */
  write(): void {
    const file = this.#file;
    if (!file || (!this.#changed && this.#now.size === this.#earlier().size)) return;
    const draft = `${file}.new`;
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(join(dirname(file), ".gitignore"), "*\n");
      writeEntries(draft, this.#now);
      renameSync(draft, file);
    } catch {
      // The old cache may hold text that is no longer public.
      for (const path of [draft, file]) removeQuietly(path);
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
