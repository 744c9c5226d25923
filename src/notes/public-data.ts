import type { Config } from "../config/index.js";
import type { Data, DataLink, DataTable } from "../header.js";
import { type Filtered, withoutFiltered } from "../privacy/filters.js";
import { isReadableProperty } from "../privacy/properties.js";
import { publicText } from "../privacy/prune.js";
import type { FrontMatter } from "../syntax/front-matter.js";
import type { MarkdownSyntax } from "../syntax/markdown/index.js";
import { readLinks } from "../syntax/markdown/links-only.js";
import type { Node } from "../syntax/tree.js";
import { plainWords } from "../syntax/words.js";
import { holdsComment } from "./properties.js";

/** Queries get these from the header, which has no publishing tag. */
const FROM_THE_HEADER = /^(?:title|tags?|alias(?:es)?)$/i;

/** YAML's aliases can make a table that holds itself. */
const DEEPEST = 8;

const BETWEEN_ITEMS = "\u001f";

/** What queries may read of front matter: the public keys, less the comments and filtered text in their values. */
export function publicData(matter: FrontMatter, syntax: MarkdownSyntax, filtered: Filtered, config: Config): DataTable {
  function tableOf(table: object, path: string[], line: number, depth: number): DataTable {
    return Object.entries(table).flatMap(([key, value]): DataTable => {
      const isPlain = !holdsComment(key) && withoutFiltered(key, line, filtered) === key;
      const data = isPlain && dataOf(value, [...path, key], line, depth + 1);
      return data ? [[key, data]] : [];
    });
  }

  function dataOf(value: unknown, path: string[], line: number, depth: number): Data | undefined {
    if (value === null || depth > DEEPEST) return undefined;
    const isReadable = isReadableProperty(path.join("."), "markdown", config);
    if (isScalar(value)) return isReadable ? (textsOf([value], line)[0] ?? { text: [] }) : undefined;
    if (!Array.isArray(value)) {
      const table = tableOf(value as object, path, line, depth);
      return table.length ? { table } : undefined;
    }
    const list =
      isReadable && value.every(isScalar)
        ? textsOf(value, line)
        : value.flatMap((item) => dataOf(item, path, line, depth + 1) ?? []);
    return isReadable || list.length ? { list } : undefined;
  }

  /** A comment may reach from one item of a list into another, as it does where the page shows them. */
  function textsOf(values: unknown[], line: number): Data[] {
    const written = values.map((value) => withoutFiltered(asText(value), line, filtered));
    const items = publicText(written.join(BETWEEN_ITEMS), "markdown").split(BETWEEN_ITEMS);
    return items
      .map((item) => item.trim())
      .filter((item) => !/^(?:|~|null)$/.test(item))
      .map((text) => ({ text: text.includes("[") ? readLinks({ text, line }, syntax).map(partOf) : [text] }));
  }

  return Object.entries(matter.data ?? {}).flatMap(([key, value]) => {
    const field = matter.fields.get(key.toLowerCase());
    return field && !FROM_THE_HEADER.test(key) ? tableOf({ [key]: value }, [], field.line, 0) : [];
  });
}

const isScalar = (value: unknown) => typeof value !== "object" || value instanceof Date;

const asText = (value: unknown) => (value instanceof Date ? value.toISOString() : String(value));

function partOf(node: Node): string | DataLink {
  if (node.type === "text") return node.value;
  const words = plainWords([node]);
  if (node.type === "wikilink") {
    const [name = "", label] = node.value.split(/\\?\|/);
    const isLabelled = label !== undefined;
    return { name, words: words + plainWords(node.children), isLabelled, isEmbed: node.isEmbed };
  }
  if (node.type === "mention") return { name: node.name, words, isLabelled: node.children.length > 0, isEmbed: false };
  if (node.type !== "link" && node.type !== "image") return words;
  const isEmbed = node.type === "image";
  if (!/^https?:/i.test(node.url)) return { name: node.url, words, isLabelled: true, isEmbed };
  return words === node.url ? words : `${isEmbed ? "!" : ""}[${words}](${node.url})`;
}
