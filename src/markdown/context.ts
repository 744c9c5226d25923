import type { ParseOptions } from "../document/document.js";
import type { Draft } from "../document/draft.js";
import type { Node } from "../notes/markdown/syntax/index.js";
import type { MarkdownText } from "../notes/markdown/text.js";
import type { Place } from "../problems.js";

/** The state of one page on its way to hast. */
export interface Context {
  file: string;
  text: MarkdownText;
  options: ParseOptions;
  draft: Draft;
  placeOf(node: Node): Place;
  /** The definitions, by their labels in lower case. */
  footnotes: Map<string, Node>;
  /** How many levels deep the node at hand is, and whether a link or a cell is among them. */
  depth: number;
  inLink?: boolean;
  inCell?: boolean;
}
