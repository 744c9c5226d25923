import type { ElementContent } from "hast";
import { isBlock, isHeading, isWording, leafText, lineOf, squeeze } from "../document/tree.js";

/** The words from one place that a link can lead to, up to the next. The top of the page has no id. */
export type Section = [id: string, heading: string, text: string];

/** A body's words, formulas included, cut at each heading and each footnote. */
export function sectionsOf(body: ElementContent[]): Section[] {
  let last: Section = ["", "", ""];
  const sections = [last];
  function start(id: unknown, heading: string): void {
    last = [String(id).toWellFormed(), heading, ""];
    sections.push(last);
  }
  function read(nodes: ElementContent[], inFootnotes: boolean): void {
    for (const node of nodes) {
      if (node.type !== "element") last[2] += leafText(node);
      else if (!isWording(node)) continue;
      else if (isHeading(node) && node.properties.id) start(node.properties.id, lineOf(node.children));
      else {
        const { id, role } = node.properties;
        if (inFootnotes && node.tagName === "li" && id) start(id, "");
        // A diagram's labels are `text` elements.
        const gap = isBlock(node) || /^(?:text|tspan)$/.test(node.tagName) ? " " : "";
        last[2] += gap;
        read(node.children, inFootnotes || role === "doc-endnotes");
        last[2] += gap;
      }
    }
  }
  read(body, false);
  return sections.map(([id, heading, text]) => [id, heading, squeeze(text)]);
}
