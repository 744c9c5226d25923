import { dirname, join } from "node:path";
import type { Element, ElementContent, Root } from "hast";
import { raw as parseRaw } from "hast-util-raw";
import { defaultSchema, type Schema, sanitize } from "hast-util-sanitize";
import { resolveFrom } from "../files/paths.js";
import { checkNesting } from "../limits.js";
import type { Place } from "../problems.js";
import type { ParseOptions } from "./document.js";
import type { Draft } from "./draft.js";
import { eachElement, raw } from "./tree.js";
import { decodePath, hasScheme } from "./urls.js";

const FORMATTING = /<(\/?)(b|big|code|em|font|i|s|small|strike|strong|tt|u)(?=[\s>])/gi;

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
  eachElement(nodes, closeFormatting);
  const parsed = parseRaw({ type: "root", children: nodes }, { passThrough: [] }) as Root;
  parsed.children = tidy(parsed.children as ElementContent[], 0, where);
  const { children } = (options.sanitize ? sanitize(parsed, SCHEMA) : parsed) as { children: ElementContent[] };
  eachElement(children, (element) => {
    if (element.properties.dataRef === undefined) referToUrl(element, where, draft, options);
  });
  return children;
}

/** A browser carries an unclosed `<b>` or `<i>` on to the page's end. It ends with its paragraph instead. */
function closeFormatting({ tagName, children }: Element): void {
  if (tagName !== "p" && tagName !== "li") return;
  const open: string[] = [];
  for (const node of children as { type: string; value?: string }[]) {
    for (const [, closes, name = ""] of (node.type === "raw" && node.value?.matchAll(FORMATTING)) || []) {
      if (!closes) open.push(name);
      else if (open.includes(name)) open.splice(open.lastIndexOf(name), 1);
    }
  }
  for (const name of open.reverse()) children.push(raw(`</${name}>`));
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

function referToUrl({ tagName, properties }: Element, where: Place, draft: Draft, { notes }: ParseOptions): void {
  const written = tagName === "a" ? properties.href : /^(?:img|audio|video|source)$/.test(tagName) && properties.src;
  if (typeof written !== "string" || /^(?:$|[#?]|\/\/)/.test(written)) return;
  if (hasScheme(written) && !written.startsWith("file:")) return;
  const [url = "", fragment] = written.replace(/^file:(?:\/\/)?/, "").split("#");
  const path = decodePath(url);
  const paths = [resolveFrom(dirname(where.file), path), ...(path.startsWith("/") ? [join(notes, path)] : [])];
  const search = fragment ? { by: "id" as const, text: decodePath(fragment) } : undefined;
  const route = written.startsWith("/") ? path : undefined;
  properties.dataRef = draft.refer({
    ...where,
    target: { by: "path", paths, route },
    search,
    use: "attribute",
    written,
  });
}
