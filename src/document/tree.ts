import type { Element, ElementContent, Text } from "hast";
import { anyOf } from "../files/any-of.js";
import { wordsOfMathml } from "./mathml.js";

export const text = (value: string): Text => ({ type: "text", value });

/** HTML as the author wrote it, and the line that it starts on. */
export const raw = (value: string, line?: number) => ({ type: "raw", value, line }) as unknown as ElementContent;

export function hasClass(element: Element, name: string): boolean {
  const classes = element.properties.className;
  return Array.isArray(classes) && classes.includes(name);
}

export const isHeading = (node: ElementContent): node is Element =>
  node.type === "element" && /^h[1-6]$/.test(node.tagName);

/** Calls `visit` on each element, outer ones first. It returns false to pass over an element's children. */
export function eachElement(nodes: ElementContent[], visit: (element: Element) => unknown): void {
  for (const node of nodes) {
    if (node.type === "element" && visit(node) !== false) eachElement(node.children, visit);
  }
}

/** Rebuilds `nodes`, inner ones first. `replace` returns what takes an element's place, or nothing to keep it. */
export function mapElements(
  nodes: ElementContent[],
  replace: (element: Element) => ElementContent[] | undefined,
): ElementContent[] {
  const result: ElementContent[] = [];
  for (const node of nodes) {
    if (node.type !== "element") {
      result.push(node);
      continue;
    }
    node.children = mapElements(node.children, replace);
    const replacement = replace(node);
    if (!replacement) result.push(node);
    else for (const each of replacement) result.push(each);
  }
  return result;
}

const BLOCK_TAGS = `address article aside blockquote br caption dd dl dt details div figcaption figure h[1-6] hr li nav
  ol ul p pre section summary table td th tr`;
const BLOCK = new RegExp(`^${anyOf(BLOCK_TAGS)}$`);

export const isBlock = (node: ElementContent) => node.type === "element" && BLOCK.test(node.tagName);

/** Whether a reader meets the element's text as the author's words. */
export function isWording({ tagName, properties }: Element): boolean {
  const { dataUi, role } = properties;
  return (
    tagName !== "script" &&
    tagName !== "style" &&
    dataUi === undefined &&
    role !== "doc-noteref" &&
    role !== "doc-backlink"
  );
}

/** The words of a node that has no children: text, or a typeset formula. */
export function leafText(node: { type: string; value?: string }): string {
  if (node.type === "raw" && node.value?.startsWith("<math")) return wordsOfMathml(node.value);
  return node.type === "text" ? (node.value ?? "") : "";
}

/** The words of `nodes`, with blocks set apart by white space. */
export function textOf(nodes: ElementContent[], withFormulas = true): string {
  let result = "";
  for (const node of nodes) {
    if (node.type !== "element") result += withFormulas || node.type === "text" ? leafText(node) : " ";
    else if (isWording(node))
      result += isBlock(node) ? `\n${textOf(node.children, withFormulas)}\n` : textOf(node.children, withFormulas);
  }
  return result;
}

/** The words of `nodes` on one line. */
export const lineOf = (nodes: ElementContent[]) => squeeze(textOf(nodes));

export const squeeze = (words: string) => words.replace(/[ \t\n]{2,}|[\t\n]/g, " ").trim();
