import type { Cause } from "./result.js";

/** Ends the whole query. */
export class Refusal extends Error {
  constructor(
    readonly why: Cause,
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

/** An expression has no value for one row. The other rows go on, as they do in the editor. */
export class Mistake {
  constructor(readonly message: string) {}
}

const FILE_TIMES = new Set(["ctime", "cday", "mtime", "mday"]);

/** Refuses the fields of `file` that come from the disk, and not from the note's text. */
export function checkFileField(key: string, line = () => 1): void {
  if (FILE_TIMES.has(key)) {
    throw new Refusal("file-time", `file.${key} is a file's time, which is never read; use a date property`, line());
  }
  if (key === "size") throw new Refusal("file-size", "file.size counts hidden text too, so it is never read", line());
}
