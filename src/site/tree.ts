import { hrefOf, type SiteUrl } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { type Folder, pathTo } from "./folders.js";

// The tree is on every page, so it is written here: a template that includes itself is many times slower.

/** How many of a page's neighbours its branch shows on each side. A new note changes only the pages that near it. */
const REACH = 5;

const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function link(site: SiteUrl, item: Folder | RenderedNote, isCurrent = false): string {
  const title = "name" in item ? item.name : item.body.title;
  return `<a href="${hrefOf(site, item.route)}"${isCurrent ? ' aria-current="page"' : ""}>${escapeHtml(title)}</a>`;
}

/** All that is in `folder`, with each folder in it folded. */
export function wholeTree(site: SiteUrl, { folders, entries }: Folder): string {
  const branches = folders.map(
    (folder) =>
      `<li class="folder">${link(site, folder)}<details><summary aria-label="${escapeHtml(folder.name)}"></summary>` +
      `${wholeTree(site, folder)}</details></li>`,
  );
  return `<ul>${branches.join("")}${entries.map((entry) => `<li>${link(site, entry)}</li>`).join("")}</ul>`;
}

/** The way down to `folder`, and what stands around `entry` in it; with no `entry`, the first things in it. */
export function branch(site: SiteUrl, folder: Folder, entry?: RenderedNote): string {
  const { folders, entries } = folder;
  const count = folders.length + entries.length;
  const place = folders.length + entries.indexOf(entry as RenderedNote);
  const from = place < folders.length ? 0 : Math.max(0, Math.min(place - REACH, count - 2 * REACH - 1));
  const to = Math.min(count, from + 2 * REACH + 1);
  const rest = `<li><a href="${hrefOf(site, folder.route)}">…</a></li>`;

  let items = from > 0 ? rest : "";
  for (let at = from; at < to; at++) {
    const item = folders[at] ?? (entries[at - folders.length] as RenderedNote);
    items += `<li${at < folders.length ? ' class="folder"' : ""}>${link(site, item, item === entry)}</li>`;
  }
  const wrap = (inner: string, above: Folder) =>
    `<ul><li class="folder">${link(site, above, above === folder && !entry)}${inner}</li></ul>`;
  return pathTo(folder)
    .slice(1)
    .reduceRight(wrap, `<ul>${items}${to < count ? rest : ""}</ul>`);
}
