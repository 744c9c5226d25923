import type { Run } from "../privacy/runs.js";
import type { Gap } from "./gaps.js";
import { wordsIn } from "./words.js";

/** How many words on each side of a gap's start are compared. */
const CONTEXT = 12;
/** How many words of markup, such as a link's address, may stand between two that are shown side by side. */
const MARKUP = 30;

/** Returns a function that finds the line on which a gap starts. It is to be given a page's gaps in order. */
export function locatorIn(lines: Run[]): (gap: Gap) => Run | undefined {
  const written = lines.flatMap((line) => wordsIn(line.text).map((word) => ({ word, line })));
  const places = new Map<string, number[]>();
  for (const [at, { word }] of written.entries()) if (!places.get(word)?.push(at)) places.set(word, [at]);
  let last = -1;

  /** How closely `words` follow one another from `from`, going forward or back. */
  function fit(words: string[], from: number, direction: 1 | -1): number {
    let [score, at] = [0, from];
    for (const word of words) {
      let distance = 1;
      while (distance <= MARKUP && written[at + distance * direction]?.word !== word) distance++;
      if (distance > MARKUP) continue;
      score += 1 / distance;
      at += distance * direction;
    }
    return score;
  }

  return ({ words, start }) => {
    // A word that a macro or an entity made is not in the text, so a neighbour stands for it.
    const next = words.findIndex((word, at) => at >= start && places.has(word));
    const anchor = next >= 0 ? next : words.findLastIndex((word) => places.has(word));
    const before = words.slice(Math.max(anchor - CONTEXT, 0), anchor).reverse();
    const after = words.slice(anchor + 1, anchor + 1 + CONTEXT);
    let best = { at: last, score: -1 };
    for (const at of places.get(words[anchor] ?? "") ?? []) {
      const score = fit(before, at, -1) + fit(after, at, 1) + (at > last ? 0.5 : 0);
      if (score > best.score) best = { at, score };
    }
    last = best.at;
    return written[last]?.line;
  };
}
