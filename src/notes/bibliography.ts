import { stampOf } from "../files/hash.js";
import { readText } from "../files/read-text.js";
import { type Diagnostic, type Place, warning } from "../problems.js";
import { type BibtexEntry, readBibtex } from "../syntax/bibtex.js";
import { isNoteSource } from "./kinds.js";
import type { BibEntry, NotesContext } from "./note.js";

const PRINTED = new Set(
  "author editor title year date journal journaltitle booktitle publisher school institution organization howpublished volume number pages doi url".split(
    " ",
  ),
);

const parsed = new Map<string, { stamp: string; entries: Map<string, BibtexEntry> }>();

/** The entries of `files` that have these keys. The rest of a bibliography is private. */
export function citedEntries(
  keys: Set<string>,
  files: { path: string; where: Partial<Place> | null }[],
  context: NotesContext,
) {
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
      parsed.set(found.path, { stamp, entries: byKey(readBibtex(readText(found.path))) });
    for (const key of keys) {
      const entry = parsed.get(found.path)?.entries.get(key);
      if (entry && keys.delete(key)) cited.push([key, printedFields(entry, found.path, context.problems)]);
    }
  }
  return cited;
}

/** Of two entries with one key, the first counts. */
const byKey = (entries: BibtexEntry[]) => new Map(entries.toReversed().map((entry) => [entry.key, entry]));

/** A damaged field may hold any other, so it is left out. */
function printedFields({ key, line, fields, isWhole }: BibtexEntry, file: string, problems: Diagnostic[]): BibEntry {
  const printed: BibEntry = {};
  const warn = (where: { line: number }, message: string) =>
    problems.push(warning("bibliography", { file, line: where.line }, `${message}; check its braces and quotes`));
  for (const field of fields) {
    const { name, value } = field;
    if (PRINTED.has(name)) {
      if (value === undefined) warn(field, `the ${name} of the entry ${key} is damaged, and is left out`);
      else printed[name] = value;
    } else if (value === undefined && !isWhole) {
      // What looks like the next field may be the private text of this one.
      warn(field, `a field of the entry ${key} is damaged, and those after it are left out`);
      break;
    }
  }
  const isExplained = isWhole || fields.some(({ value }) => value === undefined);
  if (!isExplained) warn({ line }, `the entry ${key} cannot be read to its end`);
  return printed;
}
