import type { Config } from "../config/index.js";
import { slugOf } from "../document/ids.js";
import { readText } from "../files/read-text.js";
import type { NoteFile } from "../notes/note.js";
import { denoteId } from "../syntax/filename.js";
import { orgTimestamp, type Start, shortened } from "./new-start.js";

interface Habit {
  isMarkdown: boolean;
  notes: NoteFile[];
}

/** As Denote would start it. The keywords keep their letter case, since the publishing tag must be exact. */
export function denoteNote({ title, tags, now }: Start, { isMarkdown, notes }: Habit, config: Config) {
  const identifier = freeIdentifier(now, notes);
  const keywords = tags.toSorted();
  const slug = shortened(slugOf(title)).replace(/[-_]+/g, "-").replace(/^-|-$/g, "");
  const inName = keywords.map((keyword) => keyword.replace(/[^\p{L}\p{N}\p{M}]/gu, ""));
  const stem = `${identifier}${slug && `--${slug}`}__${inName.join("_")}`;
  if (!isMarkdown) {
    const text = `#+title:      ${title}
#+date:       ${orgTimestamp(now)}
#+filetags:   :${keywords.join(":")}:
#+identifier: ${identifier}

`;
    return { stem, extension: ".org", text };
  }

  const fields = Object.entries({
    title: JSON.stringify(title),
    date: `${now.replace(" ", "T")}${offsetIn(config.timezone)}`,
    tags: `[${keywords.map((keyword) => JSON.stringify(keyword)).join(", ")}]`,
    identifier: `"${identifier}"`,
  });
  const lines = writesToml(notes)
    ? ["+++", ...fields.map(([key, value]) => `${key.padEnd(10)} = ${value}`), "+++"]
    : ["---", ...fields.map(([key, value]) => `${`${key}:`.padEnd(11)} ${value}`), "---"];
  return { stem, extension: ".md", text: `${lines.join("\n")}\n\n` };
}

/** The first second from `now` on that names no other note. */
function freeIdentifier(now: string, notes: NoteFile[]): string {
  const taken = new Set(notes.map(({ source }) => denoteId(source)));
  for (let time = Date.parse(`${now.replace(" ", "T")}Z`); ; time += 1000) {
    const identifier = new Date(time).toISOString().replace(/[-:]|\..*/g, "");
    if (!taken.has(identifier)) return identifier;
  }
}

/** `+02:00`. */
const offsetIn = (timeZone: string) =>
  /[-+]\d\d:\d\d$/.exec(new Date().toLocaleString("en", { timeZone, timeZoneName: "longOffset" }))?.[0] ?? "+00:00";

/** Denote has two kinds of front matter for Markdown. The newest note shows which is in use. */
function writesToml(notes: NoteFile[]): boolean {
  const inMarkdown = notes.filter(({ source }) => denoteId(source) && !/\.org$/i.test(source));
  const newest = inMarkdown
    .toSorted((a, b) => (denoteId(a.source) ?? "").localeCompare(denoteId(b.source) ?? ""))
    .at(-1);
  return newest !== undefined && readText(newest.file).startsWith("+++");
}
