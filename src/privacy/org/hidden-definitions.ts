// What is defined in the hidden parts of a file. Public text may use it only under `hidden_definitions`.
import type { Keyword, Outline, Section } from "../../syntax/org/outline.js";
import { type ScannedCode, scannedCode } from "./header-arguments.js";
import { isFirm } from "./settings.js";

export const TO_USE_HIDDEN =
  "it is defined in a hidden part of the file; move it, or set hidden_definitions = true in publish.toml";

/** The keywords that Emacs's export obeys, less those that are `shown`. It obeys none in a COMMENT subtree. */
export function hiddenKeywords({ keywords }: Outline, shown: Keyword[]): Keyword[] {
  const known = new Set(shown);
  return keywords.filter((keyword) => !known.has(keyword) && isFirm(keyword));
}

export interface HiddenBlock {
  code: ScannedCode;
  value: string;
  /** The numbers of the lines of `value`. */
  lines: number[];
}

/** The source blocks that Emacs's export can draw on, less those that start on one of the lines `shown`. */
export function hiddenBlocks(outline: Outline, shown: Set<number>): HiddenBlock[] {
  const sections = outline.sections.filter((section) => isFirm({ section }) && !section.within);
  const blocks = sections.flatMap((section) => scannedCode(section, outline));
  return blocks.flatMap((code) => {
    const { kind, from, to } = code.piece;
    if (kind !== "verbatim" || shown.has(from + 1) || isCopied(from, code.section)) return [];
    const texts = outline.lines.slice(from + 1, to);
    return { code, value: texts.map((text) => `${text}\n`).join(""), lines: texts.map((_, at) => from + at + 2) };
  });
}

/** What a dynamic block holds may be another note's. */
const isCopied = (line: number, { pieces }: Section) =>
  pieces.some(({ name, from, end }) => name === "dynamic" && from < line && line < end);
