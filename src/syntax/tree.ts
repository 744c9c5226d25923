// The unist tree that every reader makes. Its names are orga's where orga has one, and otherwise Org's.

import type { Box, Card } from "./canvas.js";

/** Lines and columns count from 1. */
export interface Point {
  line: number;
  column: number;
}

/** `end` is the place just after the node. */
export interface Position {
  start: Point;
  end: Point;
}

export interface Placed {
  position: Position;
  /** Set on the root, and on each node that was included from another file. */
  file?: string | undefined;
  /** What the author is told, if the node turns out to be public. */
  problem?: { code: string; message: string } | undefined;
}

export interface Parent {
  children: Node[];
}

export interface Literal {
  value: string;
  /** Where `value` starts, if it stands in the file letter for letter. */
  at?: Point | undefined;
}

/** Babel's header arguments, such as `:exports none`. */
export interface Arguments {
  value: string;
  position: Position;
}

/** The links that a dialect needs, and that neither Org nor Markdown can spell. */
export type MentionKind =
  /** The note of this title or alias. It is no mistake if there is none. */
  | "page"
  /** A tag, which leads to the note of its name if there is one. */
  | "topic"
  /** The block with this ID. With no text of its own, the mention quotes the block. */
  | "block"
  /** The page that has the first of `ids` that any has, at its `anchor`. With no text of its own, it shows the title. */
  | "reference"
  | "embed-page"
  | "embed-block"
  /** No link: it gives the list item or heading around it this ID. */
  | "id";

/** Where an edge of a canvas meets a card. */
export interface EdgeEnd {
  card: string;
  side: string | undefined;
  hasArrow: boolean;
}

/** Each type of node, and its fields. */
export interface Types {
  document: Parent;
  /** A value of the header, such as `title`, `description` or `property:KEY`. */
  value: Parent & { key: string };
  /** An Org heading and the elements up to the next. `attachments` are the folders that its `attachment:` links try. */
  section: Parent & { attachments?: string[]; downloads?: string[] };

  // Elements

  headline: Parent & {
    level: number;
    todo?: string | undefined;
    done?: boolean | undefined;
    priority?: string | undefined;
    tags?: string[] | undefined;
    id?: string | undefined;
    customId?: string | undefined;
    aliases?: string[] | undefined;
    unnumbered?: boolean | "notoc" | undefined;
    /** Set where it heads no section: it has ox-extra's tag `ignore`, or it starts or ends an inline task. */
    role?: "ignored" | "task" | "task-end" | undefined;
    /** The title with its markup, as a search spells it. It goes as soon as any of the title is hidden. */
    written?: string | undefined;
  };
  /** In a tight list of Markdown, it has no `p`. */
  paragraph: Parent & { isTight?: boolean };
  list: Parent & { ordered: boolean; start?: number | undefined; letters?: "a" | "A" | undefined };
  "list.item": Parent & { counter?: number | undefined; checkbox?: "on" | "off" | "partial" | undefined };
  /** An item's term. */
  "list.item.tag": Parent;
  table: Parent;
  "table.row": Parent & { isHead?: boolean };
  /** `value` is any text that stands on the rule's line. */
  "table.hr": { value: string };
  "table.cell": Parent & { align?: string | undefined };
  "table.el": Literal;
  /** A block that holds prose: a quote, verse, a dynamic block, or one of any other name. `isLatex` if it is written as an environment. */
  block: Parent & { name: string; params: string; isLatex?: boolean };
  /** The title of a theorem or of a `details` block, whose first child it is. */
  "block.title": Parent;
  /** A block of code. `params` are the switches and the words after a fence; `value` is as written. */
  code: Literal & {
    name: "src" | "example" | "fixed-width" | "fenced" | "indented";
    language?: string | undefined;
    params: string;
    args?: Arguments | undefined;
    /** A fence with no end, which takes in whatever follows. */
    isUnclosed?: boolean | undefined;
    /** `value` comes from a file, and has no escapes. */
    isIncluded?: boolean;
  };
  /** The start of an Org block that has no end. It shows nothing; its line follows it, as text. */
  "block.begin": { name: string; params: string; args: Arguments | undefined };
  drawer: Parent & { name: string };
  /** What no export shows: a comment, planning, a clock, properties, ciphertext. `unclosed` names the end that it lacks. */
  comment: {
    kind: string;
    unclosed?: string | undefined;
    /** Its text, where another tool's comment may open in it. */
    written?: string;
  };
  /** `key` is in lower case. A caption has its words as children, and an include what it names. */
  keyword: Literal & Partial<Parent> & { key: string };
  /** Keywords such as `#+caption`, and then the element that they describe. */
  affiliated: Parent;
  hr: object;
  footnote: Parent & { label: string };
  /** Markdown's `[label]: url`. */
  definition: { label: string; value: string };
  /** One of Logseq's blocks. It lies below the last one that has a lower `level`; text with no bullet has -1. */
  bullet: Parent & {
    level: number;
    heading?: number | undefined;
    task?: string | undefined;
    id?: string | undefined;
    isNumbered?: boolean;
  };
  /** Logseq's `key:: value`. */
  property: Parent & { key: string; written: string };
  /** Its cards, and then its edges. The children of a group or an edge are its label. */
  canvas: Parent;
  "canvas.card": Parent & Box & { id: string; kind: Card["type"]; layer: number; colour: string | undefined };
  "canvas.edge": Parent & { from: EdgeEnd; to: EdgeEnd; colour: string | undefined };

