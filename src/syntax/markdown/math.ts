import type { StateBlock } from "markdown-it";
import { indentOf, interrupts, lineAt, pushText } from "./block-state.js";

const LONGEST = 1000;

/** TeX between two lines of `$$`. */
export function mathBlock(state: StateBlock, line: number, end: number, silent: boolean): boolean {
  if (lineAt(state, line).trimEnd() !== "$$" || indentOf(state, line) > 3) return false;
  const last = closingLine(state, line, "", end);
  if (!last || lineAt(state, last).trimEnd() !== "$$") return false;
  if (silent) return true;
  const content = state.getLines(line + 1, last, state.sCount[line] ?? 0, false);
  state.line = last + 1;
  Object.assign(state.push("math_block", "", 0), { content, map: [line, state.line] });
  return true;
}

/** A paragraph in which a formula runs over several lines. Those belong to it, whatever blocks they look like. */
export function mathParagraph(state: StateBlock, first: number, end: number): boolean {
  if (!state.env.hasDisplayMath) return false;
  let [line, hasFormula] = [first, false];
  let rest = lineAt(state, line);
  for (;;) {
    const tex = afterOpening(rest);
    const last = tex !== undefined && closingLine(state, line, tex, end);
    if (last) [line, hasFormula, rest] = [last, true, lineAt(state, last).replace(/.*?\$\$/, "")];
    else if (interrupts(state, "paragraph", ++line, end)) break;
    else rest = lineAt(state, line);
    // It underlines a heading.
    if (!hasFormula && /^(?:=+|-+)\s*$/.test(rest)) return false;
  }
  if (!hasFormula) return false;
  pushText(state, "paragraph", "p", state.getLines(first, line, state.blkIndent, false).trim(), first, line);
  state.line = line;
  return true;
}

/** What follows a `$$` that this line leaves open. */
function afterOpening(line: string): string | undefined {
  if (!line.includes("$$")) return undefined;
  const parts = line.replace(/\\[\\$`]|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, " ").split("$$");
  return parts.length % 2 ? undefined : parts.at(-1);
}

/** The line of the `$$` that closes a formula which starts with `tex`. A stray `$$` has none, and swallows nothing. */
function closingLine(state: StateBlock, opening: number, tex: string, end: number): number | undefined {
  const standsAlone = lineAt(state, opening).trimEnd() === "$$";
  const mayHaveGaps = standsAlone || /^\s*\\begin/.test(tex) || (!tex.trim() && !state.isEmpty(opening + 1));
  for (let line = opening + 1; line < Math.min(end, opening + LONGEST); line++) {
    const words = lineAt(state, line);
    if (state.isEmpty(line)) {
      // After a gap, a `$$` with something below or beside it opens the next formula.
      const next = lineAt(state, line + 1).trimEnd();
      const opens = next.startsWith("$$") && (next !== "$$" || (line + 2 < end && !state.isEmpty(line + 2)));
      if (!mayHaveGaps || opens) return undefined;
    } else if (/^(?:```|~~~)/.test(words) || (!standsAlone && words.includes("`"))) return undefined;
    else if (words.trimEnd() === "$$") return line;
    else if (indentOf(state, line) < 0 && interrupts(state, "blockquote", line, end)) return undefined;
    // A line with a whole formula of its own closes none.
    else if (words.includes("$$")) return /^(?:[^$]*\s)?\$\$\S.*\$\$/.test(words) ? undefined : line;
  }
  return undefined;
}
