import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { Words } from "../config/words.js";
import { eachElement, isHeading, lineOf, mapElements } from "../document/tree.js";
import { fragmentOf } from "../links/routes.js";
import { addMarginNotes } from "./margin-notes.js";
import { MENTION } from "./mentions.js";

/** What a page needs and a feed does not: margin notes, links on headings, and wide things that scroll, by keyboard too. */
export function decorate(body: ElementContent[], words: Words): ElementContent[] {
  addMarginNotes(body);
  closeGapsInOutline(body);
  return mapElements(body, (element) => {
    const { tagName, properties, children } = element;
    if (isHeading(element) && properties.id) {
      children.push(h("a.anchor", { dataUi: "", href: fragmentOf(String(properties.id)), ariaLabel: words.link }));
    }
    const box = children[0]?.type === "element" && children[0].tagName === "input" ? children[0] : undefined;
    if (box?.properties.type === "checkbox")
      box.properties.ariaLabel ??= lineOf(children).slice(0, 80).toWellFormed() || "…";
    // An empty corner heads nothing.
    if (tagName === "th" && !children.length) properties.role = "cell";
    if (tagName === "img") properties.loading ??= "lazy";
    // The author's own HTML may leave a frame nameless.
    if (tagName === "iframe") properties.title ??= URL.parse(String(properties.src))?.hostname || "…";
    if (tagName === "pre") properties.tabIndex ??= 0;
    return tagName === "table" ? [h("div.scrolls", { tabIndex: 0 }, element)] : undefined;
  });
}

/** A heading that skips a level looks as written, but a screen reader is told of no gap. The title is the first level. */
function closeGapsInOutline(body: ElementContent[]): void {
  let above: number[] = [];
  eachElement(body, ({ tagName, properties }) => {
    const level = Number(/^h([2-6])$/.exec(tagName)?.[1]);
    if (!level) return;
    above = [...above.filter((outer) => outer < level), level];
    if (above.length + 1 < level) properties.ariaLevel ??= above.length + 1;
  });
}

/** A feed's reader has no stylesheet of ours, and no page to resolve addresses against. */
export function forFeed(body: ElementContent[], pageUrl: string): ElementContent[] {
  const absolute = (url: string) => URL.parse(url, pageUrl)?.href ?? url;
  return mapElements(body, ({ tagName, properties }) => {
    if (properties.dataUi !== undefined || tagName === "script" || tagName === "style") return [];
    for (const name of ["href", "src", "poster"])
      if (properties[name]) properties[name] = absolute(String(properties[name]));
    if (String(properties.id).startsWith(MENTION)) properties.id = undefined;
    // Readers differ on these, and `src` is enough.
    properties.srcSet = properties.sizes = undefined;
    return undefined;
  });
}
