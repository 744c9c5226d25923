import { checkNesting, LIMITS } from "../../../limits.js";
import { matchSpan, SHORTCODE, type SpanRow } from "../../extension.js";
import { joinLines, type Line, locator } from "../../lines.js";
import type { Node, Placed } from "../../tree.js";
import { inlineCall, inlineSource } from "./babel.js";
import { citation, latexCitation, plainCitation } from "./citation.js";
import { emphasis } from "./emphasis.js";
import { entity } from "./entity.js";
import { inlineEnvironment, latexFragment } from "./latex.js";
import { angleLink, bracketLink, PLAIN_LINK_START, plainLink } from "./link.js";
import { script } from "./script.js";
import { exportSnippet, footnoteReference, lineBreak, macro, statisticsCookie, target, timestamp } from "./small.js";
import { type Match, type ObjectReader, type ObjectSyntax, type Scope, Source } from "./source.js";

/** The readers to try at each character, in order. */
const READERS: Record<string, ObjectReader[]> = {
  "*": [emphasis],
  "/": [emphasis],
  "+": [emphasis],
  "=": [emphasis],
  "~": [emphasis],
  _: [emphasis, script],
  "^": [script],
  $: [latexFragment],
  "\\": [lineBreak, entity, inlineEnvironment, latexCitation, latexFragment],
  "[": [bracketLink, footnoteReference, citation, timestamp, statisticsCookie],
  "<": [target, timestamp, angleLink],
  "@": [exportSnippet],
  "{": [macro, (source, at) => readRow([SHORTCODE], source, at)],
};
const AT_A_WORD = [inlineSource, inlineCall, plainCitation, plainLink];

const OWN_STARTS = String.raw`[*/+=~_^$\\[<]|@@|\{[{%]|\b(?:src|call)_|${PLAIN_LINK_START}`;
const startPatterns = new WeakMap<SpanRow[], RegExp>();

/** Matches wherever an object may start. */
function startPattern(rows: SpanRow[]): RegExp {
  let pattern = startPatterns.get(rows);
  if (!pattern) {
    const characters = rows.flatMap(({ starts }) => [...starts]).map((character) => character.replace(/\W/, "\\$&"));
    pattern = new RegExp([OWN_STARTS, ...characters].join("|"), "g");
    startPatterns.set(rows, pattern);
  }
  return pattern;
}

/** The objects of a paragraph's, a cell's or a title's lines. */
export function readObjects(lines: Line[], syntax: ObjectSyntax, isExact = true): Node[] {
  const whole = joinLines(lines);
  const first = Math.max(whole.search(/[^ \t\n]/), 0);
  let end = whole.length;
  while (end > first && " \t\n".includes(whole[end - 1] as string)) end--;

  const pointAt = locator(lines);
  const positionOf = (from: number, to: number) => ({ start: pointAt(first + from), end: pointAt(first + to) });
  const scope: Scope = { syntax, file: lines[0]?.file, depth: 0, inLink: false, isExact, positionOf, read };
  return read(new Source(whole.slice(first, end), scope));
}

/** The objects of a text that stands in for a node, such as a macro's expansion. */
export function readSubstitute(text: string, { position, file }: Placed, syntax: ObjectSyntax, inLink = false): Node[] {
  return read(new Source(text, { syntax, file, depth: 1, inLink, isExact: false, positionOf: () => position, read }));
}

function read(source: Source): Node[] {
  const { depth, syntax, file, positionOf } = source.scope;
  if (depth > LIMITS.nesting) checkNesting(depth, { file: file ?? syntax.file, ...positionOf(0, 0).start });

  const nodes: Node[] = [];
  let done = 0;
  function addText(to: number): void {
    if (to > done) nodes.push(source.node(done, to, { type: "text", ...source.literal(done, to) }));
  }

  const starts = startPattern(syntax.spans);
  for (let start = source.match(starts, 0); start; ) {
    const match = objectAt(source, start.index);
    if (match) {
      addText(start.index);
      nodes.push(match.node);
      done = match.end;
    }
    start = source.match(starts, match?.end ?? start.index + 1);
  }
  addText(source.text.length);
  return nodes;
}

function objectAt(source: Source, at: number): Match | undefined {
  let match = readRow(source.scope.syntax.spans, source, at);
  for (const reader of READERS[source.text[at] as string] ?? AT_A_WORD) match ??= reader(source, at);
  return match;
}

function readRow(rows: SpanRow[], source: Source, at: number): Match | undefined {
  const { fields, end = at, inner } = matchSpan(rows, source.text, at) ?? {};
  const isLink = fields?.type === "mention" || fields?.type === "link";
  if (!fields || (isLink && source.scope.inLink)) return undefined;
  if (inner) Object.assign(fields, { children: source.objects(...inner, isLink || source.scope.inLink) });
  if (fields.type === "shortcode") Object.assign(fields, source.literal(at, end));
  return source.found(at, end, fields);
}
