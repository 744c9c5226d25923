import { indentOf } from "../lines.js";

export const DISPLAY_ENVIRONMENT = String.raw`(?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath)\*?`;
const DELIMITER = new RegExp(String.raw`\$\$|\\[[\]\\]|\\(?:begin|end)\{${DISPLAY_ENVIRONMENT}\}`, "g");
export const MOST_LINES = 100;

/** What would close the display math that is still open after `text`, given what would have closed it before. */
export function closerAfter(text: string, awaited: string | undefined): string | undefined {
  let closer = awaited;
  for (const delimiter of text.match(DELIMITER) ?? []) {
    if (closer) closer = delimiter === closer ? undefined : closer;
    else if (/^(?:\$|\\\[|\\begin)/.test(delimiter)) closer = delimiter.replace("[", "]").replace("begin", "end");
  }
  return closer;
}

/**
 * Whether the first of `lines` is inside display math that `closer` ends. Emacs takes a formula's `- x` for an item and its
 * `|x|` for a table. A blank line, a keyword or the end of the item at `indent` still ends the paragraph.
 */
export function isInFormula(lines: string[], closer: string, indent = -1): boolean {
  for (const text of lines) {
    if (/^\s*(?:#|\[fn:|$)/.test(text) || indentOf(text) <= indent) return false;
    // Two dollar signs after other text may well be a price.
    if (text.includes(closer)) return closer !== "$$" || text.trimStart().startsWith(closer);
  }
  return false;
}
