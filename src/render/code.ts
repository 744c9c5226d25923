import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { eachElement, raw, text, textOf } from "../document/tree.js";
import { toHtml } from "./html.js";
import { typeset } from "./typeset.js";

/** Highlights each piece of code that names its language, and marks the lines that its `data-marked` lists. */
export async function highlightCode(nodes: ElementContent[]): Promise<void> {
  const found: Element[] = [];
  eachElement(nodes, (element) => {
    if (element.tagName === "code" && element.children.every(({ type }) => type === "text")) found.push(element);
  });
  for (const element of found) {
    const { className, dataMarked, ...others } = element.properties;
    const language = [className]
      .flat()
      .map((name) => /^language-(.+)/.exec(String(name))?.[1])
      .find(Boolean);
    if (!language && !dataMarked) continue;
    const html = await htmlOf(textOf(element.children), language, String(dataMarked ?? ""));
    if (html) element.children = [raw(html)];
    if (dataMarked) element.properties = { className, ...others };
  }
}

/** Empty if the code stays as it is. */
async function htmlOf(code: string, language: string | undefined, marked: string): Promise<string> {
  const key = `code ${language} ${marked} ${code}`;
  const known = typeset.get(key);
  if (known !== undefined) return known;
  const tokens = language ? (await import("./highlight.js")).highlight(code, language) : undefined;
  const html = toHtml(marked ? markLines(tokens ?? [text(code)], marked) : (tokens ?? []));
  typeset.set(key, html);
  return html;
}

/** `marked` is like `1,3-5`. */
function markLines(tokens: ElementContent[], marked: string): ElementContent[] {
  const ranges = marked.split(",").map((range) => range.split("-").map(Number));
  const isMarked = (number: number) => ranges.some(([from = 0, to = from]) => from <= number && number <= to);
  return linesOf(tokens).flatMap((line, at) => (line.length && isMarked(at + 1) ? h("mark.line", line) : line));
}

/** Each line with its end. A token of several lines, such as a comment, is split. */
function linesOf(nodes: ElementContent[]): ElementContent[][] {
  const lines: ElementContent[][] = [[]];
  for (const node of nodes) {
    for (const [at, part] of partsOf(node).entries()) {
      if (at > 0) lines.push([]);
      if (part) lines.at(-1)?.push(part);
    }
  }
  return lines;
}

/** What a node has on each of its lines. */
function partsOf(node: ElementContent): (ElementContent | undefined)[] {
  if (node.type === "element")
    return linesOf(node.children).map((children) => (children.length ? { ...node, children } : undefined));
  return node.value
    .split("\n")
    .map((line, at, all) => (at < all.length - 1 ? `${line}\n` : line))
    .map((line) => (line ? text(line) : undefined));
}
