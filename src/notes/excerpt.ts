import type { Line } from "./note.js";

const MARKER = /(?:^|[^\w!])!(begin|end):[ \t]*([\w.-]*\w)?/;

export function linesOf(text: string, file: string): Line[] {
  return text
    .replace(/\n$/, "")
    .split("\n")
    .map((line, at) => ({ text: line, line: at + 1, file }));
}

/** The lines between the comments `!begin: NAME` and `!end: NAME`, less any markers; undefined unless both exist. */
export function region(lines: Line[], name: string): Line[] | undefined {
  const marks = (edge: string) => (line: Line) => {
    const match = MARKER.exec(line.text);
    return match?.[1] === edge && match[2] === name;
  };
  const begin = lines.findIndex(marks("begin"));
  const rest = lines.slice(begin + 1);
  const end = rest.findIndex(marks("end"));
  return begin < 0 || end < 0 ? undefined : rest.slice(0, end).filter((line) => !MARKER.test(line.text));
}

/** Reads `5-10`, `5-`, `-10` or `5` as a test of line numbers. Org leaves out the last line of a range. */
export function lineRange(written: string, lastIncluded: boolean): ((line: number) => boolean) | undefined {
  const [, from, dash, to] = /^\s*(\d*)(-?)(\d*)\s*$/.exec(written) ?? [];
  if (!from && !dash) return undefined;
  if (!dash) return (line) => line === Number(from);
  const last = to ? Number(to) - (lastIncluded ? 0 : 1) : Number.POSITIVE_INFINITY;
  return (line) => line >= Number(from) && line <= last;
}
