import type { Line } from "./lines.js";
import type { Fields, Node } from "./tree.js";

/** A row of the readers' tables, for something that stands inside prose. The same row serves Org and Markdown. */
export interface SpanRow {
  /** The characters that it can start with. */
  starts: string;
  /** Sticky. Its group `inner`, which needs the flag `d`, is read as the node's children. */
  pattern: RegExp;
  /** Undefined if the match is not such a span after all. */
  node(match: RegExpExecArray): Fields | undefined;
}

/** What a row for elements can ask of the reader that it is part of. */
export interface Reader {
  elements(lines: Line[]): Node[];
  objects(lines: Line[]): Node[];
}

/** A row of the readers' tables, for something that takes whole lines. */
export interface ElementRow {
  /** Whether a line opens such an element. It then ends a paragraph, and any formula in it. */
  opens: RegExp;
  /** Reads the element that opens at `at`. `last` is the index of its last line. */
  read(lines: Line[], at: number, reader: Reader): { nodes: Node[]; last: number } | undefined;
}

/** The syntax that a dialect adds to a format. Its rows are tried before the format's own. */
export interface Extension {
  spans?: SpanRow[];
  elements?: ElementRow[];
  /** In Markdown: spans that are blocks where they fill whole lines. Unlike `elements`, they nest in lists and quotes. */
  blocks?: SpanRow[];
  /** In Markdown: what else may be the address of a link, an image or a definition. Sticky. */
  address?: RegExp | undefined;
  /**
   * Reads a note of Markdown, or a section of Org with its title as the first line, where the tool has a structure of
   * its own above the format's.
   */
  body?(lines: Line[], reader: Reader): Node[];
}

/** A shortcode, or a tag of Liquid's. It is one node, so that none of its characters can be markup. */
export const SHORTCODE: SpanRow = {
  starts: "{",
  pattern: /\{\{[<%](?:(?!\{\{[<%])[\s\S]){0,2000}?[>%]\}\}|\{%(?:(?!\{%)[\s\S]){0,2000}?%\}/y,
  node: ([value]) => ({ type: "shortcode", value }),
};

/** The first of `rows` that fits at an offset: its node, its end, and the offsets of its children's text. */
export function matchSpan(rows: SpanRow[], text: string, at: number, limit = text.length) {
  const first = text.charAt(at);
  for (const { starts, pattern, node } of rows) {
    if (!starts.includes(first)) continue;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    const end = pattern.lastIndex;
    const fields = match && end <= limit ? node(match) : undefined;
    if (fields) return { fields, end, inner: match?.indices?.groups?.inner };
  }
  return undefined;
}

/** The first of `rows` that fits at a line. */
export function matchElement(rows: ElementRow[], lines: Line[], at: number, reader: Reader) {
  for (const { opens, read } of rows) {
    const found = opens.test(lines[at]?.text ?? "") ? read(lines, at, reader) : undefined;
    if (found) return found;
  }
  return undefined;
}
