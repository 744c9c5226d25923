import { realpathSync } from "node:fs";
import { homedir } from "node:os";
import nativePaths, { basename, dirname, join, type PlatformPath } from "node:path";

/** Whether `path` is `folder` or lies below it. Both are absolute and normalised. */
export function isInside(path: string, folder: string, { sep }: PlatformPath = nativePaths): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Resolves a path as a user writes it, `~` included. */
export function resolveFrom(folder: string, path: string, paths: PlatformPath = nativePaths): string {
  const isFromHome = /^~(?:\/|$)/.test(path.replaceAll(paths.sep, "/"));
  return isFromHome ? paths.join(homedir(), path.slice(1)) : paths.resolve(folder, path);
}

/** The path with its symbolic links resolved, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** A relative path in the one form that sites and reports use: forward slashes, composed Unicode. */
export function portablePath(folder: string, path: string, paths: PlatformPath = nativePaths): string {
  return paths.relative(folder, path).replaceAll(paths.sep, "/").normalize("NFC");
}

/** Orders text the same way in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** What file managers leave behind in any folder that they have shown. */
export function isLitter(name: string): boolean {
  return /^(?:\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|\.directory|__MACOSX)$/i.test(name);
}
