import { LIMITS } from "../limits.js";
import { causeOf, error, Failure } from "../problems.js";
import { decode } from "./decode.js";
import { readStart } from "./read-start.js";

/** A text file's content. Fails if it is too large to be a note, or cannot be read. */
export function readText(path: string, warn?: (message: string) => void): string {
  try {
    const bytes = readStart(path, LIMITS.noteBytes + 1);
    if (bytes.length <= LIMITS.noteBytes) return decode(bytes, warn);
  } catch (thrown) {
    throw new Failure(
      error("unreadable", { file: path }, `cannot read this file: ${causeOf(thrown)}. Mend that, or exclude it`),
    );
  }
  const limit = LIMITS.noteBytes / 2 ** 20;
  throw new Failure(
    error("limit", { file: path }, `this file is larger than the limit of ${limit} MB; split it or exclude it`),
  );
}
