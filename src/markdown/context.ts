import type { ParseOptions } from "../document/document.js";
import type { Draft } from "../document/draft.js";
import type { Place } from "../problems.js";
import type { Node, NodeOf } from "../syntax/tree.js";

export interface MarkdownOptions extends ParseOptions {
  dialect: string[];
  canvases: boolean;
}

/** Whether the notes come from a tool that shows players, PDFs and the titles of code. Other sites show none of them. */
export const showsMore = ({ options }: Context) => options.dialect.some((name) => /^(?:obsidian|hugo)$/.test(name));

/** The state of one page on its way to hast. */
export interface Context {
  file: string;
  options: MarkdownOptions;
  draft: Draft;
  placeOf(node: Node): Place;
  /** The definitions, by their labels in lower case. */
  footnotes: Map<string, NodeOf<"footnote">>;
  inLink?: boolean;
}
