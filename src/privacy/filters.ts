import type { Filter } from "../dialects/dialect.js";
import { linesOf, locator } from "../syntax/lines.js";
import type { HiddenRange } from "./hiding.js";

// An author can have Digital Garden apply patterns to a note's source. They are the author's own, so here alone a
// pattern is matched against the source. What it matches is then taken out of the tree.

export interface Filtered {
  filters: Filter[];
  ranges: HiddenRange[];
}

/** The stretches of a text that a filter takes out: each match, less the groups that its replacement keeps. */
function stretchesOf(text: string, { pattern, keeps }: Filter): [from: number, to: number][] {
  return [...text.matchAll(pattern)].flatMap(({ 0: match, index, indices }) => {
    const kept = keeps.flatMap((group) => (indices?.[group] ? [indices[group]] : [])).sort((a, b) => a[0] - b[0]);
    const stretches: [number, number][] = [];
    let done = index;
    for (const [from, to] of [...kept, [index + match.length, 0] as const]) {
      if (from > done) stretches.push([done, from]);
      done = Math.max(done, to);
    }
    return stretches;
  });
}

export function filteredRanges(text: string, filters: Filter[]): Filtered {
  const pointAt = locator(filters.length ? linesOf(text) : []);
  const ranges = filters.flatMap((filter) =>
    stretchesOf(text, filter).map(([from, to]) => ({ start: pointAt(from), end: pointAt(to), why: filter.why })),
  );
  return { filters, ranges };
}

/** A value of the front matter, less what the filters match. If one matches its line but not the value alone, all goes. */
export function withoutFiltered(value: string, line: number | undefined, { filters, ranges }: Filtered): string {
  let left = value;
  for (const filter of filters)
    for (const [from, to] of stretchesOf(left, filter).reverse()) left = left.slice(0, from) + left.slice(to);
  const isOnLine = ranges.some(({ start, end }) => line !== undefined && start.line <= line && line <= end.line);
  return isOnLine && left === value ? "" : left;
}
