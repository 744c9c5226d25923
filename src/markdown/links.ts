import { dirname, join } from "node:path";
import type { ElementContent, Properties } from "hast";
import { h } from "hastscript";
import type { Reference, Search, Target } from "../document/document.js";
import { ownLink } from "../document/link-types.js";
import { videoPlayer } from "../document/players.js";
import { text } from "../document/tree.js";
import { decodePath, hasScheme, isPageUrl, isSafeUrl, mediaKind } from "../document/urls.js";
import { resolveFrom } from "../files/paths.js";
import { isCanvasName } from "../notes/kinds.js";
import type { Place } from "../problems.js";
import { encodeUrl } from "../syntax/markdown/tokens.js";
import type { NodeOf } from "../syntax/tree.js";
import { plainWords } from "../syntax/words.js";
import { type Context, showsMore } from "./context.js";
import { literal } from "./punctuate.js";

/** A file that is not a note. A note's name may have a dot too, as in "Node.js", so only known kinds count. */
const ATTACHMENT =
  /\.(?:a?png|jpe?g|gif|svg|webp|avif|bmp|ico|tiff?|hei[cf]|mp[34]|og[agv]|opus|wav|flac|m4[av]|aac|webm|mov|mkv|pdf|base|canvas)$/i;

/** `[[Note#Heading|text]]`, and the same after `!`. `marked` is the text, if it has markup. */
export function wikilink(node: NodeOf<"wikilink">, marked: ElementContent[], context: Context): ElementContent[] {
  const { isEmbed } = node;
  const where = context.placeOf(node);
  // In a table the bar is escaped.
  const [link = "", ...labels] = (node.value + plainWords(node.children)).split(/\\?\|/).map((part) => part.trim());
  const [name = "", ...parts] = splitAtHashes(link).map((part) => part.trim());
  const label = labels.join("|");
  const leads = destination(name, parts, where, context);
  const refer = (use: Reference["use"], untitled?: boolean) =>
    context.draft.refer({ ...where, ...leads, use, written: link, untitled });

  const given = sized(label);
  if (isEmbed && ATTACHMENT.test(name) && !isBoard(name, context)) {
    const properties = { dataRef: refer("show"), ...given, ...asPdf(name, parts, context) };
    return [h("a", properties, String(given.alt ?? fileName(name)))];
  }
  // The folders above a note may be private.
  const standIn = [fileName(name), ...parts].filter(Boolean).join(" › ");
  // What is embedded may turn out to be a drawing, which has a size.
  if (isEmbed && given.width && showsMore(context))
    return [h("a", { dataRef: refer("embed"), ...given }, String(given.alt ?? standIn))];
  // A block's id tells a reader nothing, so its first words take its place.
  if (!isEmbed && !label && leads.search?.by === "block" && showsMore(context))
    return [h("a", { dataRef: refer("link", true) }, fileName(name) || standIn)];
  const children = marked.length ? marked : [text(label || standIn)];
  return [h("a", { dataRef: refer(isEmbed ? "embed" : "link") }, children)];
}

const isBoard = (name: string, { options }: Context) => options.canvases && isCanvasName(name);

/** What a PDF needs to be shown in place, if it is to be. Obsidian takes its height from `#height=400`. */
function asPdf(name: string, parts: string[], context: Context): Properties {
  if (!/\.pdf$/i.test(name) || context.inLink || !showsMore(context)) return {};
  const height = /(?:^|&)height=(\d{1,5})(?:&|$)/.exec(parts.join("&"))?.[1];
  return { dataPdf: "", ...(height && { height }) };
}

/** A bare address may lack its scheme. */
const withScheme = (url: string) => (/^www\./i.test(url) ? `http://${url}` : hasScheme(url) ? url : `mailto:${url}`);

/** Makes a link or an image a reference, a link to the web, or plain text. `label` is a link's text. */
export function link(node: NodeOf<"link" | "image">, label: ElementContent[], context: Context): ElementContent[] {
  const where = context.placeOf(node);
  const isImage = node.type === "image";
  const isBare = !isImage && node.form === "bare";
  const written = encodeUrl(isBare ? withScheme(node.url) : node.url);
  const rest: Properties = node.title ? { title: node.title } : {};
  const own = ownLink(decodePath(written), where, context.options, context.draft);
  const url = own ? (own.url ?? "") : written.replace(/^file:(?:\/\/)?/, "");
  const given = isImage ? { ...rest, ...sized(node.alt) } : rest;
  let children = isImage || label.length ? label : own ? [text(own.text)] : [];

  const isWeb = isSafeUrl(url) || url.startsWith("//");
  if (isImage && (isWeb || /^data:image\/(?:png|jpeg|gif|webp|avif)[;,]/.test(url)))
    return fromWeb(url, given, context);
  if (isWeb) return [{ ...h("a"), children, properties: { href: url, ...given } }];
  // The folders above a file may be private.
  if (isBare && !own) children = [text(fileName(decodePath(written)) || written.replace(/:.*/, ""))];
  const id = /^(?:id|denote):(.+)/.exec(url)?.[1];
  if (!url || (hasScheme(url) && !id)) {
    const message = `the link ${decodePath(url).slice(0, 200)} is plain text: it is no web address; link to one, or to a file, instead`;
    if (url) context.draft.warn("desktop-link", where, message);
    return isImage ? [text(String(given.alt ?? ""))] : children;
  }

  const [name = "", ...parts] = splitAtHashes(url.replace(/\?[^#]*/, "")).map(decodePath);
  const leads = id ? { target: { by: "id" as const, id } } : destination(name, parts, where, context);
  const isText = /\.(?:md|org)$/i.test(name) || isBoard(name, context);
  const use = !isImage ? "link" : isText ? "embed" : "show";
  const dataRef = context.draft.refer({
    ...where,
    ...leads,
    use,
    written: decodePath(url),
    untitled: !isImage && !children.length,
  });
  const properties = { ...given, ...(isImage && asPdf(name, parts, context)), dataRef };
  return [{ ...h("a", isImage ? String(given.alt ?? fileName(name)) : children), properties }];
}

/** What is written as an image is shown as what it is. A player fetches nothing until it is asked. */
function fromWeb(url: string, given: Properties, context: Context): ElementContent[] {
  const kind = isPageUrl(url) ? "page" : (mediaKind(url.replace(/[?#].*/, "")) ?? "img");
  if (kind === "img") return [{ ...h("img"), properties: { src: url, alt: "", ...given } }];
  const { alt, ...rest } = given;
  const words = literal(String(alt || url));
  if (context.inLink) return [words];
  const player = showsMore(context) && videoPlayer(url, given);
  if (player) return [player];
  if (kind === "page") return [h("a", { href: url, title: given.title }, words)];
  return [h(kind, { controls: true, preload: "none", ...rest, src: url }, h("a", { href: url }, words))];
}

/** A name, and then its headings. The `#` in "C#", "C# basics" and "Issue #5" is part of the name. */
const splitAtHashes = (link: string) =>
  link.split(/(?<!(?:^|[\s/(-]|%20)[A-Z](?=#(?:[\s.,)-]|%20))|\S(?=#(?:#|$|\.md\b))|\s(?=#\d))#/);

const fileName = (path: string) => path.replace(/.*[/\\]/s, "");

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
