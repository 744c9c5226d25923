// Reads one bibliography, and chooses the fields that may leave it.
import { hashOf, stampOf } from "../../files/hash.js";
import { readText } from "../../files/read-text.js";
import { type Diagnostic, type Place, warning } from "../../problems.js";
import { type BibtexEntry, readBibtex, type Strings } from "../../syntax/bibtex.js";
import type { Fields } from "../../syntax/bibtex-work.js";
import { type CslItem, readCslJson, textOf } from "../../syntax/csl-json.js";
import { isNoteSource } from "../kinds.js";
import type { NotesContext } from "../note.js";

/** The fields of BibTeX that may be printed. Those of CSL are the ones that `workOfItem` reads. */
const PRINTED = new Set(
  `author editor translator title subtitle year month date pubstate journal journaltitle booktitle booksubtitle
  maintitle eventtitle type edition volume number issue pages eid publisher school institution organization
  howpublished doi url eprint eprinttype archiveprefix`.split(/\s+/),
);

/** These name other entries, and are never printed. */
const LINKING = new Set(["crossref", "xdata"]);

/** An entry, whole and private. */
export type Entry = {
  key: string;
  /** The other keys that it may be cited by. */
  aliases: string[];
  type: string;
  keywords: string[];
  /** Whether `@*` takes it in. */
  isListed: boolean;
} & ({ bibtex: BibtexEntry; file: string } | { item: CslItem });

export interface Bibliography {
  entries: Entry[];
  byKey: Map<string, Entry>;
  /** The `@string`s of this file and of those before it, and what changes whenever they do. */
  strings: Strings;
  stamp: string;
  damage: Diagnostic | undefined;
}

export interface NamedFile {
  path: string;
  where: Partial<Place> | null;
}

const parsed = new Map<string, Bibliography>();
const KEPT = 64;

/** `before` is the one that was opened last for this page. */
export function openBibliography(
  { path, where }: NamedFile,
  before: Bibliography | undefined,
  { access, problems }: NotesContext,
): Bibliography | undefined {
  const found = access.findSource(path);
  if ("refused" in found || isNoteSource(found.path)) {
    const why = "refused" in found ? found.refused : "it is a note";
    problems.push(warning("bibliography", where, `the bibliography ${path} is not read: ${why}`));
    return undefined;
  }
  const stamp = hashOf(found.path, stampOf(found.stats), before?.strings.size ? before.stamp : "");
  const bibliography = parsed.get(stamp) ?? read(found.path, new Map(before?.strings), stamp);
  if (parsed.size > KEPT) parsed.clear();
  parsed.set(stamp, bibliography);
  if (bibliography.damage) problems.push(bibliography.damage);
  return bibliography;
}

function read(file: string, strings: Strings, stamp: string): Bibliography {
  const text = readText(file);
  const items = /\.json$/i.test(file) || /^\s*\[\s*\{/.test(text) ? readCslJson(text) : undefined;
  let entries: Entry[] = [];
  let damage: Diagnostic | undefined;
  if (!items) entries = readBibtex(text, strings).map((each) => fromBibtex(each, file));
  else if (Array.isArray(items)) entries = items.flatMap(fromCsl);
  else
    damage = warning("bibliography", { file, line: items.line }, "this bibliography is not read: it is not valid JSON");
  if (!entries.length && /\.(?:ris|nbib|enw|xml|ya?ml)$/i.test(file))
    damage = warning("bibliography", { file }, "this bibliography is not read: export it as BibTeX or CSL-JSON");

  // Of two entries with one key, the first counts. An alias never takes the place of a key.
  const lastFirst = entries.toReversed();
  const byKey = new Map([
    ...lastFirst.flatMap((entry) => entry.aliases.map((alias): [string, Entry] => [alias, entry])),
    ...lastFirst.map((entry): [string, Entry] => [entry.key, entry]),
  ]);
  return { entries, byKey, strings, stamp, damage };
}

export const itemsIn = (list = "") => list.split(/[,;]/).flatMap((item) => item.trim() || []);

function fromBibtex(bibtex: BibtexEntry, file: string): Entry {
  const { key, type, fields, isQuoted } = bibtex;
  const listIn = (name: string) => itemsIn(fields.find((field) => field.name === name)?.value);
  const isSkipped = listIn("options").some((option) => /^(?:skipbib|dataonly)(?:\s*=\s*true)?$/.test(option));
  const isListed = !isQuoted && !isSkipped && type !== "xdata" && type !== "set";
  return { key, aliases: listIn("ids"), type, keywords: listIn("keywords"), isListed, bibtex, file };
}

/** BibTeX's names for CSL's types, where they differ. */
const TYPES: Record<string, string> = {
  "article-journal": "article",
  chapter: "incollection",
  "paper-conference": "inproceedings",
  webpage: "online",
};

function fromCsl(item: CslItem): Entry[] {
  const [key, ...aliases] = [item["citation-key"], item.id].flatMap((each) => textOf(each) || []);
  const written = textOf(item.type);
  const type = Object.hasOwn(TYPES, written) ? (TYPES[written] as string) : written;
  return key ? [{ key, aliases, type, keywords: itemsIn(textOf(item.keyword)), isListed: true, item }] : [];
}

/** A damaged field may hold any other, so it is left out. */
export function usableFields(
  { key, line, fields, isWhole }: BibtexEntry,
  file: string,
  problems: Diagnostic[],
): Fields {
  const usable: Fields = {};
  const warn = (where: { line: number }, message: string) =>
    problems.push(warning("bibliography", { file, line: where.line }, `${message}; check its braces and quotes`));
  for (const field of fields) {
    const { name, value } = field;
    if (PRINTED.has(name) || LINKING.has(name)) {
      if (value !== undefined) usable[name] = value;
      else warn(field, `the ${name} of the entry ${key} is damaged, and is left out`);
    } else if (value === undefined && !isWhole) {
      // What looks like the next field may be the private text of this one.
      warn(field, `a field of the entry ${key} is damaged, and those after it are left out`);
      break;
    }
  }
  const isExplained = isWhole || fields.some(({ value }) => value === undefined);
  if (!isExplained) warn({ line }, `the entry ${key} cannot be read to its end`);
  return usable;
}
