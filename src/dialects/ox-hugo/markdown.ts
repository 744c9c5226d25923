import { type Line, linesOf } from "../../syntax/lines.js";
import { readerOf } from "../../syntax/markdown/index.js";
import type { Handlers, Node } from "../../syntax/tree.js";
import { handle, mapNodes, nodeAt, textAt } from "../../syntax/walk.js";
import type { Expanding } from "../dialect.js";

// A post can hand Markdown straight to Hugo.

export const BACKENDS = ["hugo", "md", "markdown"];

export function readMarkdownInside(node: Node, { file }: Expanding): void {
  if (node.type !== "export" || !BACKENDS.includes(node.backend) || node.children) return;
  const { line, column } = node.at ?? node.position.start;
  const lines: Line[] = linesOf(node.value.replace(/\n$/, ""), line, node.file);
  (lines[0] as Line).column = column;
  const reader = readerOf({ file });
  node.children = node.form === "snippet" ? reader.objects(lines) : reader.elements(lines);
  node.value = "";
}

/** Markdown's nodes that Org does not have, or has in another form. */
const AS_ORG: Handlers<undefined, Node[]> = {
  headline: (node) => [
    nodeAt(node, {
      type: "paragraph",
      children: [nodeAt(node, { type: "emphasis", tag: "strong", children: node.children })],
    }),
  ],
  link: (node) => [
    node.form === "markdown" ? { ...node, form: "bracket" } : { ...node, url: node.url.replace(/^www\./, "http://$&") },
  ],
  image: (node) => [nodeAt(node, { type: "link", form: "bracket", url: node.url, children: [] })],
  code: (node) => [{ ...node, name: "src", params: "", isIncluded: true }],
  latex: (node) => [
    node.display === "block" ? nodeAt(node, { type: "paragraph", children: [{ ...node, display: "display" }] }) : node,
  ],
  "table.row": (node) => (node.isHead ? [node, nodeAt(node, { type: "table.hr", value: "" })] : [node]),
  newline: (node) => [textAt(node, "\n")],
  tag: (node) => [textAt(node, node.value)],
  checkbox: (node) => [textAt(node, node.checked ? "[x]" : "[ ]")],
  wikilink: (node) => [textAt(node, `[[${node.value}`), ...node.children, textAt(node, "]]")],
};

export const asOrg = (nodes: Node[]) => mapNodes(nodes, (node) => handle(AS_ORG, node, undefined));
