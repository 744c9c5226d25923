import type { Env } from "markdown-it";
import { tooDeep } from "../../limits.js";
import { Failure } from "../../problems.js";
import { type Extension, matchElement, type Reader } from "../extension.js";
import { joinLines, type Line, locator } from "../lines.js";
import type { Node } from "../tree.js";
import { nodesOf } from "./nodes.js";
import { blockTokens, inlineTokens, type PlacedToken } from "./tokens.js";

/** All that changes how Markdown is read. */
export interface MarkdownSyntax extends Extension {
  /** The page's file, for messages. */
  file: string;
  attributes?: boolean | undefined;
  sub_sup?: boolean | undefined;
}

/** The tree of a note's body. */
export function readMarkdown(lines: Line[], syntax: MarkdownSyntax): Node[] {
  const reader = readerOf(syntax);
  try {
    return syntax.body ? syntax.body(lines, reader) : reader.elements(lines);
  } catch (thrown) {
    // markdown-it recurses before we can count the levels.
    throw thrown instanceof RangeError ? new Failure(tooDeep({ file: syntax.file })) : thrown;
  }
}

export function readerOf(syntax: MarkdownSyntax): Reader {
  const { attributes, sub_sup, spans = [], blocks = [], address, elements: rows = [] } = syntax;

  function read(lines: Line[], tokenize: (source: string, env: Env) => PlacedToken[]): Node[] {
    if (!lines.length) return [];
    const source = joinLines(lines).replaceAll("\0", "\ufffd");
    const hasDisplayMath = source.includes("$$");
    const env = {
      attributes,
      sub_sup,
      spans,
      blocks,
      address,
      hasDisplayMath,
      footnotes: new Set(),
      isPart: rows.length > 0,
    };
    const pointAt = locator(lines);
    const origin = { source, pointAt, page: syntax.file, file: lines[0]?.file, defined: new Set<string>(), depth: 0 };
    return nodesOf(tokenize(source, env), origin);
  }

  const reader: Reader = {
    objects: (lines) => read(lines, inlineTokens),

    /** A dialect's elements part the lines, so that nothing of Markdown's can run across one. */
    elements(lines) {
      const parts: Node[][] = [];
      let done = 0;
      for (let at = 0; rows.length && at < lines.length; at++) {
        const found = matchElement(rows, lines, at, reader);
        if (!found) continue;
        parts.push(read(lines.slice(done, at), blockTokens), found.nodes);
        at = found.last;
        done = at + 1;
      }
      return [...parts, read(lines.slice(done), blockTokens)].flat();
    },
  };
  return reader;
}
