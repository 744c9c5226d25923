import { dirname, join, relative } from "node:path";
import type { SpanRow } from "../../syntax/extension.js";
import type { Root } from "../../syntax/tree.js";
import { visit } from "../../syntax/walk.js";
import type { DialectContext, Filter, FolderRule, MarkdownPage } from "../dialect.js";
import { tablesIn } from "../settings-data.js";

/** What Digital Garden's export writes in the place of Obsidian's own syntax. */
export const EXPORTED_SPANS: SpanRow[] = [
  {
    starts: "{",
    pattern: /\{ #([a-z\d-]+)\}(?=[ \t]*(?:\n|$))/iy,
    node: ({ 1: id, input, index }) => ({
      type: "text",
      value: `${/\S/.test(input[index - 1] ?? "") ? " " : ""}^${id}`,
    }),
  },
  {
    starts: "{",
    pattern: /(?<=^|\n)\{ ?\.block-language-\w+ ?\}(?=\n|$)/iy,
    node: () => ({ type: "text", value: "" }),
  },
];

const IMAGES = "/img/user/";

/** The export keeps its images beside the notes folder. */
export function mendImagePaths(tree: Root, { file }: MarkdownPage, { config }: DialectContext): void {
  const folder = relative(dirname(file), join(config.notes, "..", IMAGES)).replaceAll("\\", "/");
  visit(tree.children, (node) => {
    if ((node.type === "image" || node.type === "link") && node.url.startsWith(IMAGES))
      node.url = `${encodeURI(folder)}/${node.url.slice(IMAGES.length)}`;
  });
}

/** `customFilters`. A replacement of the author's is not made: what it would replace is left out. */
export function readFilters(text: string): FolderRule[] {
  const filters = tablesIn(JSON.parse(text || "{}")?.customFilters).flatMap(({ pattern, flags, replace }): Filter[] => {
    if (!pattern) return [];
    const groups = [...String(replace ?? "").matchAll(/\$(&|\d\d?)/g)].map(([, name]) => Number(name) || 0);
    // Each match is left out, even where the tool would stop at the first.
    const allFlags = [...new Set(`${flags ?? ""}gd`.replace("y", ""))].join("");
    const why = `Digital Garden's filter ${pattern} matches it`;
    return [{ pattern: new RegExp(String(pattern), allFlags), keeps: groups, why }];
  });
  return filters.length ? [{ filters }] : [];
}