  // Elements or objects

  /** `open` and `close` are the marks around it. A `block` stands on lines of its own. */
  latex: Literal & { display: "inline" | "display" | "block"; open: string; close: string };
  /** Raw HTML, or text for another of Org's back-ends. */
  export: Literal & Partial<Parent> & { backend: string; form: "snippet" | "line" | "block" };

  // Objects

  text: Literal;
  /** A line's end in Markdown. In Org it is part of the text. */
  newline: object;
  break: object;
  /** An entity, or an escaped character. `value` is what it stands for. */
  entity: { value: string; written: string };
  /** `mark` is what stood on both sides, in Org. */
  emphasis: Parent & { tag: "strong" | "em" | "u" | "del" | "mark" | "sub" | "sup"; mark?: string };
  verbatim: Literal & { language?: string };
  /** Inline source or a call: its code, and then its `results`. */
  babel: Parent & { language: string; args: Arguments };
  results: Parent;
  /** A link in Org has no children unless it has a description. `label` names the definition that has its address. */
  link: Parent & {
    url: string;
    form: "bracket" | "bare" | "markdown" | "latex";
    title?: string | undefined;
    label?: string | undefined;
  };
  image: { url: string; alt: string; title?: string | undefined; label?: string | undefined };
  /** `value` is what stands between the brackets. The children are the label, if that has markup. */
  wikilink: Parent & { value: string; isEmbed: boolean };
  mention: Parent & { kind: MentionKind; name: string; ids?: string[]; anchor?: string | undefined };
  tag: { value: string };
  /** The children are the footnote's own text, if it is inline. */
  "footnote.reference": Partial<Parent> & { label?: string | undefined; written: string };
  /** `style` is Org's, or org-ref's command. */
  citation: Parent & { style: string; isOrgRef: boolean };
  /** One cited work: a `citation.prefix`, its key and a `citation.suffix`. */
  "citation.reference": Parent;
  "citation.prefix": Parent;
  "citation.key": { value: string };
  "citation.suffix": Parent;
  /** Its children are what it expands to. */
  macro: Parent & { name: string; args: string; isDialects?: boolean };
  /** Org's `{{{n}}}`, which counts only what is shown. */
  counter: { name: string; action: string };
  /** A tag of Hugo's or Liquid's, in which nothing is markup. */
  shortcode: Literal;
  target: Parent & { value: string; isRadio: boolean };
  timestamp: { value: string; until?: string | undefined; isActive: boolean };
  cookie: { value: string };
  /** `state` is the character of one of Obsidian's other states, such as `/`. */
  checkbox: { checked: boolean; state?: string | undefined };
  /** Kramdown's `{: .class}`. */
  attributes: Literal;
}

export type NodeOf<Type extends keyof Types> = { [Each in Type]: { type: Each } & Types[Each] & Placed }[Type];
export type Node = NodeOf<keyof Types>;
export type Root = NodeOf<"document">;

/** A node that has no place yet. */
export type Fields = { [Each in keyof Types]: { type: Each } & Types[Each] & Partial<Placed> }[keyof Types];

/** A function for each type of node. */
export type Handlers<Context, Result> = { [Type in keyof Types]?: (node: NodeOf<Type>, context: Context) => Result };
