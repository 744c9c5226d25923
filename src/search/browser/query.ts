import { isUnspaced, runsOf, spellingOf, wordOf } from "../words.js";
import { stemmer } from "./stemmer.js";

/** One word of a query, or one stretch of an unspaced script. A note must have them all. */
export interface Part {
  word: string;
  /** The word with its accents. */
  spelling: string;
  /** Whether it stands in quotation marks. */
  isQuoted: boolean;
  /** How well a word of a note, with its accents, answers to it, from 0 to 1. */
  fit(other: string): number;
}

export interface Query {
  written: string;
  parts: Part[];
  /** The words in each pair of quotation marks. */
  phrases: string[][];
}

/** So many words side by side are taken for a passage that the reader remembers, even with no quotation marks. */
export const SHORTEST_PASSAGE = 3;

/** More than anyone types. It bounds what a pasted page makes the browser fetch. */
const LONGEST = 300;

export function parseQuery(typed: string): Query {
  const written = typed.slice(0, LONGEST).trim();
  const query: Query = { written, parts: [], phrases: [] };
  for (const [at, piece] of written.split(/["“„]([^"“”]*)["”“]/).entries()) {
    const spellings = runsOf(piece).map(spellingOf).filter(Boolean);
    const isQuoted = at % 2 === 1;
    query.parts.push(...spellings.map((spelling) => partOf(spelling, isQuoted)));
    if (isQuoted && spellings.length > 1) query.phrases.push(spellings.map(wordOf));
  }
  return query;
}

/** A stemmer's rules name letters with accents, so those are folded after it. But a writer may have left them out. */
const stemsOf = (spelling: string) => [wordOf(stemmer(spelling)), stemmer(wordOf(spelling))];

export function partOf(spelling: string, isQuoted: boolean): Part {
  const word = wordOf(spelling);
  const part = { word, spelling, isQuoted };
  if (isUnspaced(word)) return { ...part, fit: (other) => Number(other.includes(word)) };
  if (isQuoted || word.length < 2) return { ...part, fit: (other) => Number(wordOf(other) === word) };
  const stems = stemsOf(spelling);
  // Stemming is slow, and may change a stem's last letters.
  const start = word.slice(0, Math.max(2, Math.min(...stems.map(({ length }) => length)) - 2));
  function fit(otherSpelling: string): number {
    const other = wordOf(otherSpelling);
    if (other === word) return 1;
    if (!other.startsWith(start)) return 0;
    if (stemsOf(otherSpelling).some((stem) => stems.includes(stem))) return 0.6;
    return other.startsWith(word) ? (0.4 * word.length) / other.length : 0;
  }
  return { ...part, fit };
}

/** The query with each unspaced stretch cut into words. Nothing, if the browser finds few words in it. */
export function segmented(query: Query): Query | undefined {
  if (!Intl.Segmenter) return undefined;
  const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });
  const parts = query.parts.flatMap((part) => {
    if (part.isQuoted || !isUnspaced(part.word)) return [part];
    const words = [...segmenter.segment(part.word)].map(({ segment }) => segment);
    const inLongWords = words.filter(({ length }) => length > 1).join("").length;
    const isSentence = part.word.length >= 4 && inLongWords >= part.word.length / 2;
    return isSentence ? words.map((word) => partOf(word, false)) : [part];
  });
  return parts.length > query.parts.length ? { ...query, parts } : undefined;
}
