import type { Config } from "../config/index.js";
import { readHistory } from "../links/history.js";
import { fileOf } from "../links/routes.js";
import { type Diagnostic, warning } from "../problems.js";
import type { Report } from "../public-types.js";

export const isPage = (file: string) => file.endsWith(".html");

/** Pages that come and go with the notes, and are not notes: tags, numbered listings, and linked files. */
const DERIVED = /^(?:tags\/|files\/|page\/\d+\.html$)/;

/** Warns if the `removed` files hold ten or more notes' pages, or three or more that are a quarter of the site. */
export function vanishingWarnings(removed: string[], { pages }: Report, config: Config): Diagnostic[] {
  const redirects = new Set([...readHistory(config).values()].flatMap(({ past }) => past.map(fileOf)));
  const count = removed.filter((file) => isPage(file) && !DERIVED.test(file) && !redirects.has(file)).length;
  if (count < 10 && (count < 3 || count * 4 < count + pages.length)) return [];
  const message = `${count} pages vanish at once. The notes folder may be incomplete: is a sync unfinished, or is the tag or the folder not the usual one?`;
  return [warning("vanishing", null, message)];
}
