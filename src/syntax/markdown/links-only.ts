import { type Line, placeOfLines, sliceLine } from "../lines.js";
import type { Node } from "../tree.js";
import { visit } from "../walk.js";
import { type MarkdownSyntax, readerOf } from "./index.js";

function isLink(node: Node): boolean {
  if (node.type === "link") return node.form !== "bare" || /^https?:/i.test(node.url);
  return node.type === "wikilink" || node.type === "image" || node.type === "mention" || node.type === "macro";
}

/** Reads a value of the front matter, where nothing is markup but links. */
export function readLinks(written: Line, syntax: MarkdownSyntax): Node[] {
  const line = { ...written, text: written.text.replaceAll("\n", " "), column: 1 };
  const nodes: Node[] = [];
  let done = 0;
  function addText(to: number): void {
    const part = sliceLine(line, done, to);
    if (part.text) nodes.push({ type: "text", value: part.text, ...placeOfLines(part) });
  }

  visit(readerOf(syntax).objects([line]), (node) => {
    if (!isLink(node)) return true;
    addText(node.position.start.column - 1);
    nodes.push(node);
    done = node.position.end.column - 1;
    return false;
  });
  addText(line.text.length);
  return nodes;
}
