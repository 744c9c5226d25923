import type { Node, Root } from "../syntax/tree.js";
import { isElement } from "../syntax/walk.js";
import { type Piece, proseOf } from "./prose.js";

/** A line of public text, without its markup. */
export interface Run {
  file: string;
  line: number;
  text: string;
}

/** All the text of a public tree, addresses and code included, by the lines that it stands on. */
export function runsOf(tree: Root, page: string): Run[] {
  const runs: Run[] = [];
  for (const piece of proseOf(tree.children).pieces) {
    const { node, role, kind, text } = piece;
    const last = runs.at(-1);
    if (role !== "field" && last && isElement(node)) last.text += " ";
    if (role !== "field" || text === "\n") continue;

    const file = node.file ?? page;
    const first = firstLineOf(piece);
    // An address is no part of the words beside it.
    for (const [at, part] of (kind === "address" ? ` ${text} ` : text).split("\n").entries()) {
      const line = isIncluded(node) ? node.position.start.line : Math.min(first + at, node.position.end.line);
      if (!at && last?.line === line && last.file === file) last.text += part;
      else runs.push({ file, line, text: part });
    }
  }
  return runs;
}

/** Code from another file stands where it is asked for. */
const isIncluded = (node: Node) => node.type === "code" && node.isIncluded;

/** The text of a block starts below its first line. */
function firstLineOf({ node, field, offset }: Piece): number {
  const { line } = node.position.start;
  if (field !== "value" || !("value" in node)) return line;
  const isBelow = node.type === "code" && node.name !== "fixed-width" && node.name !== "indented";
  return line + Number(isBelow) + (offset ? node.value.slice(0, offset).split("\n").length - 1 : 0);
}
