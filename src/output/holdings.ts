import { posix } from "node:path";
import { ROUTES } from "../links/routes.js";
import { type Destination, fetchTexts, listDestination } from "./destination.js";
import { foldersAbove } from "./folders.js";
import { isTolerated, JOURNAL, MANIFEST, parseJournal, parseManifest, WAITING_ROOM } from "./manifest.js";
import type { Entry } from "./rsync.js";

/** The file from which a site tells its own address, as every release has written it. */
export const NAMEPLATE = ROUTES.json.slice(1);

/** What a destination holds, by whose it is. What others may keep in a site's folder is in none of these lists. */
export interface Holdings {
  /** The address of the site that is there, if it is one of ours. */
  url: string | undefined;
  /** Every folder, with the destination itself as `.`. It has none if it does not exist. */
  folders: Map<string, Entry>;
  /** The folders that hold other sites of ours. */
  neighbours: string[];
  /** The files that a deploy sent, and the folders that it made for them. */
  ours: Entry[];
  /** What a killed rsync left behind. */
  leftovers: Entry[];
  /** The files and folders that no deploy sent. */
  strangers: Entry[];
}

/** `site` holds the files that are to be sent. */
export async function inspect(destination: Destination, site: Set<string>, staging: string): Promise<Holdings> {
  const entries = await listDestination(destination);
  const records = entries.filter(({ path, isFolder }) => !isFolder && [MANIFEST, JOURNAL, NAMEPLATE].includes(path));
  const texts = await fetchTexts(destination, records, staging);
  const journal = parseJournal(texts.get(JOURNAL));
  const sent = new Set([...parseManifest(texts.get(MANIFEST) ?? ""), ...(journal?.paths ?? [])]);
  const madeFolders = new Set([...sent].flatMap(foldersAbove));
  const url = journal ? journal.url : sent.has(NAMEPLATE) ? urlIn(texts.get(NAMEPLATE)) : undefined;

  // A manifest that ours lists came from static/, with a copy of some older site.
  const marksSite = ({ path }: Entry) => [MANIFEST, JOURNAL].includes(posix.basename(path)) && !sent.has(path);
  const marked = entries.filter(marksSite).map(({ path }) => posix.dirname(path));
  const neighbours = [...new Set(marked)].filter((folder) => folder !== ".");
  const isNeighbours = (path: string) => [path, ...foldersAbove(path)].some((each) => neighbours.includes(each));
  const isLeftover = leftoverTest(new Set([...sent, ...site, MANIFEST, JOURNAL]), journal !== undefined);

  const folders = new Map(entries.filter(({ isFolder }) => isFolder).map((entry) => [entry.path, entry]));
  const holdings: Holdings = { url, folders, neighbours, ours: [], leftovers: [], strangers: [] };
  for (const entry of entries) {
    const { path, isFolder } = entry;
    if ([".", MANIFEST, JOURNAL].includes(path) || isNeighbours(path)) continue;
    if (sent.has(path) || (isFolder && madeFolders.has(path))) holdings.ours.push(entry);
    else if (isLeftover(path)) holdings.leftovers.push(entry);
    else if (!isTolerated(path)) holdings.strangers.push(entry);
  }
  return holdings;
}

/** The site's address, from the text of its `NAMEPLATE`. */
export function urlIn(feed = ""): string | undefined {
  try {
    return new URL(JSON.parse(feed).home_page_url).href;
  } catch {
    return undefined;
  }
}

/** rsync writes `name` as `.name.XXXXXX`, and openrsync with ten random characters. A long name is cut short. */
const TEMPORARY = /^\.(.+)\.([A-Za-z\d]{6}|[A-Za-z\d]{10})$/s;
const LONG_NAME = 240;

/** An ending that a person might have chosen, as in `.index.html.backup`. */
const WORD_OR_NUMBER = /^(?:[A-Z]?[a-z]+\d?|\d+)$/;

/** Tells what rsync leaves when it is killed while it writes one of `files`. */
function leftoverTest(files: Set<string>, wasKilled: boolean): (path: string) => boolean {
  const folders = new Set([".", ...[...files].flatMap(foldersAbove)]);
  return (path) => {
    const room = [path, ...foldersAbove(path)].find((each) => posix.basename(each) === WAITING_ROOM);
    if (room) return folders.has(posix.dirname(room));

    const [, name = "", ending = ""] = TEMPORARY.exec(posix.basename(path)) ?? [];
    if (!name) return false;
    const beside = (each: string) => posix.join(posix.dirname(path), each);
    if ([MANIFEST, JOURNAL].includes(beside(`.${name}`))) return true;
    if (!wasKilled && WORD_OR_NUMBER.test(ending)) return false;
    if (Buffer.byteLength(name) >= LONG_NAME) return [...files].some((file) => file.startsWith(beside(name)));
    return files.has(beside(name)) || files.has(beside(`.${name}`));
  };
}
