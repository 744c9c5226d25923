// Spreads the index over files, so that a search fetches few of them and an edit changes few.
import { hashBytes, hashOf } from "../files/hash.js";
import { compareText } from "../files/paths.js";
import type { SiteFile } from "../files/site-file.js";
import { type NoteText, type TermFile, termPath, textFileOf, textPath } from "./format.js";

export interface IndexedNote {
  id: string;
  text: NoteText;
  /** Changes whenever `text` does. */
  hash: string;
  /** What `indexNote` made. */
  terms: string;
}

/** The most characters of the notes' text that an average file stands for. */
const FILE_SIZE = { terms: 48_000, text: 32_000 };
/** Terms are spread by their first letters, which do not tell more files apart. */
const MOST_TERM_FILES = 512;

/** How many files so much text takes. Each is a power of two, so it seldom changes. */
export function fileCounts(length: number) {
  const count = (size: number) => 2 ** Math.max(0, Math.ceil(Math.log2(length / size)));
  return { termFiles: Math.min(count(FILE_SIZE.terms), MOST_TERM_FILES), textFiles: count(FILE_SIZE.text) };
}

/** A file's key is the notes' shares in it, so they are merged only for a file that has changed. */
export function termFiles(notes: IndexedNote[], count: number): SiteFile[] {
  const files = Array.from({ length: count }, (): string[] => []);
  for (const { id, terms } of notes)
    for (const line of terms.split("\n")) files[Number.parseInt(line, 10)]?.push(id, line);
  return files.map((shares, at) => {
    const key = hashBytes(shares.join("\n"));
    return { path: termPath(at, count), key: () => key, content: () => JSON.stringify(merge(shares)) };
  });
}

/** `shares` has each note's id, and then its line. */
function merge(shares: string[]): TermFile {
  const postings = new Map<string, string>();
  for (let note = 0; note < shares.length; note += 2) {
    const parts = (shares[note + 1] as string).split(" ");
    for (let at = 1; at < parts.length; at += 2) {
      const term = parts[at] as string;
      const posting = `${shares[note]}:${parts[at + 1]}`;
      const others = postings.get(term);
      postings.set(term, others ? `${others} ${posting}` : posting);
    }
  }
  return [...postings].sort((a, b) => compareText(a[0], b[0]));
}

export function textFiles(notes: IndexedNote[], count: number): SiteFile[] {
  const files = Array.from({ length: count }, (): IndexedNote[] => []);
  for (const note of notes) files[textFileOf(note.id, count)]?.push(note);
  return files.map((members, at) => ({
    path: textPath(at, count),
    key: () => hashOf(members.map(({ id, hash }) => [id, hash])),
    content: () => JSON.stringify(members.map(({ id, text }) => [id, text])),
  }));
}
