import type { Config } from "../config/index.js";
import type { Parsed } from "../parse/index.js";
import type { PageReport } from "../public-types.js";
import { fileOf, hrefOf } from "./routes.js";

/** A note with its address. */
export interface Page extends Parsed {
  route: string;
  /** Its earlier addresses, oldest first. */
  pastRoutes: string[];
  /** The address that it was first published under. */
  firstRoute: string;
}

export const isPage = (parsed: Parsed): parsed is Page => "route" in parsed;

/** Whether the page belongs in listings and feeds. */
export const isListed = ({ note, route }: Page) => note.header.type === "note" && route !== "/";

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
