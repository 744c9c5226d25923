import type { Config } from "../config/index.js";
import type { Parsed } from "../parse/index.js";
import type { PageReport } from "../public-types.js";
import type { FeedFormat } from "./history.js";
import { fileOf, hrefOf } from "./routes.js";

/** A note with its address. */
export interface Page extends Parsed {
  /** What urls.json knows it by. */
  key: string;
  route: string;
  /** The other addresses that lead to it: its earlier ones, oldest first, and then its aliases. */
  pastRoutes: string[];
  feedIds: Record<FeedFormat, string>;
}

export const isPage = (parsed: Parsed): parsed is Page => "route" in parsed;

/** Whether anything of the site's own making may lead to the page: search, the graph, the sitemap, a backlink. */
export const isFindable = ({ note }: Parsed) => !note.header.unlisted;

/** Whether the page belongs in listings and feeds. */
export const isListed = (page: Page) => isFindable(page) && page.note.header.type === "note" && page.route !== "/";

/** The paths of the folders that hold a listed page, at any depth. No other folder's name may show. */
export function listedFolders(pages: Page[]): Set<string> {
  const paths = new Set<string>();
  for (const { note } of pages.filter(isListed))
    for (let path = note.header.folder; path; path = path.replace(/\/?[^/]*$/, "")) paths.add(path);
  return paths;
}

export function pageReport({ note, document, route }: Page, config: Config): PageReport {
  const { id = null, date, tags } = note.header;
  return {
    source: note.source,
    url: hrefOf(config, route),
    file: fileOf(route),
    title: document.title,
    id,
    date: date?.iso ?? null,
    tags,
  };
}
