import type { ElementContent } from "hast";
import type { Node } from "unist";
import type { ParseOptions } from "../document/document.js";
import type { Draft } from "../document/draft.js";
import type { MarkdownText } from "../notes/markdown/text.js";
import type { Place } from "../problems.js";

/** The state of one page on its way to hast. */
export interface Context {
  file: string;
  text: MarkdownText;
  options: ParseOptions;
  draft: Draft;
  placeOf(node: Node): Place;
  /** The hast of a piece of inline Markdown that stands at `where`. */
  inline(source: string, where: Place): ElementContent[];
}
