import type { StateBlock } from "markdown-it";

/** A line, less its indentation and the marks of the lists and quotes around it. */
export const lineAt = ({ src, bMarks, tShift, eMarks }: StateBlock, line: number) =>
  src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);

/** Below zero for a line that has left the list item or the quote. */
export const indentOf = (state: StateBlock, line: number) => (state.sCount[line] ?? 0) - state.blkIndent;

/** Whether `line` is blank, or starts a block that ends one of this `kind`. */
export function interrupts(state: StateBlock, kind: "paragraph" | "blockquote", line: number, end: number): boolean {
  if (line >= end || state.isEmpty(line)) return true;
  if (indentOf(state, line) > 3 || state.sCount[line] === -1) return false;
  const { parentType } = state;
  state.parentType = kind;
  const found = state.md.block.ruler.getRules(kind).some((rule) => rule(state, line, end, true));
  state.parentType = parentType;
  return found;
}

/** Adds an element that holds inline Markdown. */
export function pushText(state: StateBlock, name: string, tag: string, content: string, line: number, end = line + 1) {
  const opening = state.push(`${name}_open`, tag, 1);
  opening.map = [line, end];
  Object.assign(state.push("inline", "", 0), { content, children: [] });
  state.push(`${name}_close`, tag, -1);
  return opening;
}
