import { join } from "node:path";
import { type Header, topicsOf } from "../../header.js";
import { parseDate } from "../../syntax/dates.js";
import type { Description, DialectContext } from "../dialect.js";
import { addressOf, aliasesOf, DATE_KEYS, languageFolderOf, ownAddressOf, routeOf, writtenDatesOf } from "./address.js";
import { type HugoPage, parentOf, taxonomiesOf } from "./page.js";
import { idsOf } from "./references.js";

/** Hugo's keys, and its themes', for each of ours. The first that a page has counts. */
export const SYNONYMS: Record<string, string[]> = {
  title: ["title", "linktitle"],
  date: DATE_KEYS,
  description: ["description", "summary"],
  author: ["author", "authors"],
};

/** The same for the keys that wait for `properties`. */
export const PROPERTIES = new Map([
  ["updated", ["lastmod", "modified"]],
  ["image", ["images", "cover.image", "featured_image", "featuredimage"]],
  ["order", ["weight"]],
]);

/** The page's address on Hugo's own site. */
export function hugosAddressOf(page: HugoPage): string {
  const dates = writtenDatesOf(page).map((written) => parseDate(written, "UTC"));
  const day = dates.find((date) => "day" in date)?.day;
  return ownAddressOf(page) ?? addressOf(page, page.values("title")[0] ?? "", day);
}

export function describe(note: Description, page: HugoPage, context: DialectContext): void {
  const { header } = note;
  const { config, readSettings } = context;
  const isVault = config.dialect.includes("obsidian");
  const address = hugosAddressOf(page);

  header.path = page.path;
  header.address = address;
  if (page.kind === "section" || ownAddressOf(page)) header.permalink = address;
  header.otherIds = [...header.otherIds, ...idsOf(page)];
  header.redirectsFrom = [...(header.redirectsFrom ?? []), ...aliasesOf(page, address)];
  // They are addresses, and no names of the note.
  if (!isVault) header.aliases = [];
  if (page.language !== page.defaultLanguage) header.language ??= page.language;
  if (header.description === page.values("slug")[0]) header.description = undefined;
  // A layout is one of Hugo's, unless the site has a template of that name.
  if (header.layout && readSettings(join(config.site, "templates", `${header.layout}.liquid`)) === undefined)
    header.layout = undefined;

  header.tags = topicsOf(termsOf(header, page, config.tags), context);
  placeInSection(header, page, config.folders);
  if (page.kind === "section" && !page.path) note.name = config.title;
}

/** A term of several words is one topic, where our own tags would part or join them. */
function termsOf({ tags }: Header, page: HugoPage, publishing: string[]): string[] {
  const isOneTerm = (term: string) =>
    !/,|^#/.test(term) && !term.split(/\s+/).some((word) => publishing.includes(word));
  const terms = taxonomiesOf(page).flatMap(page.values).filter(isOneTerm);
  const phrases = page.values("tags").filter((term) => isOneTerm(term) && /\s/.test(term));
  const readOtherwise = new Set(phrases.flatMap((term) => [...term.split(/\s+/), term.replace(/\s+/g, "-")]));
  return [...tags.filter((tag) => !readOtherwise.has(tag)), ...phrases, ...terms];
}

function placeInSection(header: Header, page: HugoPage, showsFolders: boolean): void {
  const isList = page.kind === "section";
  const parent = isList ? page.path : parentOf(page.path);
  const [top = "", ...below] = parent.split("/");
  const inLanguage = (path: string) => [languageFolderOf(page), path].filter(Boolean).join("/");
  const isTaxonomy = isList && taxonomiesOf(page).includes(top.toLowerCase());

  // Beside the sections stand pages such as "About".
  if (isList || (!parent && !header.date)) [header.type, header.date] = ["page", undefined];
  if (isList && parent) header.introduces = isTaxonomy ? { tag: below.join("/") } : { folder: inLanguage(parent) };
  if (!showsFolders || isTaxonomy) return;
  header.folder = inLanguage(parent);
  if (top) header.section = { folder: inLanguage(top), address: routeOf(top, page) };
}

/** Below the top, only a folder with a public `_index` is a section. The pages of any other belong to the one above. */
export function arrangeSections(headers: Header[]): void {
  const introduced = new Set(
    headers.map(({ introduces }) => introduces && "folder" in introduces && introduces.folder),
  );
  for (const header of headers) {
    if (!header.section) continue;
    const top = header.section.folder;
    while (header.folder && header.folder !== top && !introduced.has(header.folder))
      header.folder = parentOf(header.folder);
    if (introduced.has(top)) header.section = undefined;
  }
}
