import MarkdownIt, { type StateBlock } from "markdown-it";
import type { SpanRow } from "../extension.js";
import { extensionBlock } from "./added-rules.js";
import { lineAt } from "./block-state.js";

type Rule = (state: StateBlock, line: number, end: number, silent: boolean) => boolean;

/** These run to an end of their own, and what they hold is never Markdown. */
const OPAQUE = /<!--|<(?:pre|script|style|textarea)\b/i;
const CLOSING_TAG = /^\s*\{\{[<%]\s*\//;

/** The line that closes a shortcode which was opened above `first`, if it comes before any other shortcode. */
function closingLine(state: StateBlock, first: number, end: number): number | undefined {
  for (let line = first; line < end && !state.isEmpty(line); line++) {
    const text = lineAt(state, line);
    if (CLOSING_TAG.test(text) && extensionBlock(state, line, end, true)) return line;
    if (OPAQUE.test(text) || text.includes("{{")) return undefined;
  }
  return undefined;
}

/** markdown-it's rule for HTML, but where a dialect reads shortcodes, the HTML inside one ends with it. */
export function htmlBlockRule(): Rule {
  const { ruler } = new MarkdownIt().block;
  ruler.enableOnly("html_block");
  const [htmlBlock] = ruler.getRules("") as [Rule];
  return (state, line, end, silent) => {
    const mayEndEarly = !silent && (state.env.blocks as SpanRow[]).length > 0 && /^\s*</.test(lineAt(state, line));
    return htmlBlock(state, line, mayEndEarly ? (closingLine(state, line, end) ?? end) : end, silent);
  };
}
