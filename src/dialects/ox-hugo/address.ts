import { basename, posix } from "node:path";
import type { Header } from "../../header.js";
import { exportProperty, headerValues } from "../../syntax/org/keywords.js";
import type { DialectContext, OrgPage } from "../dialect.js";
import { defaultSection, listOf, nestedValues, optionOf } from "./posts.js";

/** Hugo reads `tea.fr.md` as French. Only common codes count, since `fly.io` is no post in Ido. */
const LANGUAGE =
  /\.((?:ar|cs|da|de|el|en|es|fa|fi|fr|he|hi|hu|it|ja|ko|nb|nl|pt|ro|ru|sv|tr|uk|vi|zh)(?:-[a-z]{2,4})?)$/i;

/** What Hugo makes of a path: lower case, hyphens for spaces, and few other marks. */
const urlize = (path: string) =>
  path
    .normalize("NFC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}\s./_+~@-]/gu, "")
    .replace(/-?\s+-?/g, "-");

/** Hugo serves an address that has no extension from a folder. */
const asRoute = (path: string) => posix.join("/", path, /\.html$/.test(path) ? "" : "/");

/** What `ref` and `relref` find a post by, as an ID of ours. */
export const refId = (path: string) =>
  `post/${path.toLowerCase().replace(/^(?:\.{0,2}\/)+|(?:\/_?index)?(?:\.(?:md|org))?\/?$/g, "")}`;

/** Where ox-hugo would write the post, under Hugo's content folder. */
function contentPathOf(page: OrgPage, context: DialectContext) {
  const { outline, top } = page;
  const section = optionOf("hugo_section", page)?.value ?? defaultSection(page, context);
  const fragments = [...nestedValues("hugo_section_frag", page), ...nestedValues("hugo_section*", page)];
  const nested = nestedValues("hugo_bundle", page);
  const bundle = nested.length ? nested : [optionOf("hugo_bundle", page)?.value ?? ""];
  const written = top.heading ? exportProperty(top, "file_name") : headerValues(outline, "export_file_name")[0]?.value;
  const file = basename(written?.trim() || outline.file).replace(/\.(?:md|org)$/i, "");
  const folder = posix.join("/", section, ...fragments, ...bundle).replace(/^\/|\/$/g, "");
  return { section, folder, name: file.replace(LANGUAGE, ""), language: LANGUAGE.exec(file)?.[1] };
}

/** The folder in which a `ref` with no folder of its own is sought. */
export function contentFolderOf(page: OrgPage, context: DialectContext): string {
  const { folder, name } = contentPathOf(page, context);
  return /^_?index$/.test(name) ? posix.dirname(folder) : folder;
}

/** All that follows from a post's place in Hugo's content folder. */
export function placeOf(page: OrgPage, header: Header, context: DialectContext): Partial<Header> {
  const { config } = context;
  const { section, folder, name, language } = contentPathOf(page, context);
  const isList = name === "_index" || (name === "index" && !folder);
  const path = isList || name === "index" ? folder : posix.join(folder, name);
  const parent = isList ? path : posix.dirname(path).replace(/^\.$/, "");
  const slug = isList ? undefined : optionOf("hugo_slug", page)?.value.replace(/^"(.*)"$/, "$1") || undefined;
  const isForeign = language && language.slice(0, 2).toLowerCase() !== config.language.slice(0, 2);
  const address = asRoute(urlize(posix.join(isForeign ? language : "", slug ? posix.join(parent, slug) : path)));
  const url = optionOf("hugo_url", page)?.value.replace(/^"(.*)"$/, "$1");
  const term = /^(?:tags|categories)\/(.+)/.exec(path)?.[1];
  const aliases = listOf("hugo_aliases", page).map((alias) =>
    alias.startsWith("/") ? alias : posix.join(alias.includes("/") ? urlize(parent) : section, alias),
  );
  return {
    path,
    address,
    slug: slug ?? header.slug,
    language: language ?? header.language,
    permalink: url ? asRoute(url) : (header.permalink ?? (isList ? address : undefined)),
    otherIds: [...header.otherIds, ...new Set([path, posix.basename(path)].map(refId))],
    redirectsFrom: aliases.map(asRoute),
    folder: config.folders && !term ? parent : undefined,
    introduces: isList && path ? (term ? { tag: term } : { folder: path }) : undefined,
    // Beside the sections stand pages such as "About".
    ...(isList || (!parent && !header.date) ? { type: "page", date: undefined } : {}),
  };
}
