import { dirname, join } from "node:path";
import type { Element, ElementContent, Properties } from "hast";
import { h } from "hastscript";
import type { Reference, Search, Target } from "../document/document.js";
import { ownLink } from "../document/link-types.js";
import { text } from "../document/tree.js";
import { decodePath, hasScheme, isSafeUrl } from "../document/urls.js";
import { resolveFrom } from "../files/paths.js";
import type { Node } from "../notes/markdown/syntax/index.js";
import type { Place } from "../problems.js";
import type { Context } from "./context.js";

/** A file that is not a note. A note's name may have a dot too, as in "Node.js", so only known kinds count. */
const ATTACHMENT =
  /\.(?:a?png|jpe?g|gif|svg|webp|avif|bmp|ico|tiff?|hei[cf]|mp[34]|og[agv]|opus|wav|flac|m4[av]|aac|webm|mov|mkv|pdf|base|canvas)$/i;

/** `[[Note#Heading|text]]`, and the same after `!`. `marked` is the text, if it has markup. */
export function wikilink(written: string, marked: ElementContent[], where: Place, context: Context): ElementContent[] {
  const isEmbed = written.startsWith("!");
  // In a table the bar is escaped.
  const [link = "", ...labels] = written
    .slice(isEmbed ? 3 : 2, -2)
    .split(/\\?\|/)
    .map((part) => part.trim());
  const [name = "", ...parts] = link.split("#").map((part) => part.trim());
  const label = labels.join("|");
  const refer = (use: Reference["use"]) =>
    context.draft.refer({ ...where, ...destination(name, parts, where, context), use, written: link });

  if (isEmbed && ATTACHMENT.test(name)) return [h("a", { dataRef: refer("show"), ...sized(label) }, fileName(name))];
  // The folders above a note may be private.
  const standIn = [fileName(name), ...parts].filter(Boolean).join(" › ");
  const children = marked.length ? marked : [text(label || standIn)];
  return [h("a", { dataRef: refer(isEmbed ? "embed" : "link") }, children)];
}

/** Turns an `a` or an `img` into a reference, a link to the web, or plain text. */
export function link(element: Element, node: Node, context: Context): ElementContent[] {
  const where = context.placeOf(node);
  const isImage = element.tagName === "img";
  const { href, src, alt, ...rest } = element.properties;
  const written = String((isImage ? src : href) ?? "");
  const own = ownLink(decodePath(written), where, context.options, context.draft);
  const url = own ? (own.url ?? "") : written.replace(/^file:(?:\/\/)?/, "");
  const given = isImage ? { ...rest, ...sized(String(alt ?? "")) } : rest;
  const children = isImage || element.children.length ? element.children : own ? [text(own.text)] : [];

  if (isSafeUrl(url) || url.startsWith("//") || (isImage && /^data:image\/(?:png|jpeg|gif|webp|avif)[;,]/.test(url)))
    return [{ ...element, children, properties: isImage ? { src: url, alt: "", ...given } : { href: url, ...given } }];
  const id = /^(?:id|denote):(.+)/.exec(url)?.[1];
  if (!url || (hasScheme(url) && !id)) return isImage ? [text(String(given.alt ?? ""))] : children;

  const [name = "", ...parts] = url
    .replace(/\?[^#]*/, "")
    .split("#")
    .map(decodePath);
  const leads = id ? { target: { by: "id" as const, id } } : destination(name, parts, where, context);
  const use = !isImage ? "link" : /\.(?:md|org)$/i.test(name) ? "embed" : "show";
  const dataRef = context.draft.refer({
    ...where,
    ...leads,
    use,
    written: decodePath(url),
    untitled: !isImage && !children.length,
  });
  return [{ ...h("a", isImage ? fileName(name) : children), properties: { ...given, dataRef } }];
}

const fileName = (path: string) => path.replace(/.*\//, "");

/** `alt`, `300`, `300x200`, or `alt|300`. */
function sized(label: string): Properties {
  const [, words = label, width, height] = /^(?:(.*)\|)?\s*(\d{1,5})(?:x(\d{1,5}))?\s*$/s.exec(label) ?? [];
  const alt = width && words === label ? "" : words.trim();
  return { ...(alt && { alt }), ...(width && { width }), ...(height && { height }) };
}

function destination(
  name: string,
  parts: string[],
  where: Place,
  { options }: Context,
): { target: Target; search?: Search } {
  const search = searchOf(parts.filter(Boolean));
  if (!name) return { target: { by: "self" }, search };
  const places = [
    resolveFrom(dirname(where.file), name),
    ...(/^(?:\.{1,2}|~)\//.test(name) ? [] : [join(options.notes, name)]),
  ];
  const endings = ATTACHMENT.test(name) ? [""] : ["", ".md", ".org", "/index.md"];
  const paths = [...new Set(places.flatMap((path) => endings.map((ending) => path + ending)))];
  return { target: { by: "name", name, paths, route: name.startsWith("/") ? name : undefined }, search };
}

function searchOf(parts: string[]): Search | undefined {
  const last = parts.at(-1);
  if (!last) return undefined;
  if (last.startsWith("^")) return { by: "block", text: last.slice(1) };
  // By id comes round to headings too.
  return parts.length > 1 ? { by: "headings", headings: parts } : { by: "id", text: last };
}
