import { basename, dirname, join, win32 } from "node:path";
import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { Reference, Search } from "../document/document.js";
import { ownLink } from "../document/link-types.js";
import { squeeze, text } from "../document/tree.js";
import { decodePath, isImageUrl, isSafeUrl, mediaKind } from "../document/urls.js";
import { isInside, resolveFrom } from "../files/paths.js";
import { isNoteName } from "../notes/kinds.js";
import type { Place } from "../problems.js";
import type { Context } from "./context.js";
import { manualUrl } from "./info.js";

/** Where a link leads: to a URL, to something of ours with words to stand in for it, or nowhere. */
type Destination =
  { url: string; text?: string } | (Pick<Reference, "target" | "search"> & { standIn: string }) | undefined;

type LinkType = (path: string, where: Place, context: Context) => Destination;

const file: LinkType = (link, where, { options }) => {
  const [written, search] = splitSearch(link.replace(/^\/\/(?=\/)/, ""));
  if (!written) return { target: { by: "self" }, search, standIn: link };
  // Older versions of Org wrote a space as %20.
  const paths = [...new Set([written, decodePath(written)])].map((path) => resolveFrom(dirname(where.file), path));
  const address = written.startsWith("/") ? addressIn(written) : undefined;
  const ofStatic = isInside(paths[0] as string, options.notes) ? undefined : IN_STATIC.exec(written)?.[1];
  const id = EXPORTED.exec(written)?.[1];
  const ofExport: Search | undefined = id ? { by: "id", text: decodePath(id) } : undefined;
  return {
    target: {
      by: "path",
      paths,
      notes: address ? undefined : paths.flatMap(notesBehind),
      route: address?.route ?? (ofStatic && decodePath(ofStatic)),
    },
    search: search ?? (isNoteName(written) ? undefined : (address?.search ?? ofExport)),
    standIn: win32.basename(written),
  };
};

