import { posix } from "node:path";
import type { SiteFile } from "../files/site-file.js";
import { isFindable } from "../links/page.js";
import { ROUTES } from "../links/routes.js";
import { type Diagnostic, warning } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import { backlinkFinder } from "./backlinks.js";
import { folderListing, placeOf } from "./folder-pages.js";
import type { Site } from "./site.js";
import { fold, tagListings } from "./tag-pages.js";

/** Logseq writes a bullet into a page that has no text. */
const EMPTY = /^(?:\s|<\/?(?:p|ul|ol|li|div|br)\b[^>]*>){0,50}$/;

const isEmpty = ({ body }: RenderedNote) => EMPTY.test(body.html) && !body.propertiesHtml.length;

/** A page for each note but the one that is the front page's text. */
export function notePages(site: Site, problems: Diagnostic[]): SiteFile[] {
  return site.entries.filter(({ route }) => route !== ROUTES.home).map(notePager(site, problems));
}

/** Gives a function that gives a note's page. It serves for as long as no note's links change. */
export function notePager(site: Site, problems: Diagnostic[]): (entry: RenderedNote) => SiteFile {
  const backlinksOf = backlinkFinder(site);
  const neighbours = neighboursOf(site);
  const listingOf = introducedListings(site);
  const findable = new Set(site.findable.map(({ route }) => route));
  const overridden = new Set([...site.theme.files.keys()].flatMap(foldersAbove));
  return (entry) => {
    const folder = foldersAbove(entry.note.source).find((candidate) => overridden.has(candidate)) ?? "";
    const linked = backlinksOf(entry);
    const listing = listingOf(entry);
    const linksOut = isFindable(entry) && entry.body.links.some(([route]) => findable.has(route));
    const variables = {
      kind: "note",
      ...linked,
      has_links: linked.backlink_groups.length > 0 || linksOut,
      is_empty: !entry.note.header.layout && !listing && isEmpty(entry),
      ...neighbours(entry),
      ...placeOf(site, entry),
      ...listing,
    };
    return site.page(entry.route, layoutOf(entry, "note", folder, site, problems), variables, entry, folder);
  };
}

/** A link to the note that introduces a folder or a tag is meant for what is in it, so its own page lists that too. */
function introducedListings(site: Site): (entry: RenderedNote) => object | undefined {
  const ofTags = new Map(tagListings(site).map(({ tag, listing }) => [fold(tag.name), listing]));
  return ({ note }) => {
    const { introduces } = note.header;
    if (!introduces) return undefined;
    if ("tag" in introduces) return ofTags.get(fold(introduces.tag))?.();
    const folder = site.folders.get(introduces.folder);
    return folder?.parent && folderListing(site, folder);
  };
}

function neighboursOf(site: Site): (entry: RenderedNote) => object | undefined {
  const places = new Map<RenderedNote, [order: RenderedNote[], at: number]>();
  for (const order of readingOrders(site)) for (const [at, entry] of order.entries()) places.set(entry, [order, at]);
  function linkTo(entry: RenderedNote | undefined) {
    if (!entry) return undefined;
    const { title, title_html, url } = site.note(entry);
    return { title, title_html, url };
  }
  return (entry) => {
    const [order, at = 0] = places.get(entry) ?? [];
    return order && { previous: linkTo(order[at - 1]), next: linkTo(order[at + 1]) };
  };
}

/** The runs of notes that lead on to one another: each folder's, and of the rest, the dated ones and the undated. */
function readingOrders({ folders, listed, series }: Site): RenderedNote[][] {
  const unfiled = listed.filter(({ note }) => !folders.has(note.header.folder));
  const orders = [
    ...[...folders.values()].map(({ entries, isDated }) => (isDated ? entries.toReversed() : entries)),
    unfiled.filter(({ note }) => note.header.date).reverse(),
    unfiled.filter(({ note }) => !note.header.date),
  ];
  // The parts of a series lead to one another.
  return orders.map((order) => order.filter((entry) => !series.has(entry)));
}

/** The folders above a file, nearest first. */
function foldersAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." ? [] : [folder, ...foldersAbove(folder)];
}

export function layoutOf(
  { note }: RenderedNote,
  usual: string,
  folder: string,
  { theme }: Site,
  problems: Diagnostic[],
): string {
  const layout = note.header.layout?.replace(/\.liquid$/, "");
  if (!layout) return usual;
  if (
    [...foldersAbove(`${folder || "."}/x`), "."].some((above) => theme.files.has(posix.join(above, `${layout}.liquid`)))
  )
    return layout;
  problems.push(
    warning(
      "layout",
      note,
      `this note asks for the layout "${layout}", but there is no templates/${layout}.liquid, so it has the usual one`,
    ),
  );
  return usual;
}
