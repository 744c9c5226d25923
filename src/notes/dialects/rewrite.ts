import type { Line } from "../note.js";

/** A pattern, and what takes the place of a match; with nothing, it stays. Backreferences must have names. */
export type Rule<State> = [RegExp, ((match: string[], at: Line, state: State) => string | undefined)?];

/**
 * Returns a function that rewrites lines in one pass, each place by the first rule that fits. Patterns ignore case
 * and may span lines. Every line that comes out has the number of the line that it came from.
 */
export function rewriter<State>(rules: Rule<State>[]) {
  const any = new RegExp(rules.map(([{ source }]) => source).join("|"), "gimu");
  const each = rules.map(([{ source }, replace]) => ({ pattern: new RegExp(source, "yimu"), replace }));

  function replacementAt(text: string, index: number, line: Line, state: State): string | undefined {
    for (const { pattern, replace } of each) {
      pattern.lastIndex = index;
      const match = pattern.exec(text);
      if (match) return replace?.(match, line, state);
    }
    return undefined;
  }

  return (lines: Line[], state: State): Line[] => {
    const text = joined(lines);
    const result = lines.slice(0, 1).map((line) => ({ ...line, text: "" }));
    let [at, done] = [0, 0];
    function emit(written: string, part = written): void {
      const last = at + written.split("\n").length - 1;
      for (const [index, piece] of part.split("\n").entries()) {
        if (index) result.push({ ...(lines[Math.min(at + index, last)] as Line), text: piece });
        else (result.at(-1) as Line).text += piece;
      }
      at = last;
      // What follows a line that was taken out whole stands on a later line.
      if (!result.at(-1)?.text) Object.assign(result.at(-1) as Line, { ...lines[at], text: "" });
    }
    for (const { 0: written, index } of text.matchAll(any)) {
      emit(text.slice(done, index));
      emit(written, replacementAt(text, index, lines[at] as Line, state));
      done = index + written.length;
    }
    if (lines.length) emit(text.slice(done));
    return result;
  };
}

export const joined = (lines: Line[]) => lines.map(({ text }) => text).join("\n");

/** A piece of text that starts on the line `at`. */
export const linesFrom = (text: string, at: Line): Line[] =>
  text.split("\n").map((part, index) => ({ ...at, text: part, line: at.line + index }));

/** Code, which no dialect looks into. */
export const ORG_CODE =
  /^[ \t]*#\+begin_(?<block>src|example)\b[\s\S]*?^[ \t]*#\+end_\k<block>|^[ \t]*: .*|(?<![^\s('"{-])(?<mark>[=~])\S(?:.{0,300}?\S)??\k<mark>(?=[\s.,:!?;'")}[-]|$)/;
export const FENCE = /^[ \t]*(?<fence>`{3,}(?=[^`\n]*$)|~{3,})(.*)\n([\s\S]*?)^[ \t]*\k<fence>[`~]*[ \t]*$/;
export const CODE_SPAN = /(?<!`)(?<ticks>`+)(?!`)[^\n]{1,2000}?(?<!`)\k<ticks>(?!`)/;
