import type { HiddenRange } from "../privacy/hiding.js";
import { mergeRanges } from "../privacy/ranges.js";
import type { HiddenReport } from "../public-types.js";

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

/** The ranges as an editor counts them: in characters and not UTF-16 units, with the last character included. */
export function inCharacters(ranges: HiddenRange[], text: string): HiddenReport[] {
  const lines = text.split("\n");
  const countBefore = (line: number, column?: number) =>
    [...(lines[line - 1] ?? "").slice(0, column && column - 1)].length;
  return ranges.flatMap(({ start, end, why }) => {
    const column = countBefore(start.line, start.column) + 1;
    let lastLine = end.line;
    let lastColumn = countBefore(lastLine, end.column);
    // A range that stops at the start of a line ends with the text above it.
    while (!lastColumn && lastLine > start.line) lastColumn = countBefore(--lastLine);
    if (lastLine === start.line && lastColumn < column) return [];
    return { line: start.line, column, end_line: lastLine, end_column: lastColumn, why };
  });
}
