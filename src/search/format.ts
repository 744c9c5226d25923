// The files of the index, as the build writes them and the reader's browser reads them.
import type { Section } from "../render/sections.js";
import { isSyllabic, wordOf } from "./words.js";

export const CATALOGUE = "pagefind-entry.json";

/** All that every search needs. */
export interface Catalogue {
  page_count: number;
  /** How many files the terms, and the notes' texts, are spread over. */
  termFiles: number;
  textFiles: number;
  notes: Listed[];
}

/** `size` is 0 for an empty note, and else the number of binary digits in its length. The title is the first name. */
export type Listed = [id: string, size: number, names: string[], slug?: string];

/**
 * For each term, `id:signs` for each note that has it, set apart by spaces. There is one sign for each use of the term,
 * and it stands for the term that comes next. That tells a phrase from scattered words, as positions would, but an edit
 * changes only the entries of the words at that place.
 * A term keeps its accents, but its sign and its file take no notice of them.
 */
export type TermFile = [term: string, postings: string][];

export type TextFile = [id: string, text: NoteText][];

export interface NoteText {
  url: string;
  title: string;
  aliases: string[];
  /** Its folder if folders are public, its date and its topics, which tell it from another note of its title. */
  details: string[];
  sections: Section[];
  /** The addresses of the notes in the index that it embeds, wholly or in part. */
  embeds: string[];
}

/** FNV-1a, with its high bits mixed into the low ones. */
export function numberOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

const SIGNS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789#$%&'()*+,-./;<=>?@[]^_`{|}~";

export const signOf = (next: string) => SIGNS[numberOf(wordOf(next)) % SIGNS.length] as string;

/** The sign of a use that no term follows. More of them give weight to a word in a title or a heading. */
export const NO_SIGN = "!";

/** Terms that start alike share a file, so that one file has a word's other forms and all that it is the start of. */
export function termFileOf(term: string, files: number): number {
  const word = wordOf(term);
  return numberOf(word.slice(0, isSyllabic(word) ? 1 : 2)) % files;
}

export const textFileOf = (id: string, files: number) => numberOf(id) % files;

// A path holds the number of files, so that a tab which is open while the site grows does not read the wrong one.
export const termPath = (file: number, files: number) => `index/${files}-${file}.json`;
export const textPath = (file: number, files: number) => `fragment/${files}-${file}.json`;
