import type { Config } from "../config/index.js";
import type { Placement } from "../syntax/org/outline.js";
import type { Node } from "../syntax/tree.js";

/** Why a node is left out. With a `code`, the author is warned in these words. */
export type Reason = string | { why: string; code: string };

/** What the rules know of where a node stands. */
export interface Scope {
  config: Config;
  /** The file that the node is written in. */
  file: string;
  /** The back-ends whose text is public: HTML, and those of the dialects. */
  backends: string[];
  /** Whether a link leads to a public note. Undefined where that cannot be told. */
  leadsToPublic(url: string, from: string): boolean | undefined;
  org?: OrgScope;
}

export interface OrgScope extends Placement {
  /** The page's `#+options`. */
  options: Record<string, string>;
  /** What is left out for the sake of its neighbours, such as the results of a block. */
  withheld: Map<Node, Reason>;
  /** The source blocks whose noweb references are stripped. */
  stripped: Set<Node>;
  /** The names of the blocks that ox-hugo writes as shortcodes. */
  paired: string[];
}
