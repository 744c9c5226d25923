import { stampOf } from "../files/hash.js";
import { type Place, warning } from "../problems.js";
import { readText } from "./access.js";
import { isNoteSource } from "./kinds.js";
import type { NotesContext } from "./note.js";

/** A BibTeX entry's printable fields, as TeX. Comments, abstracts, keywords and file paths are left behind. */
export type BibEntry = Record<string, string>;

const PRINTED = new Set(
  "author editor title year date journal journaltitle booktitle publisher school institution organization howpublished volume number pages doi url".split(
    " ",
  ),
);

const parsed = new Map<string, { stamp: string; entries: Map<string, BibEntry> }>();

/** The entries of `files` whose keys `text` mentions. The rest of a bibliography is private. */
export function citedEntries(
  text: string,
  files: { path: string; where: Partial<Place> | null }[],
  context: NotesContext,
) {
  const keys = new Set(text.match(/(?<=@|[cC]ite[a-z]*\*?:|[,&])[-\p{L}\p{N}_.:/+?!*$#%~^|'`]*[\p{L}\p{N}_]/gu));
  const cited: [string, BibEntry][] = [];
  for (const { path, where } of files) {
    const found = context.access.findSource(path);
    if ("refused" in found || isNoteSource(found.path)) {
      const why = "refused" in found ? found.refused : "it is a note";
      context.problems.push(warning("bibliography", where, `the bibliography ${path} is not read: ${why}`));
      continue;
    }
    const stamp = stampOf(found.stats);
    if (parsed.get(found.path)?.stamp !== stamp)
      parsed.set(found.path, { stamp, entries: parseBibtex(readText(found.path)) });
    for (const key of keys) {
      const entry = parsed.get(found.path)?.entries.get(key);
      if (entry && keys.delete(key)) cited.push([key, entry]);
    }
  }
  return cited;
}

function parseBibtex(text: string): Map<string, BibEntry> {
  const entries = new Map<string, BibEntry>();
  const strings = new Map<string, string>();
  // Each entry is read up to the next one, so an unbalanced brace spoils only its own.
  for (const chunk of text.split(/^[ \t]*@(?=\w+\s*[{(])/m).slice(1)) {
    const [head = "", type = "", key] = /^(\w+)\s*[{(]\s*(?:([^\s,=]+)\s*,)?/.exec(chunk) ?? [];
    const fields = readFields(chunk.slice(head.length), strings);
    if (type.toLowerCase() === "string") for (const [name, value] of fields) strings.set(name, value);
    else if (key && !entries.has(key))
      entries.set(key, Object.fromEntries(fields.filter(([name]) => PRINTED.has(name))));
  }
  return entries;
}

function readFields(text: string, strings: Map<string, string>): [string, string][] {
  const fields: [string, string][] = [];
  const next = /(?:[\s,]|%.*\n)*([\w:-]+)\s*=\s*|\s*#\s*/y;
  const bare = /[^\s,#})]*/y;
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const start = next.lastIndex;
    let value: string;
    if (text[start] === "{" || text[start] === '"') {
      const end = closingOf(text, start);
      value = text.slice(start + 1, end);
      next.lastIndex = end + 1;
    } else {
      bare.lastIndex = start;
      const word = bare.exec(text)?.[0] ?? "";
      value = strings.get(word.toLowerCase()) ?? word;
      next.lastIndex = start + word.length;
    }
    const joined = match[1] ? undefined : fields.at(-1);
    if (joined) joined[1] += value;
    else fields.push([match[1]?.toLowerCase() ?? "", value]);
  }
  return fields;
}

function closingOf(text: string, start: number): number {
  const closer = text[start] === "{" ? "}" : '"';
  let depth = 0;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === closer && depth === 0) return at;
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}") depth--;
  }
  // Unclosed: keep nothing, since what follows may be any field.
  return start + 1;
}
