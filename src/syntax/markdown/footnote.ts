import type { StateBlock } from "markdown-it";
import { indentOf, lineAt } from "./block-state.js";

/** `[^label]: text`, and what is indented below it. */
export function footnote(state: StateBlock, line: number, end: number, silent: boolean): boolean {
  const [marker, label] = /^\[\^([^\s[\]`]{1,999})\]:[ \t]*/.exec(lineAt(state, line)) ?? [];
  if (!marker || !label || indentOf(state, line) > 3) return false;
  if (silent) return true;
  const token = state.push("footnote_definition", "", 1);
  token.meta = { label: label.toLowerCase() };
  (state.env.footnotes as Set<string>).add(label.toLowerCase());

  const [begin = 0, shift = 0, count = 0] = [state.bMarks[line], state.tShift[line], state.sCount[line]];
  [state.bMarks[line], state.tShift[line]] = [begin + shift + marker.length, 0];
  state.sCount[line] = state.blkIndent += 4;
  state.md.block.tokenize(state, line, end);
  state.blkIndent -= 4;
  [state.bMarks[line], state.tShift[line], state.sCount[line]] = [begin, shift, count];
  token.map = [line, state.line];
  state.push("footnote_end", "", -1);
  return true;
}
