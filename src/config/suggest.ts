import { distance } from "fastest-levenshtein";

/** Whether `a` could be a slip of the fingers for `b`. */
export function isTypo(a: string, b: string): boolean {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  const edits = distance(x, y);
  const swapped = edits === 2 && [...x].sort().join() === [...y].sort().join();
  return swapped || edits <= (y.length < 3 ? 0 : y.length < 7 ? 1 : 2);
}

/** A sentence that offers the likeliest of `known`, or nothing. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const [nearest] = [...known]
    .filter((other) => isTypo(word, other))
    .sort((a, b) => distance(a, word) - distance(b, word));
  return nearest ? ` Did you mean "${nearest}"?` : "";
}
