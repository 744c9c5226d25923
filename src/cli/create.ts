import { closeSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { causeOf, error, Failure } from "../problems.js";

/** Writes a whole file or none, unless something has its name already. Returns whether it did. */
export function create(path: string, content: string | Buffer): boolean {
  mkdirSync(dirname(path), { recursive: true });
  try {
    closeSync(openSync(path, "wx"));
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw thrown;
  }
  try {
    writeFileSync(path, content);
    return true;
  } catch (thrown) {
    // The next run would keep an empty or cut file as the author's own.
    rmSync(path, { force: true });
    throw new Failure(error("file-system", { file: path }, `cannot write this file: ${causeOf(thrown)}`));
  }
}
