import { wordsFor } from "../config/words.js";
import type { SiteFile } from "../files/site-file.js";
import { hrefOf } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { type Folder, pathTo } from "./folders.js";
import type { Site } from "./site.js";
import { branch, wholeTree } from "./tree.js";

/** A page for each folder. The top one's holds the whole tree, which the theme's script shows on the others. */
export function folderPages(site: Site): SiteFile[] {
  const { config } = site;
  return [...site.folders.values()].map((folder) => {
    const { name, route, parent, introduction } = folder;
    if (!parent) {
      const title = wordsFor(config.language, config).folders;
      return site.page(route, "folders", { kind: "folders", title, tree_html: wholeTree(config, folder) });
    }
    const variables = {
      kind: "folder",
      title: name,
      url: hrefOf(config, route),
      breadcrumbs: breadcrumbsTo(site, parent),
      tree_html: branch(config, folder),
      ...folderListing(site, folder),
    };
    return site.page(route, "folder", variables, introduction);
  });
}

export const folderListing = (site: Site, { folders, entries }: Folder) => ({
  folders: folders.map((folder) => folderVariables(site, folder)),
  notes: entries.map((entry) => site.note(entry)),
});

export const folderVariables = (site: Site, { name, route, size, introduction }: Folder) => ({
  name,
  url: hrefOf(site.config, route),
  count: size,
  summary: introduction && site.note(introduction).summary,
});

/** Where a note's page stands: among the folders, and in its series. */
export function placeOf(site: Site, entry: RenderedNote) {
  const folder = site.folders.get(entry.note.header.folder);
  return {
    ...(folder && { breadcrumbs: breadcrumbsTo(site, folder), tree_html: branch(site.config, folder, entry) }),
    ...placeInSeries(site, entry),
  };
}

/** "Previous" and "Next" stay in a series. */
function placeInSeries(site: Site, entry: RenderedNote) {
  const series = site.series.get(entry);
  if (!series) return undefined;
  const parts = series.parts
    .map((part) => site.note(part))
    .map(({ title, title_html, url }) => ({ title, title_html, url }));
  const at = series.parts.indexOf(entry);
  return {
    series: { title: series.name.text, title_html: series.name.html, number: at + 1, parts },
    previous: parts[at - 1],
    next: parts[at + 1],
  };
}

const breadcrumbsTo = ({ config }: Site, folder: Folder) =>
  pathTo(folder)
    .slice(1)
    .map(({ name, route }) => ({ title: name, url: hrefOf(config, route) }));
