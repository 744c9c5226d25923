import type { Finding } from "../asset.js";
import { type Source, whole } from "../source.js";
import { field } from "./findings.js";

/** The identifier of the summary's set of properties; the set's offset in the stream follows it. */
const SUMMARY = Buffer.from("e0859ff2f94f6810ab9108002b27b3d9", "hex");
const NAMES: Record<number, string> = {
  2: "title",
  3: "subject",
  4: "author",
  5: "keywords",
  6: "comment",
  8: "lastModifiedBy",
};
const [BEFORE_IDENTIFIER, TEXT, WIDE_TEXT] = [28, 0x1e, 0x1f];

/** The older Word, Excel and PowerPoint files. Their summary is small, and is taken to be stored in one piece. */
export function inspectOle(source: Source): Finding[] {
  const bytes = whole(source);
  const found = bytes.indexOf(SUMMARY);
  if (found < 0) return [];
  const set = bytes.subarray(found - BEFORE_IDENTIFIER + bytes.readUInt32LE(found + SUMMARY.length));
  return Array.from({ length: Math.min(set.readUInt32LE(4), 100) }, (_, index) => 8 + index * 8).flatMap((entry) => {
    const [name, at] = [NAMES[set.readUInt32LE(entry)], set.readUInt32LE(entry + 4)];
    if (!name) return [];
    const [type, length] = [set.readUInt16LE(at), set.readUInt32LE(at + 4)];
    if (type === WIDE_TEXT) return field(name, set.toString("utf16le", at + 8, at + 8 + length * 2));
    return type === TEXT ? field(name, set.toString("latin1", at + 8, at + 8 + length)) : [];
  });
}
