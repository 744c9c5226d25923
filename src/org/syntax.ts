import type { Line } from "../notes/note.js";
import type { PublicSection } from "../notes/org/text.js";

/** Org's elements, under Org's names. Their objects (markup, links and the like) are still text. */
export type OrgElement = { lines: Line[]; affiliated: Keyword[] } & ElementFields;

export type ElementFields =
  | { type: "paragraph" | "table.el" | "fixed-width" | "latex-environment" | "horizontal-rule" | "comment" }
  | { type: "table"; rows: Row[] }
  | { type: "keyword"; keyword: Keyword }
  | { type: "block"; name: string; parameters: string; children: OrgElement[] }
  | { type: "plain-list"; items: Item[] }
  | { type: "footnote-definition"; label: string; children: OrgElement[] };

export type ElementOf<Type extends OrgElement["type"]> = OrgElement & { type: Type };

/** `value` is the keyword's line with all but the value blanked, so that columns still count. */
export interface Keyword {
  name: string;
  value: Line;
}

export interface Item {
  indent: number;
  ordered: boolean;
  counter: number | undefined;
  checkbox: "on" | "off" | "partial" | undefined;
  term: Line | undefined;
  children: OrgElement[];
}

export interface Row {
  line: Line;
  isRule: boolean;
  cells: string[];
}

export interface OrgRoot {
  type: "root";
  sections: (PublicSection & { children: OrgElement[] })[];
}

/** The width of a line's indentation, with tab stops every eight columns. */
export function indentOf(text: string): number {
  let width = 0;
  for (let at = 0; text[at] === " " || text[at] === "\t"; at++) width += text[at] === "\t" ? 8 - (width % 8) : 1;
  return width;
}

/** The line with its first `length` characters turned to spaces. */
export function blankOut(line: Line, length: number): Line {
  return { ...line, text: " ".repeat(length) + line.text.slice(length) };
}
