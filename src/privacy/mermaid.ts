import type { Node, Position } from "../syntax/tree.js";
import { cutMatches } from "./parts.js";

/** `%%{…}%%` is a setting. */
const SETTING = String.raw`%%\{.*?\}%%`;
/** A quoted label, which may say "100%% sure". */
const LABEL = String.raw`[[({|]"[^"\n]*"[\])}|]`;
const OWN_LINE = String.raw`^[ \t]*%%(?!\{.*?\}%%)[^\n]*\n?`;
const AFTER_TEXT = String.raw`[ \t]*%%(?!\{.*?\}%%)[^\n]*`;
const COMMENT = new RegExp(`${SETTING}|${LABEL}|(?<hidden>${OWN_LINE}|${AFTER_TEXT})`, "gms");

/** A diagram's comments go whether it can be drawn or not. */
export function mermaidComments(node: Node): Position[] {
  return node.type === "code" && node.language?.toLowerCase() === "mermaid" ? cutMatches(node, COMMENT) : [];
}
