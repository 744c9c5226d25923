import { existsSync } from "node:fs";
import { basename } from "node:path";
import { possibleOriginal } from "../files/copies.js";
import { readText } from "../files/read-text.js";

const ID = /^[ \t]*(?::ID:|#\+identifier:|id::?|identifier:)[ \t]+(\S+)/im;
const TITLE = /^(?:#\+title:|title::?)[ \t]+(\S.*)/im;

/** What a note calls itself, above its first Org heading. */
function identityOf(text: string): string | undefined {
  const header = text.slice(0, 4096).split(/^\*+ /m, 1)[0] as string;
  return (ID.exec(header) ?? TITLE.exec(header))?.[1]?.trim();
}

/** The name of the note that this one is a numbered copy of: `Tea 2.org` is one only if it has `Tea.org`'s ID or title. */
export function originalOf(file: string, text: string): string | undefined {
  const original = possibleOriginal(file);
  const identity = original && existsSync(original) ? identityOf(text) : undefined;
  return original && identity && identity === identityOf(readText(original)) ? basename(original) : undefined;
}
