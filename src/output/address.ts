import nativePaths, { type PlatformPath } from "node:path";

/** Whether a destination names a folder here. To rsync a colon before any slash follows a host; to Windows, a drive. */
export function isLocalAddress(written: string, paths: PlatformPath = nativePaths): boolean {
  return paths.isAbsolute(written) || !/^[^/]*:/.test(written.replaceAll(paths.sep, "/"));
}

/**
 * An absolute folder as rsync takes it, with a slash at the end. On Windows rsync comes from Cygwin or MSYS2, which
 * mount the drives in different places, and both of which link to that place from /proc/cygdrive.
 */
export function rsyncFolder(folder: string, paths: PlatformPath = nativePaths): string {
  return folder
    .replaceAll(paths.sep, "/")
    .replace(/^([a-z]):/i, (_, drive: string) => `/proc/cygdrive/${drive.toLowerCase()}`)
    .replace(/\/*$/, "/");
}
