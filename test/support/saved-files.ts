import iconv from "iconv-lite";

/** Ways in which editors save the same text, in any format. */
export const SAVED_AS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 LE": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16 BE": (text) => iconv.encode(text, "utf-16be", { addBOM: true }),
  "UTF-16 with no mark": (text) => iconv.encode(text, "utf-16le"),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no last newline": (text) => text.trimEnd(),
  "blank lines above the header": (text) => `\n \n${text}`,
};
