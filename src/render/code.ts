import type { Element, ElementContent } from "hast";
import { eachElement, raw, textOf } from "../document/tree.js";
import { toHtml } from "./html.js";
import { typeset } from "./typeset.js";

/** Highlights each piece of code that names its language. */
export async function highlightCode(nodes: ElementContent[]): Promise<void> {
  const found: [Element, string][] = [];
  eachElement(nodes, (element) => {
    const classes = element.tagName === "code" ? [element.properties.className].flat() : [];
    const language = classes.map((name) => /^language-(.+)/.exec(String(name))?.[1]).find(Boolean);
    if (language && element.children.every(({ type }) => type === "text")) found.push([element, language]);
  });
  for (const [element, language] of found) {
    const code = textOf(element.children);
    const key = `code ${language} ${code}`;
    const html = typeset.get(key) ?? toHtml((await import("./highlight.js")).highlight(code, language) ?? []);
    typeset.set(key, html);
    if (html) element.children = [raw(html)];
  }
}
