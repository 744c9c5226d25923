import { LineBreaker } from "linebreak";
import { clustersOf } from "./fallback.js";

export type Measure = (text: string) => number;

/** These have no spaces between words, and only a dictionary knows where one ends. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const words = new Intl.Segmenter("th", { granularity: "word" });

/** The stretches of `text` between the places where a line may end. */
export function piecesOf(text: string): string[] {
  const ends = new Set(Array.from(new LineBreaker(text), ({ position }) => position));
  if (UNSPACED.test(text)) {
    for (const { index } of words.segment(text)) {
      if (UNSPACED.test(text.charAt(index - 1)) && UNSPACED.test(text.charAt(index))) ends.add(index);
    }
  }
  const sorted = [...ends].sort((a, b) => a - b);
  return sorted.map((end, at) => text.slice(sorted[at - 1] ?? 0, end));
}

/** Lines no wider than `width`. A piece that is wider by itself is cut between letters. */
export function wrap(pieces: string[], width: number, measure: Measure): string[] {
  const fitting = pieces.flatMap((piece) => (measure(piece.trimEnd()) > width ? clustersOf(piece) : piece));
  const lines: string[] = [];
  let line = "";
  let used = 0;
  for (const piece of fitting) {
    if (line && piece.trim() && used + measure(piece.trimEnd()) > width) {
      lines.push(line);
      line = "";
      used = 0;
    }
    line += piece;
    used += measure(piece);
  }
  return [...lines, line].map((each) => each.trimEnd());
}

/** As many lines as `wrap` gives, but as even as they can be, so that no word stands alone on the last. */
export function wrapEvenly(pieces: string[], width: number, measure: Measure): string[] {
  const widestPiece = Math.max(...pieces.map((piece) => measure(piece.trimEnd())));
  const step = width / 50;
  let lines = wrap(pieces, width, measure);
  for (let narrower = width - step; lines.length > 1 && narrower > widestPiece; narrower -= step) {
    const tried = wrap(pieces, narrower, measure);
    if (tried.length > lines.length) break;
    lines = tried;
  }
  return lines;
}

/** The first `count` lines, with an ellipsis if there were more. */
export function shortened(lines: string[], count: number, width: number, measure: Measure): string[] {
  if (lines.length <= count) return lines;
  const pieces = piecesOf(lines[count - 1] as string);
  const [last] = wrap(pieces, width - measure("…"), measure);
  return [...lines.slice(0, count - 1), `${last}…`];
}
