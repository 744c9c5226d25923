import type { Passage } from "./passages.js";
import type { Html } from "./read-html.js";
import { has, hashesOf, hashWord, phrasesIn, placedWordsIn, wordsIn } from "./words.js";

/** Words of a passage that an old page lacks. */
export interface Gap {
  /** As the note has them. */
  text: string;
  /** All the words of the passage, and the index of the first that is lacking. */
  words: string[];
  start: number;
}

const PHRASE = 3;
/** Fewer letters than this are found inside other words by chance. */
const TELLING = 6;

/** Returns a function that finds what a passage has and `pages` lack. */
export function gapFinder(pages: Html[]): (passage: Passage) => Gap | undefined {
  const spaced = ` ${pages.map(({ allWords }) => allWords).join(" ")} `;
  // Tools disagree on where a word ends: at a subscript, say, or a token of code.
  const joined = spaced.replaceAll(" ", "");
  const phrases = new Set(phrasesIn(hashesOf(spaced.split(" "))));

  const isMarkup = (word: string) => pages.some(({ markupWords }) => has(markupWords, hashWord(word)));

  /** Whether `stretch` stands on the page in one piece. `around` is the same with the word on each side of it. */
  function isOnPage(stretch: string[], around = stretch): boolean {
    const telling = [stretch, around].map((words) => words.join("")).find(({ length }) => length >= TELLING);
    if (telling && joined.includes(telling)) return true;
    // A footnote's number may cling to the last word.
    return stretch.join("").length < TELLING && new RegExp(` ${stretch.join(" ?")}\\d* `).test(spaced);
  }

  function isLacking(words: string[], start: number, end: number): boolean {
    const stretch = words.slice(start, end);
    const wording = stretch.filter((word) => !isMarkup(word));
    const around = words.slice(Math.max(start - 1, 0), end + 1);
    return wording.length > 0 && !isOnPage(stretch, around) && !isOnPage(wording);
  }

  /** The stretches of `words` that are in no phrase of the page, nor on it as a whole. */
  function stretchesIn(words: string[]): [start: number, end: number][] {
    const isKnown = words.map(() => false);
    for (const [at, phrase] of phrasesIn(hashesOf(words)).entries())
      if (phrases.has(phrase)) isKnown.fill(true, at, at + PHRASE);
    const stretches: [number, number][] = [];
    for (let start = isKnown.indexOf(false); start >= 0; ) {
      const next = isKnown.indexOf(true, start);
      const end = next < 0 ? words.length : next;
      if (isLacking(words, start, end)) stretches.push([start, end]);
      start = isKnown.indexOf(false, end);
    }
    return stretches;
  }

  return (passage) => {
    const runs = passage.map(wordsIn);
    const texts: string[] = [];
    let start: number | undefined;
    let passed = 0;
    for (const [at, words] of runs.entries()) {
      const stretches = stretchesIn(words);
      const run = passage[at] as string;
      const places = stretches.length ? placedWordsIn(run) : [];
      for (const [from, to] of stretches) {
        start ??= passed + from;
        texts.push(run.slice(places[from]?.start, places[to - 1]?.end));
      }
      passed += words.length;
    }
    return start === undefined
      ? undefined
      : { text: texts.join(" … ").replace(/\s+/g, " "), words: runs.flat(), start };
  };
}
