// Where a query's words stand in a text.
import type { Section } from "../../render/sections.js";
import { humpsOf, isUnspaced, RUN, spellingOf } from "../words.js";
import { type Part, type Query, SHORTEST_PASSAGE } from "./query.js";

interface Mark {
  start: number;
  end: number;
  /** How many words of the text come before it. */
  nth: number;
  part: Part;
  fit: number;
}

/** A text, cut so that every second piece is to be marked. */
export type Pieces = string[];

function marksIn(text: string, { parts }: Query): Mark[] {
  const marks: Mark[] = [];
  for (const [nth, { 0: run, index }] of [...text.matchAll(RUN)].entries()) {
    const words = [run, ...humpsOf(run)].map(spellingOf);
    for (const part of parts) {
      const fit = Math.max(...words.map(part.fit));
      for (const [start, end] of fit ? spansIn(run, part.word) : [])
        marks.push({ start: index + start, end: index + end, nth, part, fit });
    }
  }
  return marks.sort((a, b) => a.start - b.start);
}

/** A whole word, or each place in an unspaced stretch. */
function spansIn(run: string, word: string): [start: number, end: number][] {
  if (!isUnspaced(run)) return [[0, run.length]];
  // Folding cuts the Thai and Lao vowel "am" in two.
  const written = word.replaceAll("\u0e4d\u0e32", "\u0e33").replaceAll("\u0ecd\u0eb2", "\u0eb3");
  const spans: [number, number][] = [];
  for (let at = run.indexOf(written); at >= 0; at = run.indexOf(written, at + written.length))
    spans.push([at, at + written.length]);
  return spans.length ? spans : [[0, run.length]];
}

export function piecesOf(text: string, query: Query): Pieces {
  const pieces: Pieces = [];
  let done = 0;
  for (const { start, end } of marksIn(text, query)) {
    if (end <= done) continue;
    pieces.push(text.slice(done, start), text.slice(Math.max(start, done), end));
    done = end;
  }
  return [...pieces, text.slice(done)];
}

/** The sum of each part's best fit. */
function coverage(marks: Mark[]): number {
  const best = new Map<Part, number>();
  for (const { part, fit } of marks) best.set(part, Math.max(best.get(part) ?? 0, 1 + fit));
  return [...best.values()].reduce((total, fit) => total + fit, 0);
}

const EXCERPT = 170;
const MOST_IN_EXCERPT = 12;

export interface Place {
  start: number;
  /** Where a passage ends. Scattered words have no end. */
  end?: number;
  merit: number;
}

/** The first place where the very words of the query stand side by side. It outweighs any in which they do not. */
function passageIn(marks: Mark[], { parts }: Query): Place | undefined {
  if (parts.length < SHORTEST_PASSAGE) return undefined;
  const ends = parts.map(
    (part) => new Map(marks.filter((mark) => mark.part === part && mark.fit === 1).map(({ nth, end }) => [nth, end])),
  );
  const first = marks.find(({ nth }) => ends.every((ofPart, step) => ofPart.has(nth + step)));
  const end = first && ends.at(-1)?.get(first.nth + parts.length - 1);
  return first && end ? { start: first.start, end, merit: 10 * parts.length } : undefined;
}

/** The place in `text` where most of the query stands close together. */
export function bestPlace(text: string, query: Query): Place {
  const marks = marksIn(text, query);
  const passage = passageIn(marks, query);
  if (passage) return passage;
  let best = { start: 0, merit: 0 };
  for (const [at, { start }] of marks.entries()) {
    const near = marks.slice(at, at + MOST_IN_EXCERPT).filter(({ end }) => end - start < EXCERPT / 2);
    const inRow = query.parts.every((part, step) => near[step]?.part === part);
    const merit = coverage(near) + coverage(marks.slice(at, at + 4 * MOST_IN_EXCERPT)) + Number(inRow) / 2;
    if (merit > best.merit) best = { start, merit };
  }
  return best;
}

/** The section that answers the query best. A heading counts for more than the text below it. */
export function bestSection(sections: Section[], query: Query): Section | undefined {
  let best: { section?: Section; merit: number } = { merit: 0 };
  for (const section of sections) {
    const [, heading, text] = section;
    const inHeading = marksIn(heading, query);
    const covered = inHeading.reduce((total, { start, end }) => total + end - start, 0) / (heading.length || 1);
    const merit = bestPlace(`${heading} ${text}`, query).merit + coverage(inHeading) / 2 + covered;
    if (merit > best.merit) best = { section, merit };
  }
  return best.section;
}

/** A few lines of `text` around the query's words, cut between words where it has spaces. */
export function excerptOf(text: string, query: Query): Pieces {
  const { start } = bestPlace(text, query);
  const length = isUnspaced(text.slice(start, start + 2)) ? EXCERPT / 2 : EXCERPT;
  const from = Math.max(0, Math.min(start - Math.floor(length / 4), text.length - length));
  const to = from + length;
  const before = from ? `…${text.slice(from, start).replace(/^\S{0,20} |^[\udc00-\udfff]/, "")}` : text.slice(0, start);
  const after =
    to < text.length ? `${text.slice(start, to).replace(/ \S{0,20}$|[\ud800-\udbff]$/, "")}…` : text.slice(start);
  return piecesOf(before + after, query);
}
