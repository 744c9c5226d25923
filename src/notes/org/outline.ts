import type { Diagnostic } from "../../problems.js";
import type { Field } from "../../syntax/fields.js";
import { type FrontMatter, readFrontMatter, type Unreadable } from "../../syntax/front-matter.js";
import type { NotesContext } from "../note.js";
import { type Heading, parseHeading } from "./heading.js";
import { keywordsBuriedIn, type Piece, Scanner } from "./scan.js";
import { gatherSettings, namesFile } from "./setupfile.js";
import { todoKeywordsOf } from "./tasks.js";
import { variableSettings } from "./variables.js";

export interface Keyword extends Field {
  name: string;
  file: string;
  line: number;
  section: Section;
  /** Whether it comes from a setup file, or stands in a block or drawer. Such a keyword never publishes a note. */
  indirect: boolean;
  /** Whether it counts only so far as it hides text: it lends nothing, and lifts no other setting. */
  hidesOnly?: boolean;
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
  /** The heading's line, counted from 1. */
  line: number;
  pieces: Piece[];
  /** By name, in lower case. A name keeps its `+` where it adds to an inherited value. */
  properties: Map<string, Field>;
  /** The block or drawer that the heading seems to stand in. Emacs lets the heading break it. */
  within: Piece | undefined;
}

/** A whole Org file, private parts and all. It never leaves notes/. */
export interface Outline {
  file: string;
  lines: string[];
  sections: Section[];
  root: Section;
  keywords: Keyword[];
  /** Whether each TODO keyword means done. */
  todoKeywords: Map<string, boolean>;
  /** Why nothing of the file may be published: settings that could hide some of it cannot be read. */
  withheld?: Diagnostic | undefined;
  /** Hugo and Jekyll read it in a file of any format. Its marks hide text, and it says nothing else. */
  frontMatter?: FrontMatter | Unreadable | undefined;
  /** Where the file is being included. What hides text there hides it here too. */
  host?: Placement | undefined;
}

/** The settings of other files are read only when `context` is given. */
export function outlineOf(file: string, text: string, context?: NotesContext, host?: Placement): Outline {
  const frontMatter = frontMatterOf(text);
  const bodyLine = frontMatter && "bodyLine" in frontMatter ? frontMatter.bodyLine : 1;
  const lines = text.split("\n").fill("", 0, bodyLine - 1);
  const scanner = new Scanner(lines);
  const sections: Section[] = [];
  const own: Keyword[] = [];
  let straddling: Piece | undefined;

  for (const [index, at] of [-1, ...scanner.headings].entries()) {
    const pieces = scanner.scan(at + 1, scanner.headings[index] ?? lines.length);
    const within = straddling && at < straddling.end ? straddling : undefined;
    const properties = propertiesOf(pieces, lines, file);
    const section: Section = {
      heading: undefined,
      parent: undefined,
      index,
      last: index,
      line: at + 1 || 1,
      pieces,
      properties,
      within,
    };
    sections.push(section);
    let enclosedTo = -1;
    for (const piece of pieces) {
      const { kind, name, value, from, end } = piece;
      if (kind === "keyword") own.push({ name, value, file, line: from + 1, section, indirect: from < enclosedTo });
      for (const buried of keywordsBuriedIn(piece, lines))
        own.push({ ...buried, file, section, indirect: true, hidesOnly: true });
      if ((kind === "drawer" || kind === "block") && !piece.unclosed) enclosedTo = Math.max(enclosedTo, end);
      if (piece.unclosed && Number.isFinite(end) && end > (straddling?.end ?? -1)) straddling = piece;
    }
  }

  const root = sections[0] as Section;
  const keywords = [...own, ...variableSettings(own, lines, { file, section: root })];
  const outline: Outline = { file, lines, sections, root, keywords, todoKeywords: new Map(), host, frontMatter };
  readHeadings(outline);
  if (!context || !keywords.some(namesFile)) return outline;
  // Which includes count depends on the headings, and how a heading reads on the TODO keywords that they bring.
  Object.assign(outline, gatherSettings(outline, context));
  readHeadings(outline);
  return outline;
}

/** In Org a row of dashes is a rule, so only one with a key below it opens front matter. */
const OPENS_WITH_KEYS =
  /^\s*(?:(?:---|\+\+\+)[ \t]*\n(?:\s*# .*\n)*\s*(?:["']?[\w.<-]+["']?[ \t]*[:=]|\[\w|\{)|\{\s*")/;

const frontMatterOf = (text: string) => (OPENS_WITH_KEYS.test(text) ? readFrontMatter(text) : undefined);

function readHeadings(outline: Outline): void {
  const { sections, lines } = outline;
  outline.todoKeywords = todoKeywordsOf(outline);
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
