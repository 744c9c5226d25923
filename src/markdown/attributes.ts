import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Draft } from "../document/draft.js";
import { isBlock, text } from "../document/tree.js";
import { ATTRIBUTES } from "./handlers.js";

const isElement = (node: ElementContent | undefined): node is Element => node?.type === "element";
const isBlank = (node: ElementContent | undefined) => node?.type === "text" && !node.value.trim();

/**
 * Gives each `{: .class #id key=value}` to its element, as kramdown does: to the span that it touches, else to the block
 * that it ends, or, as a paragraph of its own, to the block before. On a line of its own it is the whole list's or quote's.
 */
export function applyAttributes(parent: Element, draft: Draft, above: Element[] = []): void {
  const give = (element: Element, mark: Element) => {
    const written = String(mark.properties.written).slice(2, -1);
    for (const [, sign, name = "", quoted, single, bare] of written.matchAll(
      /([.#]?)([\w:-]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/g,
    )) {
      const { properties } = element;
      const value = sign ? name : (quoted ?? single ?? bare ?? "");
      if (sign === "." || name === "class")
        properties.className = [properties.className ?? [], value.split(" ")].flat() as string[];
      else if (sign === "#" || name === "id") properties.id = draft.ids.claim(value);
      else if (!/^(?:on|href$|src|data-(?:ref|aside|slot)$)/i.test(name))
        Object.assign(properties, h("span", { [name]: value }).properties);
    }
  };

  const kept: ElementContent[] = [];
  for (const [at, node] of parent.children.entries()) {
    const before = kept.at(-1);
    const [only, ...more] = isElement(node) && node.tagName === "p" ? node.children : [];
    const block = only && kept.findLast(isElement);
    if (isElement(only) && only.tagName === ATTRIBUTES && !more.length && block) give(block, only);
    else if (!isElement(node) || node.tagName !== ATTRIBUTES) {
      if (isElement(node)) applyAttributes(node, draft, [parent, ...above]);
      kept.push(node);
    } else if (isElement(before) && !isBlock(before)) give(before, node);
    else if (parent.children.slice(at + 1).every((next) => isBlank(next) || isBlock(next))) {
      const isOwnLine = before?.type === "text" && before.value.endsWith("\n");
      const outer = [parent, ...above].find(({ tagName }) => /^(?:[ou]l|blockquote)$/.test(tagName));
      give((isOwnLine && outer) || parent, node);
      if (before?.type === "text") before.value = before.value.trimEnd();
    } else kept.push(text(String(node.properties.written)));
  }
  parent.children = kept;
}
