import { hash as digest } from "node:crypto";
import { type Stats, statSync } from "node:fs";

export function hashBytes(bytes: string | Uint8Array): string {
  return digest("sha256", bytes, "hex").slice(0, 32);
}

/** A key for plain data. */
export function hashOf(...values: unknown[]): string {
  return hashBytes(JSON.stringify(values));
}

/** Changes whenever the file does: unlike the modification time, the change time cannot be set back. */
export function stampOf(stats: Stats): string {
  return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}

/** A file that cannot be reached has a stamp too. */
export function stampOfFile(path: string): string {
  try {
    return stampOf(statSync(path));
  } catch (thrown) {
    return String((thrown as NodeJS.ErrnoException).code);
  }
}
