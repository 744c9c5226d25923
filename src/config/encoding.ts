import { isUtf8 } from "node:buffer";
import { parse } from "smol-toml";
import { decodeAs, isGuessed } from "../files/decode.js";
import { advice, type Diagnostic } from "../problems.js";

/** The encodings that editors save in where UTF-8 is not the default. UTF-8 stands for a file that mixes two. */
const ENCODINGS = [
  "utf-8",
  ...[1252, 1251, 1250, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...[2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...["shift_jis", "euc-jp", "gb18030", "big5", "euc-kr", "koi8-r", "koi8-u", "koi8-t", "armscii8", "viscii"],
  ...[437, 720, 737, 775, 850, 852, 855, 857, 860, 861, 862, 863, 864, 865, 866, 869].map((page) => `cp${page}`),
  ...["macintosh", "maccenteuro", "maccyrillic", "macgreek", "macturkish"],
];

/** How a publish.toml that is not plain ASCII was read. */
export interface Doubt {
  /** The file, a character for each byte. */
  bytes: string;
  /** `declared` is by a byte order mark or a `coding:` line. */
  readAs: "utf-8" | "declared" | "guessed";
}

export function doubtOf(content: Buffer): Doubt | undefined {
  const bytes = content.toString("latin1");
  if (!isUtf8(content) || content.includes(0)) return { bytes, readAs: isGuessed(content) ? "guessed" : "declared" };
  return isBeyondAscii(bytes) ? { bytes, readAs: "utf-8" } : undefined;
}

/** What `exclude` holds if the file is in each other encoding. */
export const otherExcludes = ({ bytes }: Doubt) =>
  ENCODINGS.map((encoding) => ({ encoding, exclude: excludeIn(decodeAs(Buffer.from(bytes, "latin1"), encoding)) }));

export function encodingAdvice({ file, doubt }: { file: string | undefined; doubt: Doubt | undefined }): Diagnostic[] {
  if (!doubt || doubt.readAs === "utf-8") return [];
  const line = Math.max(doubt.bytes.split("\n").findIndex(isBeyondAscii), 0) + 1;
  const guess = doubt.readAs === "guessed" ? ", so its encoding was guessed" : "";
  return [advice("config-encoding", { file, line }, `this file is not UTF-8${guess}; save it as UTF-8`)];
}

export const isBeyondAscii = (text: string) => /[^\0-\x7f]/.test(text);

function excludeIn(text: string): string[] {
  try {
    return [parse(text.replace(/\r+\n?/g, "\n")).exclude].flat().filter((pattern) => typeof pattern === "string");
  } catch {
    // The file is no TOML in this encoding, so it is not in it.
    return [];
  }
}
