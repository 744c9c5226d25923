import type { Line } from "../syntax/lines.js";
import type { Point, Position } from "../syntax/tree.js";
import { comparePoints, pointAfter } from "../syntax/walk.js";
import type { Span } from "./cut.js";
import { exactStart, fieldOf, type Piece, type Prose } from "./prose.js";

// Between places in a file, and the text of its tree.

/** The spans of the prose that stands in some ranges. A piece whose place is not known to the letter counts whole. */
export function spansIn(prose: Prose, ranges: Position[]): Span[] {
  const sorted = mergeRanges(ranges);
  return prose.pieces.flatMap((piece) => {
    const [start, end] = boundsOf(piece);
    const spans: Span[] = [];
    for (let at = firstEndingAfter(sorted, start), range = sorted[at]; range; range = sorted[++at]) {
      if (comparePoints(range.start, end) >= 0) break;
      spans.push({
        from: piece.from + offsetOf(range.start, piece, 0),
        to: piece.from + offsetOf(range.end, piece, piece.text.length),
      });
    }
    return spans;
  });
}

/** An edge is the node's first or last character. */
function boundsOf({ node, role }: Piece): [Point, Point] {
  const { start, end } = node.position;
  if (role === "open") return [start, { ...start, column: start.column + 1 }];
  return role === "close" ? [{ ...end, column: end.column - 1 }, end] : [start, end];
}

/** The offset of a place in a piece, or `otherwise` where that cannot be told. */
function offsetOf(point: Point, piece: Piece, otherwise: number): number {
  const fieldStart = exactStart(piece);
  if (!fieldStart) return otherwise;
  const start = pointAfter(fieldStart, fieldOf(piece.node, piece.field).slice(0, piece.offset));
  if (comparePoints(point, start) <= 0) return 0;
  let lineStart = 0;
  for (let line = start.line; line < point.line; line++) {
    lineStart = piece.text.indexOf("\n", lineStart) + 1;
    if (!lineStart) return piece.text.length;
  }
  return Math.min(lineStart + point.column - (lineStart ? 1 : start.column), piece.text.length);
}

function firstEndingAfter(sorted: Position[], point: Point): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (comparePoints((sorted[middle] as Position).end, point) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The ranges in order, with none that overlap. Of two that did, the first gives its other fields. */
export function mergeRanges<Range extends Position>(ranges: Range[]): Range[] {
  const result: Range[] = [];
  for (const range of ranges.toSorted((a, b) => comparePoints(a.start, b.start) || comparePoints(b.end, a.end))) {
    const last = result.at(-1);
    if (!last || comparePoints(range.start, last.end) >= 0) result.push({ ...range });
    else if (comparePoints(range.end, last.end) > 0) last.end = range.end;
  }
  return result;
}

/** Some whole lines of a file, less the ranges. A line that had text and is left with none is gone. */
export function linesWithout(lines: Line[], ranges: Position[]): Line[] {
  const sorted = mergeRanges(ranges);
  return lines.flatMap((line) => {
    let [text, done] = ["", 0];
    let isTouched = false;
    for (let at = firstEndingAfter(sorted, { line: line.line, column: 1 }); sorted[at]; at++) {
      const { start, end } = sorted[at] as Position;
      if (start.line > line.line) break;
      text += line.text.slice(done, start.line < line.line ? 0 : start.column - 1);
      done = end.line > line.line ? line.text.length : end.column - 1;
      isTouched = true;
    }
    text += line.text.slice(done);
    return isTouched && !text.trim() ? [] : { ...line, text };
  });
}
