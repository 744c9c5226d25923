// Spreads the index over files, so that a search fetches few of them and an edit changes few.
import { hashOf } from "../files/hash.js";
import { compareText } from "../files/paths.js";
import { type SiteFile, textFile } from "../files/site-file.js";
import { type NoteText, type TermFile, termFileOf, termPath, textFileOf, textPath } from "./format.js";

export interface IndexedNote {
  id: string;
  text: NoteText;
  /** Changes whenever `text` does. */
  hash: string;
  /** Of its text, in characters. */
  length: number;
  terms: string;
}

/** The most characters in an average file. */
const FILE_SIZE = 32_000;
/** Terms are spread by their first letters, which do not tell more files apart. */
const MOST_TERM_FILES = 1024;

/** A power of two, which stays the same while a site grows by less than its own size. */
const filesFor = (size: number) => 2 ** Math.max(0, Math.ceil(Math.log2(size / FILE_SIZE)));

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

export function termFiles(notes: IndexedNote[]): SiteFile[] {
  const postings = new Map<string, string>();
  for (const { id, terms } of notes) {
    const parts = terms.split(" ");
    for (let at = 1; at < parts.length; at += 2) {
      const term = parts[at - 1] as string;
      const others = postings.get(term);
      postings.set(term, `${others ? `${others} ` : ""}${id}:${parts[at]}`);
    }
  }
  const count = Math.min(filesFor(sum(notes.map(({ terms }) => terms.length))), MOST_TERM_FILES);
  const files = Array.from({ length: count }, (): TermFile => []);
  for (const entry of postings) files[termFileOf(entry[0], count)]?.push(entry);
  return files.map((entries, at) =>
    textFile(termPath(at, count), JSON.stringify(entries.sort((a, b) => compareText(a[0], b[0])))),
  );
}

export function textFiles(notes: IndexedNote[]): SiteFile[] {
  const count = filesFor(sum(notes.map(({ length }) => length)));
  const files = Array.from({ length: count }, (): IndexedNote[] => []);
  for (const note of notes) files[textFileOf(note.id, count)]?.push(note);
  return files.map((members, at) => ({
    path: textPath(at, count),
    key: () => hashOf(members.map(({ id, hash }) => [id, hash])),
    content: () => JSON.stringify(members.map(({ id, text }) => [id, text])),
  }));
}
