import { fold, isUnspaced, runsOf } from "../words.js";
import { stemmer } from "./stemmer.js";

/** One word of a query, or one stretch of an unspaced script. A note must have them all. */
export interface Part {
  word: string;
  /** Whether it stands in quotation marks. */
  isQuoted: boolean;
  /** How well a word of a note answers to it, from 0 to 1. */
  fit(other: string): number;
}

export interface Query {
  written: string;
  parts: Part[];
  /** The words in each pair of quotation marks. */
  phrases: string[][];
}

/** More than anyone types. It bounds what a pasted page makes the browser fetch. */
const LONGEST = 300;

export function parseQuery(typed: string): Query {
  const written = typed.slice(0, LONGEST).trim();
  const query: Query = { written, parts: [], phrases: [] };
  for (const [at, piece] of written.split(/["“„]([^"“”]*)["”“]/).entries()) {
    const words = runsOf(piece).map(fold).filter(Boolean);
    const isQuoted = at % 2 === 1;
    query.parts.push(...words.map((word) => partOf(word, isQuoted)));
    if (isQuoted && words.length > 1) query.phrases.push(words);
  }
  return query;
}

function partOf(word: string, isQuoted: boolean): Part {
  if (isUnspaced(word)) return { word, isQuoted, fit: (other) => Number(other.includes(word)) };
  if (isQuoted || word.length < 2) return { word, isQuoted, fit: (other) => Number(other === word) };
  const stem = stemmer(word);
  // Stemming is slow, and may change a stem's last letters.
  const start = word.slice(0, Math.max(2, stem.length - 2));
  function fit(other: string): number {
    if (other === word) return 1;
    if (!other.startsWith(start)) return 0;
    if (stemmer(other) === stem) return 0.6;
    return other.startsWith(word) ? (0.4 * word.length) / other.length : 0;
  }
  return { word, isQuoted, fit };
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
