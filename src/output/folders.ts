import { chmodSync, existsSync, mkdirSync, rmdirSync } from "node:fs";
import { dirname, posix } from "node:path";

/** The folders that a path of the site lies in, innermost first. */
export function foldersAbove(path: string): string[] {
  const parent = posix.dirname(path);
  return parent === "." ? [] : [parent, ...foldersAbove(parent)];
}

/** Makes a folder that a web server can read, whatever the umask. Returns the folders that it made, innermost first. */
export function makeFolder(folder: string): string[] {
  if (existsSync(folder)) return [];
  const above = makeFolder(dirname(folder));
  mkdirSync(folder, { recursive: true });
  chmodSync(folder, 0o755);
  return [folder, ...above];
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It is in use, or gone.
  }
}
