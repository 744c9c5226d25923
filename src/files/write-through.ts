import { chmodSync, lstatSync, readlinkSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/**
 * Replaces a file's content, wholly or not at all. A symbolic link stays a link, and the file keeps its permissions.
 * The caller holds a lock, so one name will do for the draft, and a killed run leaves no litter for long.
 */
export function writeThrough(path: string, content: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  const file = old ? realpathSync.native(path) : endOfLinks(path);
  const draft = join(dirname(file), `.${basename(file)}.new`);
  try {
    rmSync(draft, { force: true });
    writeFileSync(draft, content, { flush: true });
    if (old && old.mode !== statSync(draft).mode) chmodSync(draft, old.mode);
    renameSync(draft, file);
  } catch (thrown) {
    rmSync(draft, { force: true });
    throw thrown;
  }
}

/** Where a file that does not exist yet would be. */
function endOfLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? endOfLinks(resolve(realpathSync.native(dirname(path)), readlinkSync(path))) : path;
}
