import type { ElementContent } from "hast";
import type { Config } from "../config/index.js";
import type { Diagnostic, Place } from "../problems.js";
import type { Direction } from "./direction.js";
import type { FoundQuery, TextFacts } from "./queries.js";

/** What a link names, before it is known whether that is public. */
export type Target =
  | { by: "self" }
  /** `others` are tried in turn if no page has `id`. */
  | { by: "id"; id: string; others?: string[] }
  /** A topic's page. It is no mistake if there is none. With `prefersNote`, a note of that title comes first. */
  | { by: "tag"; tag: string; prefersNote?: boolean }
  /** A title or an alias. If it is `optional`, it is no mistake that no note has it. */
  | { by: "title"; title: string; optional?: boolean }
  /** The note about a cited work. It is no mistake if there is none. */
  | { by: "work"; keys: string[] }
  /** What LaTeX's `\ref` and its kin name, on any page. `form` is what the link says of it. */
  | { by: "label"; label: string; form: "number" | "named" | "title"; optional: boolean }
  /** The first of `paths` that exists. `route` is the same text read as an address, and `notes` as a page's source. */
  | { by: "path"; paths: string[]; route?: string; notes?: string[] }
  /** The end of a path, a title or an alias, in any letter case. `paths` are tried first. */
  | { by: "name"; name: string; paths: string[]; route?: string };

/** A place inside a page. `headings` goes from outer to inner; `any` tries targets, then names, then headings. */
export type Search = { by: "headings"; headings: string[] } | { by: "id" | "block" | "any"; text: string };

export interface Reference extends Place {
  target: Target;
  search?: Search;
  /**
   * `link` always links. `show` shows an image, sound or video and links anything else. `embed` also puts a note's
   * text in place. `attribute` is a URL in the author's own HTML, left alone unless it names something of ours.
   */
  use: "link" | "show" | "embed" | "attribute";
  /** As the author wrote it, for messages. */
  written: string;
  /** Whether the element's text is a stand-in, to be replaced by the target's title. */
  untitled?: boolean;
  /** For an embed: leave out the heading that was searched for. */
  onlyContents?: boolean;
}

export interface Anchor {
  /** The element's id. */
  id: string;
  kind: "heading" | "target" | "name" | "block" | "element";
  /** What a search finds it by. */
  names: string[];
  /** The text of a link to it that has none of its own. */
  text: string;
  /** What it is to a cross-reference, as in `Table`, `2` and the words of the caption. */
  counted?: { word?: string | undefined; number?: string | undefined; title?: string | undefined } | undefined;
  level?: number;
  /** The id that the author chose, before it was made safe and unique. */
  customId?: string;
  /** What makes a heading a node of its own. */
  nodeId?: string;
  aliases?: string[];
  /** Whether the heading was included from another file. */
  included?: boolean;
}

/**
 * A page's hast. These attributes mark what later stages fill in:
 *
 * - `data-ref`, on any element: an index into the document's references
 * - `data-file-refs`: the indexes of the references that the element's attributes make
 * - `data-aside`: a mark for the footnote or bibliography entry with this key
 * - `data-query`: an index into the document's queries
 * - `data-slot`: the place for the `contents` or the `bibliography`, or for `more`, which ends the summary
 * - `data-unshown`, on a heading: only its anchor is left on the page
 * - `data-transcluded`, around an embed: what is left out of it, and with `data-level` the level of its headings
 * - `data-macros`, on a formula: the definitions that it needs, as JSON
 *
 * Math is TeX in a `.math-inline` or `.math-display`, with its `data-line` for messages, and code is text in `code.language-NAME`.
 */
export interface Content {
  body: ElementContent[];
  /** What is shown apart from the body: `title`, `subtitle`, `property:KEY`, `footnote:LABEL` and `citation:KEY`. */
  asides: [key: string, nodes: ElementContent[]][];
}

/** One page, parsed. It is plain data, the same for every format, and depends on the page's public text alone. */
export interface Document {
  title: string;
  /** The title before it was typeset. Addresses are made of this one. */
  typedTitle: string;
  /** The `Content`, as JSON: most builds never need to open it, and each reader gets a copy of its own. */
  content: string;
  /** That of its language. A block that runs otherwise has `dir`. */
  direction: Direction;
  anchors: Anchor[];
  /** Null where the referring element is not shown. */
  references: (Reference | null)[];
  /** How many levels of headings the contents list shows, where the author said. */
  contentsDepth?: number;
  /** The tags that stand in the text. */
  topics: string[];
  /** Set only under `queries`. */
  queries?: FoundQuery[];
  facts?: TextFacts;
  /** Without that setting: where the first query stands. */
  idleQuery?: Place | undefined;
  problems: Diagnostic[];
}

/** The site's settings that change how text is parsed. */
export interface ParseOptions {
  notes: string;
  language: string;
  sanitize: boolean;
  labels: { figure: string; table: string; listing: string };
  markdown: Config["markdown"];
  linkTypes: Config["linkTypes"];
}

export const contentOf = (document: Document): Content => JSON.parse(document.content);
