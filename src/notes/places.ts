import type { Config } from "../config/index.js";
import { meaningsIn } from "../dialects/index.js";
import type { Header } from "../header.js";
import { folderOf, isIndex } from "../syntax/filename.js";
import type { PublicNote, Selected } from "./note.js";

/** Gives each note its public folder, and leaves each folder that holds a public note at most one introduction. */
export function placeNotes(selected: Selected[], config: Config): Selected[] {
  const placed = selected.map((each) => ({ ...each, note: { ...each.note, header: headerOf(each.note, config) } }));
  for (const { arrange } of meaningsIn("markdown", config)) arrange?.(placed.map(({ note }) => note.header));
  const unintroduced = new Set<string>();
  for (const { note } of placed)
    for (let folder = note.header.folder; folder; folder = folder.replace(/\/?[^/]*$/, "")) unintroduced.add(folder);
  for (const { note } of placed.toSorted((a, b) => Number(isIndex(b.note.source)) - Number(isIndex(a.note.source)))) {
    const { introduces } = note.header;
    if (introduces && "folder" in introduces && !unintroduced.delete(introduces.folder)) delete note.header.introduces;
  }
  return placed;
}

function headerOf({ header, source, partial }: PublicNote, { folders, permalink, home }: Config): Header {
  const placed = !partial && source === home ? { ...header, permalink: "/" } : { ...header };
  // Where a private file lies must not show through its one public subtree.
  if (partial || header.path !== undefined) return placed;
  const folder = folderOf(source);
  const isFront = !folder && isIndex(source) && /^\/\{(?:file|name)\}(?:\/|\.html)?$/.test(permalink);
  if (isFront) placed.permalink ??= "/";
  if (folders) placed.folder ??= folder;
  if (folders && isIndex(source)) placed.introduces ??= { folder };
  return placed;
}
