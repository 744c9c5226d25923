import type { Placed, Point } from "./tree.js";

/** A line of a file, or the rest of one. */
export interface Line {
  text: string;
  line: number;
  /** Where `text` starts in the line; by default, at its beginning. */
  column?: number | undefined;
  /** Set where the line is not of the page's own file. */
  file?: string | undefined;
}

/** `first` is the number of the text's first line. */
export function linesOf(text: string, first = 1, file?: string): Line[] {
  return text.split("\n").map((part, at) => ({ text: part, line: first + at, file }));
}

export const joinLines = (lines: Line[]) => lines.map(({ text }) => text).join("\n");

export function sliceLine(line: Line, from: number, to?: number): Line {
  return { text: line.text.slice(from, to), line: line.line, column: (line.column ?? 1) + from, file: line.file };
}

export const startOf = ({ line, column = 1 }: Line): Point => ({ line, column });
export const endOf = ({ text, line, column = 1 }: Line): Point => ({ line, column: column + text.length });

/** The place of some lines, from the first character that is no space. */
export function placeOfLines(first: Line, last = first): Placed {
  const start = { line: first.line, column: (first.column ?? 1) + Math.max(first.text.search(/\S/), 0) };
  const position = { start, end: endOf(last) };
  return first.file === undefined ? { position } : { position, file: first.file };
}

/** Returns a function that gives the place of an offset in the joined lines. It is quick if asked nearly in order. */
export function locator(lines: Line[]): (offset: number) => Point {
  let row = 0;
  let rowStart = 0;
  const lengthOf = (at: number) => (lines[at] as Line).text.length + 1;
  return (offset) => {
    while (row > 0 && rowStart > offset) rowStart -= lengthOf(--row);
    while (row + 1 < lines.length && rowStart + lengthOf(row) <= offset) rowStart += lengthOf(row++);
    return { line: lines[row]?.line ?? 1, column: (lines[row]?.column ?? 1) + offset - rowStart };
  };
}

/** The width of a line's indentation, with tab stops every eight columns. */
export function indentOf(text: string): number {
  let width = 0;
  for (let at = 0; text[at] === " " || text[at] === "\t"; at++) width += text[at] === "\t" ? 8 - (width % 8) : 1;
  return width;
}

/** Takes off the indentation that all lines share. Tabs that need not go are kept, as a Makefile needs them. */
export function dedent(lines: string[]): string[] {
  const shared = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least),
    Number.MAX_SAFE_INTEGER,
  );
  if (shared === 0) return lines;
  return lines.map((line) => {
    if (!line.trim()) return "";
    return line.startsWith(" ".repeat(shared)) && shared % 8 === 0
      ? line.slice(shared)
      : " ".repeat(indentOf(line) - shared) + line.replace(/^[ \t]+/, "");
  });
}
