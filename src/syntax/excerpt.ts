import { type Line, linesOf } from "./lines.js";

const MARKER = /(?:^|[^\w!])!(begin|end):[ \t]*([\w.-]*\w)?/;

/** The lines between the comments `!begin: NAME` and `!end: NAME`, less any markers; undefined unless both exist. */
function region(lines: Line[], name: string): Line[] | undefined {
  const marks = (edge: string) => (line: Line) => {
    const match = MARKER.exec(line.text);
    return match?.[1] === edge && match[2] === name;
  };
  const begin = lines.findIndex(marks("begin"));
  const rest = lines.slice(begin + 1);
  const end = rest.findIndex(marks("end"));
  return begin < 0 || end < 0 ? undefined : rest.slice(0, end).filter((line) => !MARKER.test(line.text));
}

/** Its first and last lines, counted from 1. */
export interface LineRange {
  first: number;
  last: number;
}

/** Reads `5-10`, `5-`, `-10` or `5`. Org leaves out the last line of a range. */
export function lineRange(written: string, lastIncluded: boolean): LineRange | undefined {
  const [, from, dash, to] = /^\s*(\d*)(-?)(\d*)\s*$/.exec(written) ?? [];
  if (!from && !dash) return undefined;
  if (!dash) return { first: Number(from), last: Number(from) };
  return { first: Number(from) || 1, last: to ? Number(to) - (lastIncluded ? 0 : 1) : Infinity };
}

/** The lines of a text that an include asks for, or why it has none such. The range counts from the region's start. */
export function excerptOf(text: string, name: string | undefined, range: LineRange | undefined): Line[] | string {
  const whole = linesOf(text.replace(/\n$/, ""));
  const lines = name === undefined ? whole : region(whole, name);
  if (!lines) return `the file has no region between "!begin: ${name}" and "!end: ${name}"`;
  return range ? lines.slice(Math.max(range.first - 1, 0), Math.max(range.last, 0)) : lines;
}
