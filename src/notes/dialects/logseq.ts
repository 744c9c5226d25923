import { parseEDNString } from "edn-data";
import { type Dialect, flag, isNo } from "./dialect.js";

/** Logseq hides every path that starts as an entry of `:hidden` does. */
function readHidden(text: string) {
  const settings = parseEDNString(text, { mapAs: "object", keywordAs: "string", listAs: "array", setAs: "array" });
  const { hidden } = (settings ?? {}) as { hidden?: unknown };
  if (hidden === undefined && /^[^;\n]*:hidden\s/m.test(text)) throw new Error("its :hidden list cannot be made out");
  const starts = [hidden ?? []].flat().map((entry) => fold(String(entry).replace(/^\.?\//, "")));
  return (path: string) => starts.some((start) => start && fold(path).startsWith(start));
}

const fold = (path: string) => path.normalize("NFC").toLowerCase();

export const logseq: Dialect = {
  name: "Logseq",
  setting: "logseq",
  signs: { files: ["logseq/config.edn"], header: /^[ \t]+(?:id:: [\da-f]{8}-|collapsed:: true$)|^public:: true$/m },
  hides: (marks) => [flag(marks, "public", isNo, "private")],
  tagKeys: ["tags"],
  settings: [{ file: "logseq/config.edn", read: readHidden }],
  comments: [
    [/#\+BEGIN_COMMENT\b/i, /#\+END_COMMENT/i, "#+END_COMMENT"],
    [/:LOGBOOK:(?=[ \t]*\n)/i, /:END:/i, ":END:"],
  ],
};
