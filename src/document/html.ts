import type { ElementContent, Root } from "hast";
import { raw as parseRaw } from "hast-util-raw";
import { defaultSchema, type Schema, sanitize } from "hast-util-sanitize";
import { checkNesting } from "../limits.js";
import type { Place } from "../problems.js";
import type { ParseOptions } from "./document.js";
import type { Draft } from "./draft.js";
import { eachElement } from "./tree.js";
import { closeUnclosed } from "./unclosed.js";

const SCHEMA: Schema = {
  ...defaultSchema,
  clobber: [],
  strip: ["script", "style"],
  tagNames: [
    ...(defaultSchema.tagNames ?? []),
    ..."abbr aside audio caption cite col colgroup figcaption figure mark nav small time u video".split(" "),
  ],
  attributes: {
    "*": [
      ...(defaultSchema.attributes?.["*"] ?? []).filter((name) => name !== "action"),
      "className",
      "role",
      "ariaHidden",
      "ariaLabel",
      "data*",
    ],
    a: ["href"],
    blockquote: ["cite"],
    ol: ["type"],
    input: [["type", "checkbox"], "disabled"],
    ...Object.fromEntries(["img", "audio", "video", "source"].map((name) => [name, ["src", "controls", "poster"]])),
  },
  protocols: {
    ...defaultSchema.protocols,
    href: ["http", "https", "ftp", "mailto", "tel", "irc", "ircs", "xmpp"],
    poster: ["http", "https"],
  },
};

/**
 * Parses the author's own HTML into the tree as a browser would. An unclosed tag then cannot swallow the theme,
 * comments can be dropped, and the files that it names are found like any others.
 */
export function absorbHtml(
  nodes: ElementContent[],
  where: Place,
  draft: Draft,
  options: ParseOptions,
): ElementContent[] {
  closeUnclosed(nodes);
  // An image stands as a link until it is found, and HTML has no link inside a link.
  eachElement(nodes, (element) => {
    const use = draft.references[Number(element.properties.dataRef)]?.use;
    if (use === "show" && element.tagName === "a") element.tagName = "span";
  });
  const parsed = parseRaw({ type: "root", children: nodes }, { passThrough: [] }) as Root;
  parsed.children = tidy(parsed.children as ElementContent[], 0, where);
  return ((options.sanitize ? sanitize(parsed, SCHEMA) : parsed) as Root).children as ElementContent[];
}

function tidy(nodes: ElementContent[], depth: number, where: Place): ElementContent[] {
  // A level of Org or Markdown nesting may take three elements.
  checkNesting(Math.floor(depth / 4), where);
  return nodes.filter((node) => {
    node.position = undefined;
    if (node.type === "element") node.children = tidy(node.children, depth + 1, where);
    if (node.type === "element" && node.content)
      node.content.children = tidy(node.content.children as ElementContent[], depth + 1, where);
    return node.type === "element" || node.type === "text";
  });
}
