import { type Dialect, flag, isNo } from "../dialect.js";
import { fold } from "../settings-data.js";
import { markdown } from "./markdown.js";
import { org } from "./org.js";
import { pageBlockOf } from "./page-block.js";
import { parseEdn, SETTINGS_FILE } from "./settings.js";

/** Logseq hides every path that starts as an entry of `:hidden` does. */
function readHidden(text: string) {
  const settings = parseEdn(text);
  const { hidden } = (settings ?? {}) as { hidden?: unknown };
  if (hidden === undefined && /^[^;\n]*:hidden\s/m.test(text)) throw new Error("its :hidden list cannot be made out");
  const starts = [hidden ?? []].flat().map((entry) => fold(String(entry).replace(/^\.?\//, "")));
  return [{ covers: (path: string) => starts.some((start) => start && fold(path).startsWith(start)) }];
}

export const logseq: Dialect = {
  name: "Logseq",
  setting: "logseq",
  signs: { files: [SETTINGS_FILE], header: /^[ \t]+(?:id:: [\da-f]{8}-|collapsed:: true$)|^public:: true$/m },
  hides: (marks) => [flag(marks, "public", isNo, "private")],
  speaksForPage: pageBlockOf,
  tagKeys: ["tags"],
  settings: [{ name: SETTINGS_FILE, keepsHome: "all files", read: readHidden }],
  comments: [
    { name: "a comment block", open: /#\+BEGIN_COMMENT\b/, close: /#\+END_COMMENT/, closer: "#+END_COMMENT" },
    { name: "a logbook", open: /:LOGBOOK:(?=[ \t]*\n)/, close: /:END:/, closer: ":END:" },
  ],
  org,
  markdown,
};
