import type { HiddenRange } from "../privacy/hiding.js";
import { mergeRanges } from "../privacy/ranges.js";

/** The range of some whole lines of a file. */
export function rangeOfLines(lines: string[], first: number, last: number, why: string): HiddenRange {
  return { start: { line: first, column: 1 }, end: { line: last, column: (lines[last - 1] ?? "").length + 1 }, why };
}

/** A range less the lines that reach the site after all, such as a drawer's `ID`. Blank lines at its ends go too. */
export function withoutLines({ start, end, why }: HiddenRange, lines: string[], used: Set<number>): HiddenRange[] {
  const runs: [first: number, last: number][] = [];
  let isOpen = false;
  for (let line = start.line; line <= end.line; line++) {
    if (used.has(line)) isOpen = false;
    else if (!lines[line - 1]?.trim()) continue;
    else if (isOpen) (runs.at(-1) as [number, number])[1] = line;
    else isOpen = runs.push([line, line]) > 0;
  }
  return runs.map(([first, last]) => rangeOfLines(lines, first, last, why));
}

/** The ranges of the page's own file, in order and with none inside another. */
export const ownRanges = (ranges: HiddenRange[]) =>
  mergeRanges(ranges.filter(({ file }) => file === undefined).map(({ start, end, why }) => ({ start, end, why })));
