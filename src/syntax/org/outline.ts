import type { Field } from "../fields.js";
import { type FrontMatter, readFrontMatter, type Unreadable } from "../front-matter.js";
import { type Heading, parseHeading } from "./heading.js";
import { keywordsBuriedIn, type Piece, Scanner } from "./scan.js";
import { todoKeywordsOf } from "./todo.js";

export interface Keyword extends Field {
  name: string;
  file: string;
  line: number;
  section: Section;
  /** Whether it comes from a setup file, or stands in a block or drawer. Such a keyword never publishes a note. */
  indirect: boolean;
  /** Whether it counts only so far as it hides text: it lends nothing, and lifts no other setting. */
  hidesOnly?: boolean;
  /** Whether it stands in a dynamic block. */
  isCopied?: boolean;
  /** Whether an included note brought it. That a note is private, or a draft, is said of that note alone. */
  ofOtherNote?: boolean | undefined;
  /** The line of the `#+include` that brought it. */
  includedAt?: number;
}

/** A section of the page that starts at `top`. */
export interface Placement {
  outline: Outline;
  top: Section;
  section: Section;
}

/** A heading and its own lines. The first section of a file has no heading, and is the parent of the top ones. */
export interface Section {
  heading: Heading | undefined;
  parent: Section | undefined;
  /** Its place among the file's sections, and that of its last descendant. */
  index: number;
  last: number;
  /** The heading's line and the section's last, counted from 1. */
  line: number;
  lastLine: number;
  pieces: Piece[];
  /** By name, in lower case. A name keeps its `+` where it adds to an inherited value. */
  properties: Map<string, Field>;
  /** The block or drawer that the heading seems to stand in. Emacs lets the heading break it. */
  within: Piece | undefined;
}

/** A whole Org file, private parts and all, as far as a quick scan knows it. */
export interface Outline {
  file: string;
  lines: string[];
  sections: Section[];
  root: Section;
  keywords: Keyword[];
  /** Whether each TODO keyword means done. */
  todoKeywords: Map<string, boolean>;
  /** Hugo and Jekyll read it in a file of any format. Its marks hide text, and it says nothing else. */
  frontMatter: FrontMatter | Unreadable | undefined;
  /** Where the file is being included. What hides text there hides it here too. */
  host: Placement | undefined;
}

/** In Org a row of dashes is a rule, so only one with a key below it opens front matter. */
const FENCE = String.raw`(?:---|\+\+\+)[ \t]*\n(?:\s*# .*\n)*\s*`;
const KEY = String.raw`["']?[\w.<-]+["']?[ \t]*[:=]|\[\w|\{`;
const OPENS_WITH_KEYS = new RegExp(String.raw`^\s*(?:${FENCE}(?:${KEY})|\{\s*")`);

export function outlineOf(file: string, text: string, host?: Placement): Outline {
  const frontMatter = OPENS_WITH_KEYS.test(text) ? readFrontMatter(text) : undefined;
  const bodyLine = frontMatter && "bodyLine" in frontMatter ? frontMatter.bodyLine : 1;
  const lines = text.split("\n").fill("", 0, bodyLine - 1);

  const sections = sectionsOf(lines, file);
  const keywords = sections.flatMap((section) => keywordsOf(section, lines, file));
  const root = sections[0] as Section;
  const outline: Outline = { file, lines, sections, root, keywords, todoKeywords: new Map(), frontMatter, host };
  readHeadings(outline);
  return outline;
}

function sectionsOf(lines: string[], file: string): Section[] {
  const scanner = new Scanner(lines);
  let straddling: Piece | undefined;
  return [-1, ...scanner.headings].map((at, index) => {
    const lastLine = scanner.headings[index] ?? lines.length;
    const pieces = scanner.scan(at + 1, lastLine);
    const within = straddling && at < straddling.end ? straddling : undefined;
    for (const piece of pieces) {
      const endsLater = piece.end >= lastLine && Number.isFinite(piece.end);
      if (endsLater && piece.end > (straddling?.end ?? -1)) straddling = piece;
    }
    const properties = propertiesOf(pieces, lines, file);
    const line = at + 1 || 1;
    return { heading: undefined, parent: undefined, index, last: index, line, lastLine, pieces, properties, within };
  });
}

function keywordsOf(section: Section, lines: string[], file: string): Keyword[] {
  const keywords: Keyword[] = [];
  let enclosedTo = -1;
  // What a dynamic block holds was copied there, and is not said of this file.
  let copiedTo = section.within?.name === "dynamic" ? section.within.end : -1;
  for (const piece of section.pieces) {
    const { kind, name, value, from, end } = piece;
    if (kind === "keyword") {
      const valueColumn = (lines[from] as string).trimEnd().length - value.length + 1;
      const isCopied = from < copiedTo;
      const indirect = from < enclosedTo || isCopied;
      keywords.push({
        name,
        value,
        valueColumn,
        file,
        line: from + 1,
        section,
        indirect,
        hidesOnly: isCopied,
        isCopied,
      });
    }
    for (const buried of keywordsBuriedIn(piece, lines))
      keywords.push({ ...buried, file, section, indirect: true, hidesOnly: true });
    if ((kind === "drawer" || kind === "block") && !piece.unclosed) enclosedTo = Math.max(enclosedTo, end);
    if (kind === "block" && name === "dynamic") copiedTo = Math.max(copiedTo, end);
  }
  return keywords;
}

/** How a heading reads depends on the TODO keywords, so this is done again once other files have brought theirs. */
export function readHeadings(outline: Outline): void {
  const { sections, lines, keywords, host } = outline;
  outline.todoKeywords = todoKeywordsOf(keywords, host?.outline.todoKeywords);
  for (const section of sections.slice(1)) {
    section.heading = parseHeading(lines[section.line - 1] as string, outline.todoKeywords);
    let parent = sections[section.index - 1];
    while (parent?.heading && parent.heading.level >= section.heading.level) parent = parent.parent;
    section.parent = parent;
  }
  for (const { parent, last } of sections.toReversed()) if (parent) parent.last = Math.max(parent.last, last);
}

/** The section and those above it, nearest first. */
export function* lineage(section: Section | undefined): Generator<Section> {
  for (let at = section; at; at = at.parent) yield at;
}

/** The section and those below it. */
export const subtreeOf = ({ index, last }: Section, { sections }: Outline) => sections.slice(index, last + 1);

function propertiesOf(pieces: Piece[], lines: string[], file: string): Map<string, Field> {
  const properties = new Map<string, Field>();
  const drawer = pieces.find((piece) => piece.kind === "properties");
  for (let at = drawer?.from ?? 0; drawer && at <= drawer.to; at++) {
    const [, written, value = ""] = /^:(\S+):(?:[ \t]+(.*))?$/s.exec((lines[at] as string).trim()) ?? [];
    const name = written?.toLowerCase();
    if (!name) continue;
    const before = name.endsWith("+") ? properties.get(name.slice(0, -1)) : undefined;
    if (before) before.value += ` ${value}`;
    else properties.set(name, { value, file, line: at + 1 });
  }
  return properties;
}
