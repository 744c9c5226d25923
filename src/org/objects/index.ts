import type { ElementContent } from "hast";
import { checkNesting, LIMITS } from "../../limits.js";
import type { Line } from "../../notes/note.js";
import type { Context } from "../context.js";
import { citation } from "./citation.js";
import { emphasis } from "./emphasis.js";
import { entity } from "./entity.js";
import { footnoteReference } from "./footnote.js";
import { inlineEnvironment, latexFragment } from "./latex.js";
import { angleLink, bracketLink, PLAIN_LINK_START, plainLink } from "./link.js";
import { macro } from "./macro.js";
import { plainText } from "./plain-text.js";
import { script } from "./script.js";
import { exportSnippet, inlineSource, lineBreak, statisticsCookie, target, timestamp } from "./small.js";
import { type ObjectReader, Source } from "./source.js";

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
  "\\": [lineBreak, entity, inlineEnvironment, latexFragment],
  "[": [bracketLink, footnoteReference, citation, timestamp, statisticsCookie],
  "<": [target, timestamp, angleLink],
  "@": [exportSnippet],
  "{": [macro],
};
const AT_A_WORD = [inlineSource, plainLink];
const START = new RegExp(`[*/+=~_^$\\\\[<]|@@|\\{\\{\\{|\\bsrc_|${PLAIN_LINK_START}`, "g");

/** The hast of a paragraph's, a cell's or a title's lines. */
export function parseObjects(lines: Line[], context: Context): ElementContent[] {
  const whole = lines.map((line) => line.text).join("\n");
  const from = Math.max(whole.search(/[^ \t\n]/), 0);
  let to = whole.length;
  while (to > from && " \t\n".includes(whole[to - 1] as string)) to--;

  // Places are asked for mostly in order, so the search goes on from the last one.
  let [row, rowStart] = [0, 0];
  const placeAt = (offset: number) => {
    while (rowStart > from + offset) rowStart -= (lines[--row] as Line).text.length + 1;
    while (row + 1 < lines.length && rowStart + (lines[row] as Line).text.length < from + offset) {
      rowStart += (lines[row++] as Line).text.length + 1;
    }
    return {
      file: lines[row]?.file ?? context.file,
      line: lines[row]?.line ?? 1,
      column: from + offset - rowStart + 1,
    };
  };
  return parse(
    new Source(whole.slice(from, to), { context, depth: 0, inLink: false, openQuotes: new Set(), placeAt, parse }),
  );
}

function parse(source: Source): ElementContent[] {
  if (source.scope.depth > LIMITS.nesting) checkNesting(source.scope.depth, source.scope.placeAt(0));
  const nodes: ElementContent[] = [];
  const add = (more: ElementContent[]) => {
    for (const node of more) nodes.push(node);
  };
  let done = 0;
  for (let start = source.match(START, 0); start; ) {
    let next = start.index + 1;
    for (const read of READERS[source.text[start.index] as string] ?? AT_A_WORD) {
      const match = read(source, start.index);
      if (!match) continue;
      add(plainText(source, done, start.index));
      add(match.nodes);
      next = done = match.end;
      break;
    }
    start = source.match(START, next);
  }
  add(plainText(source, done, source.text.length));
  return nodes;
}