const IN_STATIC = /^(?:\.\.\/)+static(\/.+)/;
const EXPORTED = /\.html?(?:#(.*))?$/i;
const INDEXES = ["index.org", "index.md", "_index.org", "_index.md", "README.org", "readme.org", "README.md"];

/** The notes that a path may stand for: the one that an HTML page is exported from, or a folder's index. */
function notesBehind(path: string): string[] {
  if (EXPORTED.test(path)) return [".org", ".md"].map((extension) => path.replace(EXPORTED, extension));
  return /\.[a-z]\w*$/i.test(path) ? [] : INDEXES.map((name) => join(path, name));
}

/** Reads `/blog/tea?from=list#brewing` as an address on the site. */
function addressIn(written: string): { route: string; search: Search | undefined } {
  const [, route = "", id] = /^([^?#]*)[^#]*(?:#(.*))?/s.exec(written) ?? [];
  return { route: decodePath(route), search: id ? { by: "id", text: decodePath(id) } : undefined };
}

function onSite(address: string, standIn: string): Destination {
  const { route, search } = addressIn(address);
  return { target: { by: "path", paths: [], route }, search, standIn };
}

const byId: LinkType = (link) => {
  const [id, search] = splitSearch(link);
  return { target: { by: "id", id: id.trim() }, search, standIn: link };
};

const LINK_TYPES: Record<string, LinkType> = {
  file,
  "file+sys": file,
  "file+emacs": file,
  id: byId,
  // A link that holds no identifier is a search query. Since Denote 4, an identifier is any word with no dot.
  denote: (link, ...rest) => (/^(?!query)[^\s.:]+(?:::|$)/.test(link) ? byId(link, ...rest) : undefined),
  roam: (title) => ({ target: { by: "title", title }, standIn: title }),
  doi: (path) => ({ url: `https://doi.org/${path}` }),
  attachment: (link, _, { attachments }) => inFolders(link, attachments),
  // Doom Emacs's, which starts from the top of the attachments' store.
  download: (link, _, { downloads }) => inFolders(link, downloads),
};

function inFolders(link: string, folders: string[]): Destination {
  const [name, search] = splitSearch(link);
  return {
    target: { by: "path", paths: folders.map((folder) => join(folder, name)) },
    search,
    standIn: basename(name),
  };
}

/** Link types that would run code. They are text, and no mistake. */
const CODE = /^(?:elisp|shell|eshell|javascript|vbscript|data):/i;

/** Link types that only a program on the author's machine can open. */
const DESKTOP =
  /^(?:help|info|man|woman|gnus|bbdb|docview|eww|w3m|mhe|rmail|mu4e|notmuch[\w-]*|message|elfeed|calibre|zotero|orgit[\w-]*|magit|pdf(?:view|tools)?|nov|bibtex|org-protocol):/i;

/** What may show of a link that leads off the site: its type and a file's name, but no folder. */
function withoutFolders(link: string): string {
  const [, type, last = ""] = /^([\w+-]+):(?!\s).*[\\/](.*)/s.exec(decodePath(link)) ?? [];
  return type ? (/^[^.].*?\.[a-z][a-z\d]{1,4}(?=::|[?#]|$)/i.exec(last)?.[0] ?? type) : link;
}

/** Emacs fills in the description of some links with their path, which is then no more the author's than the link is. */
export function repeatsDesktopPath(link: string, description: string): boolean {
  const folders = DESKTOP.test(link) && /^(?:[\w+-]+:)?[~/\\]\S*[\\/]/.exec(description)?.[0];
  return !!folders && link.includes(folders);
}

export function destinationOf(written: string, where: Place, context: Context): Destination {
  const link = expandAbbreviation(written, context);
  if (isSafeUrl(link)) return { url: link };
  if (/^(?:\.{0,2}|~)\//.test(link)) return file(link, where, context);
  const [, type = "", path = ""] = /^([\w+-]+):(.*)/s.exec(link) ?? [];
  const own = ownLink(link, where, context.options, context.draft);
  if (own)
    return own.url?.startsWith("/")
      ? onSite(own.url, own.text)
      : own.url
        ? { url: own.url, text: own.text }
        : undefined;
  if (Object.hasOwn(LINK_TYPES, type.toLowerCase())) return LINK_TYPES[type.toLowerCase()]?.(path, where, context);
  const manual = type === "info" && manualUrl(decodePath(path));
  if (manual) return { url: manual, text: link };
  if (DESKTOP.test(link)) {
    const message = `the link ${written} is plain text: only a program on your machine can open it; link to a web address or a file instead`;
    context.draft.warn("desktop-link", where, message);
  }
  if (DESKTOP.test(link) || CODE.test(link)) return undefined;
  // Emacs takes [[photo.png]] for a search, which the author plainly did not mean.
  if (!type && mediaKind(link)) return file(link, where, context);
  return {
    target: { by: "self" },
    search: searchOf(link),
    standIn: withoutFolders(link).replace(/^[*#]|^\((.*)\)$/, "$1"),
  };
}

/** The hast for a link. Links to anything of ours are left for links/ to resolve. */
export function linkNodes(
  link: string,
  description: ElementContent[] | undefined,
  where: Place,
  context: Context,
): ElementContent[] {
  const destination = destinationOf(link, where, context);
  if (!destination) return description ?? [text(withoutFolders(link))];
  if ("url" in destination) {
    const { url } = destination;
    // As `url-encode-url` writes it, which is also what Emacs shows of a link with no description.
    const origin = /^\w+:(?:\/\/[^/?#\s]*)?/.exec(url)?.[0] ?? "";
    const path = url
      .slice(origin.length)
      .toWellFormed()
      .replace(/[^!#-;=?-Z_a-z~]+/g, encodeURIComponent);
    const href = (origin.includes("@") ? origin : origin.toLowerCase()) + path;
    if (!description && isImageUrl(url)) return [h("img", { src: url, alt: "" })];
    return [h("a", { href: href }, description ?? destination.text ?? (link.startsWith("doi:") ? link : href))];
  }
  const { standIn, ...leads } = destination;
  const dataRef = context.draft.refer({
    ...where,
    ...leads,
    use: description ? "link" : "show",
    untitled: !description && leads.target.by !== "title",
    written: link,
  });
  return [h("a", { dataRef }, description ?? standIn)];
}

/** `#+link: NAME TEMPLATE`, where `%s` or `%h` (encoded) takes the tag. `%(function)` is Lisp, and is never run. */
function expandAbbreviation(link: string, { text: { abbreviations } }: Context): string {
  if (!abbreviations.length) return link;
  const [, name, tag = ""] = /^([^:]*)(?:::?(.*))?$/s.exec(link) ?? [];
  const template = abbreviations.findLast(([known]) => known === name)?.[1];
  if (template === undefined || template.includes("%(")) return link;
  if (template.includes("%s")) return template.replace("%s", () => tag);
  return template.includes("%h")
    ? template.replace("%h", () => encodeURIComponent(tag.toWellFormed()))
    : template + tag;
}

function splitSearch(link: string): [string, Search | undefined] {
  const [path = "", option] = link.split(/::(.*)/s);
  // A line number or a regular expression has no anchor on a page.
  return [path, option && !/^(?:\d+|\/.*\/)$/.test(option) ? searchOf(option) : undefined];
}

function searchOf(option: string): Search {
  if (option.startsWith("#")) return { by: "id", text: option.slice(1) };
  if (option.startsWith("*")) return { by: "headings", headings: [searchName(option.slice(1))] };
  return { by: "any", text: searchName(option) };
}

/** A heading as searches see it: without cookies, and with its white space squeezed. */
export const searchName = (title: string) => squeeze(title.replace(/\[\d*(?:%|\/\d*)\]/g, ""));
