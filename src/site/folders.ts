import { compareText } from "../files/paths.js";
import { isListed } from "../links/page.js";
import { segmentOf } from "../links/routes.js";
import { sectionRoutes } from "../links/sections.js";
import type { RenderedNote } from "../render/index.js";
import { alphabetical } from "./alphabet.js";

/** A folder that holds a listed note, at any depth. Only `header.folder` gives one a name. */
export interface Folder {
  /** Empty for the top one. */
  name: string;
  route: string;
  parent: Folder | undefined;
  folders: Folder[];
  /** Its own notes, less its introduction: newest first if it `isDated`, and else by title. */
  entries: RenderedNote[];
  isDated: boolean;
  introduction: RenderedNote | undefined;
  /** How many notes it and the folders in it hold. */
  size: number;
}

export const isMostlyUndated = (entries: RenderedNote[]) =>
  entries.filter(({ note }) => !note.header.date).length * 2 > entries.length;

/** The folders by their paths; none unless some note lies below the top. `claim` gives a route that is free. */
export function foldersOf(
  entries: RenderedNote[],
  language: string,
  claim: (route: string) => string,
): Map<string | undefined, Folder> {
  const folders = new Map<string | undefined, Folder>();
  const sections = sectionRoutes(entries);
  // A section's notes stand below its address, so the pages of its folders cannot.
  const routeBelow = ({ route }: Folder) =>
    route.startsWith("/folders") ? route : `/folders${route.replace(/(?:\.html|\/)$/, "/")}`;
  function folderAt(path: string): Folder {
    const known = folders.get(path);
    if (known) return known;
    const slash = path.lastIndexOf("/");
    const name = path.slice(slash + 1);
    const parent = path ? folderAt(path.slice(0, Math.max(slash, 0))) : undefined;
    const usual = parent ? `${routeBelow(parent)}${segmentOf(name.replaceAll(".", "-")) || "folder"}/` : "/folders/";
    const route = claim(sections.get(path) ?? usual);
    const folder = { name, route, parent, folders: [], entries: [], isDated: false, introduction: undefined, size: 0 };
    parent?.folders.push(folder);
    folders.set(path, folder);
    return folder;
  }

  const filed = entries.filter((entry) => isListed(entry) && entry.note.header.folder !== undefined);
  const paths = new Set(filed.flatMap(({ note }) => note.header.folder || []));
  if (!paths.size) return folders;
  // The order decides which folder gets an address that two want.
  for (const path of [...paths].sort(compareText)) folderAt(path);

  for (const entry of entries) {
    const { introduces } = entry.note.header;
    const folder = introduces && "folder" in introduces ? folders.get(introduces.folder) : undefined;
    // The top one is introduced by the front page.
    if (folder?.parent) folder.introduction ??= entry;
  }
  const introductions = new Set([...folders.values()].map(({ introduction }) => introduction));
  for (const entry of filed) {
    const folder = folders.get(entry.note.header.folder) as Folder;
    if (!introductions.has(entry)) folder.entries.push(entry);
    for (const above of pathTo(folder)) above.size++;
  }
  for (const folder of folders.values()) {
    folder.folders = alphabetical(folder.folders, ({ name }) => name, language);
    folder.isDated = !isMostlyUndated(folder.entries);
    if (!folder.isDated) folder.entries = alphabetical(folder.entries, ({ document }) => document.title, language);
  }
  return folders;
}

/** The folders from the top down to `folder`. */
export const pathTo = (folder: Folder): Folder[] => (folder.parent ? [...pathTo(folder.parent), folder] : [folder]);
