import { posix } from "node:path";
import type { SiteFile } from "../files/site-file.js";
import { hrefOf, ROUTES } from "../links/routes.js";
import { type Diagnostic, warning } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import type { Site } from "./site.js";

/** A page for each note but the one that is the front page's text. */
export function notePages(site: Site, problems: Diagnostic[]): SiteFile[] {
  const { entries, listed, config } = site;
  const backlinks = new Map<string, object[]>(entries.map(({ route }) => [route, []]));
  for (const from of entries) {
    const { title, title_html, url } = site.note(from);
    for (const [route, sentence] of from.body.links)
      backlinks.get(route)?.push({ title, title_html, url, ...sentence });
  }
  const position = new Map(listed.map((entry, at) => [entry, at]));
  const neighbour = (entry: RenderedNote, step: number) => {
    // Dated notes are listed newest first and undated ones from A to Z, and each kind leads on only to its own.
    const other = listed[(position.get(entry) ?? Number.NaN) + (entry.note.header.date ? -step : step)];
    if (!other || !other.note.header.date !== !entry.note.header.date) return undefined;
    return { title: other.document.title, title_html: other.body.titleHtml, url: hrefOf(config, other.route) };
  };

  const overridden = new Set([...site.theme.files.keys()].flatMap(foldersOf));
  return entries.flatMap((entry) => {
    if (entry.route === ROUTES.home) return [];
    const folder = foldersOf(entry.note.source).find((candidate) => overridden.has(candidate)) ?? "";
    const linked = backlinks.get(entry.route) ?? [];
    const variables = {
      kind: "note",
      backlinks: linked,
      has_links: linked.length + entry.body.links.length > 0,
      previous: neighbour(entry, -1),
      next: neighbour(entry, 1),
    };
    return site.page(entry.route, layoutOf(entry, "note", folder, site, problems), variables, entry, folder);
  });
}

/** The folders above a file, nearest first. */
function foldersOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." ? [] : [folder, ...foldersOf(folder)];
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
  if ([...foldersOf(`${folder || "."}/x`), "."].some((above) => theme.files.has(posix.join(above, `${layout}.liquid`))))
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
