/** Scripts that are written without spaces count one word to a character. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}";
const WORD = new RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{N}])+`, "gu");
const CHUNK = new RegExp(`[${UNSPACED}]|[^\\s${UNSPACED}]+`, "gu");

/** The words of a text, less all that tools set differently: case, accents, quotes and other punctuation. */
export function wordsIn(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .replace(/[\p{M}\u00ad'’]/gu, "")
    .toLowerCase();
  return plain.match(WORD) ?? [];
}

/** Where in `text` each of its `wordsIn` is written. */
export function placedWordsIn(text: string): { start: number; end: number }[] {
  return [...text.matchAll(CHUNK)].flatMap(({ 0: chunk, index }) =>
    wordsIn(chunk).map(() => ({ start: index, end: index + chunk.length })),
  );
}

/** What two spellings of one title or name share. `C`, `C#` and `C++` stay apart, and so do titles with no letters. */
export function nameKey(name: string): string {
  const spelled = name.replace(/(?<=\p{L})\+\+/gu, "plusplus").replace(/(?<=\p{L})#/gu, "sharp");
  return wordsIn(spelled).join("") || name.trim();
}

/** A set of hashes, in order, so that two are quick to compare. */
export type Hashes = Uint32Array;

/** A text's words, and its phrases of three words. Unrelated texts have many words in common, but hardly a phrase. */
export interface Wording {
  words: Hashes;
  phrases: Hashes;
}

/** A hash for each word of a text, in the text's order. */
export const sequenceOf = (text: string) => hashesOf(wordsIn(text));

export const hashesOf = (words: string[]) => new Uint32Array(words.map(hashWord));

/** A hash for each phrase, at the place of its first word. */
export const phrasesIn = (words: Uint32Array) =>
  words.subarray(2).map((third, at) => mix(mix(mix(0, words[at] as number), words[at + 1] as number), third));

export const wordingOf = (sequence: Uint32Array): Wording => ({
  words: distinct(sequence.slice()),
  phrases: distinct(phrasesIn(sequence)),
});

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export function hashWord(word: string): number {
  let hash = 1;
  for (let at = 0; at < word.length; at++) hash = mix(hash, word.charCodeAt(at));
  return hash >>> 0;
}

/** Several times as fast as a typed array's own `filter`. */
function keep(hashes: Hashes, isKept: (hash: number, at: number) => boolean): Hashes {
  const kept = new Uint32Array(hashes.length);
  let end = 0;
  for (let at = 0; at < hashes.length; at++) if (isKept(hashes[at] as number, at)) kept[end++] = hashes[at] as number;
  return kept.slice(0, end);
}

const distinct = (hashes: Hashes) => keep(hashes.sort(), (hash, at) => hash !== hashes[at - 1]);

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

/** All the hashes of `sets` in order, each as often as they have it. */
export function pooled(sets: Hashes[]): Hashes {
  const all = new Uint32Array(sets.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const set of sets) {
    all.set(set, end);
    end += set.length;
  }
  return all.sort();
}

/** The hashes that a pool has at least `least` times. */
export const frequentIn = (pool: Hashes, least: number) =>
  new Set(keep(pool, (hash, at) => hash === pool[at + least - 1] && hash !== pool[at - 1]));

export function has(hashes: Hashes, hash: number): boolean {
  let [low, high] = [0, hashes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((hashes[middle] as number) < hash) low = middle + 1;
    else high = middle;
  }
  return hashes[low] === hash;
}

export const without = (hashes: Hashes, unwanted: Set<number>) => keep(hashes, (hash) => !unwanted.has(hash));
