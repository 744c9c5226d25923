import type { Element, ElementContent } from "hast";
import { anyOf } from "../files/any-of.js";
import { raw } from "./tree.js";

/** A browser carries these on past the paragraph's end. */
const FORMATTING = anyOf("a b big code em font i nobr s small strike strong tt u");
/** A browser shows nothing of what stands in these, or not as it is. */
const HIDING = anyOf(`audio canvas datalist dialog iframe math meter noembed noframes noscript object plaintext progress
  script select style svg template textarea title video xmp`);
const TAG = new RegExp(`<(/?)(?:(${FORMATTING})|(${HIDING}))(?=[\\s/>]|$)([^<>]*>)?`, "gi");

/** Closes what the author's HTML leaves open, so that it cannot change or swallow the rest of the page. */
export function closeUnclosed(nodes: ElementContent[]): void {
  // From the page's end, so that at each opening tag it is known whether a closing one is to come.
  const closers = new Map<string, number>();
  const visit = (children: ElementContent[], parent?: Element) => {
    const isRunning = /^(?:p|li|h\d|t[dh]|d[dt]|figure|figcaption|summary)$/.test(parent?.tagName ?? "");
    const formatting = parent?.tagName === "p" ? new Map<string, number>() : closers;
    for (const node of children.toReversed()) {
      if (node.type === "element") visit(node.children, node);
      if (node.type === "element" || node.type === "text") continue;
      for (const { 0: tag, 1: closes, 2: format, 3: hiding, index } of [...node.value.matchAll(TAG)].reverse()) {
        const name = (format ?? hiding ?? "").toLowerCase();
        const waiting = format ? formatting : closers;
        const count = waiting.get(name) ?? 0;
        if (closes || count) waiting.set(name, count + (closes ? 1 : -1));
        else if (format && isRunning) children.push(raw(`</${name}>`));
        else if (format) node.value += `</${name}>`;
        // "Use the <script> tag" is about a tag, and `<iframe src="…" />` was meant to be closed.
        else {
          const mended = tag.length === name.length + 2 ? `&lt;${tag.slice(1)}` : `${tag}</${name}>`;
          node.value = node.value.slice(0, index) + mended + node.value.slice(index + tag.length);
        }
      }
    }
  };
  visit(nodes);
}
