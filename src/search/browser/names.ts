// Compares what was typed with the notes' titles and aliases.
import type { Listed } from "../format.js";
import { isUnspaced, runsOf, spellingOf, wordOf } from "../words.js";

export interface Name {
  written: string;
  words: string[];
  /** The words with their accents. */
  spellings: string[];
  /** The words with nothing between them. */
  letters: string;
}

export function nameOf(written: string): Name {
  const spellings = runsOf(written).map(spellingOf).filter(Boolean);
  const words = spellings.map(wordOf);
  return { written, words, spellings, letters: words.join("") };
}

const known = new WeakMap<Listed, Name[]>();

export function namesOf(note: Listed): Name[] {
  if (!known.has(note)) known.set(note, note[2].map(nameOf));
  return known.get(note) as Name[];
}

/** Whether one letter at most is missing, extra, wrong, or swapped with the next. */
export function isOneSlipFrom(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restIsSame = (inA: number, inB: number) => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restIsSame(2, 2);
  return isSwap || restIsSame(1, 1) || restIsSame(0, 1) || restIsSame(1, 0);
}

/** Very short names are all one slip from each other. */
export const isSlipOf = (typed: string, name: string) =>
  Math.max(typed.length, name.length) >= (isUnspaced(name) ? 2 : 3) && isOneSlipFrom(typed, name);

const pairsOf = (letters: string) => new Set([...`^${letters}`].map((letter, at) => letter + (letters[at] ?? "$")));

/** From 0 to 1: the share of pairs of letters that the two have in common. */
export function likeness(typed: string, name: string): number {
  if (typed === name) return 1;
  if (isSlipOf(typed, name)) return 0.95;
  const [ours, theirs] = [pairsOf(typed), pairsOf(name)];
  const shared = [...ours].filter((pair) => theirs.has(pair)).length;
  const share = (1.8 * shared) / (ours.size + theirs.size);
  const isInside = Math.min(typed.length, name.length) >= 4 && (name.includes(typed) || typed.includes(name));
  return isInside ? 0.45 + share / 2 : share;
}
