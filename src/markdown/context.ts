import type { ParseOptions } from "../document/document.js";
import type { Draft } from "../document/draft.js";
import type { Place } from "../problems.js";
import type { Node, NodeOf } from "../syntax/tree.js";

/** The state of one page on its way to hast. */
export interface Context {
  file: string;
  options: ParseOptions;
  draft: Draft;
  placeOf(node: Node): Place;
  /** The definitions, by their labels in lower case. */
  footnotes: Map<string, NodeOf<"footnote">>;
  inLink?: boolean;
}
