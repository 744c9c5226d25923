/** Scripts that are written without spaces count one word to a character. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}";
const WORD = new RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{N}])+`, "gu");

/** The words of a text, less all that tools set differently: case, accents, quotes and other punctuation. */
export function wordsIn(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .replace(/[\p{M}\u00ad'’]/gu, "")
    .toLowerCase();
  return plain.match(WORD) ?? [];
}

/** What two spellings of one title or name share. `C`, `C#` and `C++` stay apart, and so do titles with no letters. */
export function nameKey(name: string): string {
  const spelled = name.replace(/(?<=\p{L})\+\+/gu, "plusplus").replace(/(?<=\p{L})#/gu, "sharp");
  return wordsIn(spelled).join("") || name.trim();
}

/** A set of hashes, in order, which is all that is kept of a text. */
export type Hashes = Uint32Array;

/** A text's words, and its phrases of three words. Unrelated texts have many words in common, but hardly a phrase. */
export interface Wording {
  words: Hashes;
  phrases: Hashes;
}

export function wordingOf(text: string): Wording {
  const words = Uint32Array.from(wordsIn(text).map(hashWord));
  const phrases = words
    .subarray(2)
    .map((third, at) => mix(mix(mix(0, words[at] as number), words[at + 1] as number), third));
  return { words: distinct(words), phrases: distinct(phrases) };
}

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function hashWord(word: string): number {
  let hash = 1;
  for (let at = 0; at < word.length; at++) hash = mix(hash, word.charCodeAt(at));
  return hash;
}

const distinct = (hashes: Hashes) => hashes.sort().filter((hash, at) => hash !== hashes[at - 1]);

export function countShared(a: Hashes, b: Hashes): number {
  let count = 0;
  for (let inA = 0, inB = 0; inA < a.length && inB < b.length; ) {
    const difference = (a[inA] as number) - (b[inB] as number);
    if (difference === 0) count++;
    if (difference <= 0) inA++;
    if (difference >= 0) inB++;
  }
  return count;
}

/** The hashes that at least `least` of the `sets` have. */
export function frequentIn(sets: Hashes[], least: number): Set<number> {
  const all = new Uint32Array(sets.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const set of sets) {
    all.set(set, end);
    end += set.length;
  }
  return new Set(all.sort().filter((hash, at) => hash === all[at + least - 1] && hash !== all[at - 1]));
}

export const without = (hashes: Hashes, unwanted: Set<number>) => hashes.filter((hash) => !unwanted.has(hash));
