import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";

/** Emacs's names for coding systems, where iconv knows them by another. */
const EMACS_CODINGS: Record<string, string> = {
  "latin-1": "windows-1252",
  "iso-latin-1": "windows-1252",
  "iso-8859-1": "windows-1252",
  "latin-0": "iso-8859-15",
  "latin-9": "iso-8859-15",
  "iso-latin-9": "iso-8859-15",
  "iso-latin-2": "iso-8859-2",
  "iso-latin-5": "iso-8859-9",
  "cyrillic-koi8": "koi8-r",
  "japanese-shift-jis": "shift_jis",
  "japanese-iso-8bit": "euc-jp",
  "chinese-gbk": "gbk",
  "chinese-iso-8bit": "gbk",
  "chinese-big5": "big5",
  "korean-iso-8bit": "euc-kr",
};

/** A file's text, however it was saved, with `\n` line ends. `warn` hears of an encoding that may be misread. */
export function decode(bytes: Buffer, warn: (message: string) => void = () => {}): string {
  let text = decodeBytes(bytes, warn);
  if (text.startsWith("\ufeff")) text = text.replace(/^\ufeff+/, "");
  if (text.includes("\0")) text = text.replaceAll("\0", "");
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

function decodeBytes(bytes: Buffer, warn: (message: string) => void): string {
  const wide = wideEncoding(bytes);
  if (wide) return iconv().decode(bytes, wide);
  // Valid UTF-8 is next to never anything else, whatever a stale coding line says.
  if (isUtf8(bytes)) return bytes.toString("utf8");

  const coding = declaredCoding(bytes);
  if (coding && iconv().encodingExists(coding)) return decodeAs(bytes, coding);

  const asUtf8 = bytes.toString("utf8");
  const damaged = asUtf8.match(/\ufffd/g)?.length ?? 0;
  if ((asUtf8.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > damaged) {
    warn(`${damaged} of this file's characters are not valid UTF-8 and show as \ufffd; save it again as UTF-8`);
    return asUtf8;
  }
  const text = iconv().decode(bytes, "windows-1252");
  if (FOREIGN_RUN.test(text) || coding) {
    warn("this file's encoding is unknown, so it was read as Windows-1252; save it as UTF-8 or add a coding: line");
  }
  return text;
}

export const decodeAs = (bytes: Buffer, encoding: string) => iconv().decode(bytes, encoding);

/** Whether `decode` has to guess the encoding. */
export function isGuessed(bytes: Buffer): boolean {
  return !wideEncoding(bytes) && !isUtf8(bytes) && !iconv().encodingExists(declaredCoding(bytes) ?? "");
}

/** Western text has accents here and there; a run of them is another alphabet read through the wrong table. */
const FOREIGN_RUN = /[^\0-\x7f]{4}/;

/** Whether text for which `decode` guessed shows that the guess was wrong. */
export const looksMisread = (text: string) => text.includes("\ufffd") || FOREIGN_RUN.test(text);

function wideEncoding(bytes: Buffer): string | undefined {
  if (bytes.length < 2) return undefined;
  const mark = bytes.readUInt16BE(0);
  if (mark === 0xfffe) return bytes[2] === 0 && bytes[3] === 0 ? "utf-32le" : "utf-16le";
  if (mark === 0xfeff) return "utf-16be";
  if (bytes.length >= 4 && bytes.readUInt32BE(0) === 0xfeff) return "utf-32be";
  // With no mark, UTF-16 shows by the zero in every other byte of a note's ASCII header.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0) return "utf-16be";
  return undefined;
}

/** A declared encoding other than Unicode's. Emacs reads `-*- coding: X -*-` near the top, and Local Variables at the end. */
function declaredCoding(bytes: Buffer): string | undefined {
  const top = /-\*-.*?\bcoding:\s*([\w-]+?)(?=[\s;]|-\*-)/i.exec(bytes.toString("latin1", 0, 2000));
  const tail = bytes.toString("latin1", Math.max(0, bytes.length - 3000));
  const name = (top ?? /Local Variables:.*?\bcoding:\s*([\w-]+)/is.exec(tail))?.[1];
  const coding = name?.toLowerCase().replace(/-(?:unix|dos|mac)$/, "");
  return coding && !coding.startsWith("utf-") ? (EMACS_CODINGS[coding] ?? coding) : undefined;
}

// Few files need it, and Node's own TextDecoder reads Windows-1252 as Latin-1 in some releases.
function iconv(): typeof import("iconv-lite") {
  return createRequire(import.meta.url)("iconv-lite");
}
