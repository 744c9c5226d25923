import { parseEdn } from "./settings.js";

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const vector = (depth: number): string => String.raw`\[(?:[^\]["]|${STRING}${depth ? `|${vector(depth - 1)}` : ""})*\]`;

/** HTML written as Clojure data, like `[:a {:href "…"} "text"]`. */
export const HICCUP = new RegExp(String.raw`(?=\[:[a-z][\w.#-]*[\s\]])${vector(6)}`, "uy");

const escaped = (value: unknown) => String(value).replace(/["&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Undefined if the text is not Hiccup after all. */
export function htmlOfHiccup(text: string): string | undefined {
  try {
    return htmlOf(parseEdn(text));
  } catch {
    return undefined;
  }
}

function htmlOf(node: unknown): string {
  if (!Array.isArray(node)) return typeof node === "object" ? "" : escaped(node);
  const [head, ...rest] = node;
  const tag = /^[a-z][a-z\d]*/i.exec(typeof head === "string" ? head : "")?.[0];
  if (!tag) return node.map(htmlOf).join("");
  const attributes = Object.entries(Array.isArray(rest[0]) || typeof rest[0] !== "object" ? {} : (rest[0] ?? {}))
    .filter(([name, value]) => /^[a-z-]+$/.test(name) && typeof value !== "object")
    .map(([name, value]) => ` ${name}="${escaped(value)}"`);
  const end = /^(?:br|hr|img|input|source)$/.test(tag) ? "" : `</${tag}>`;
  return `<${tag}${attributes.join("")}>${rest.map(htmlOf).join("")}${end}`;
}
