import { decodePath, hasScheme, isSafeUrl } from "../document/urls.js";
import { diskFolding } from "../files/disk.js";
import type { SiteFile } from "../files/site-file.js";
import { besideErrorPage } from "../links/claims.js";
import { isInSection, readUrls } from "../links/history.js";
import { fileOf, hrefOf, isSafeRoute, ROUTES } from "../links/routes.js";
import { type Diagnostic, error, warning } from "../problems.js";
import type { Site } from "./site.js";

/** A page at each past, imported and configured address, which sends the reader on with no help from the server. */
export function redirectFiles(site: Site, others: SiteFile[], problems: Diagnostic[]): SiteFile[] {
  const { config } = site;
  const live = new Map(others.map((file) => [file.path, file]));
  const moves = movesOf(site);
  const configured = new Map(Object.entries(config.redirects).map(([from, to]) => [decodePath(from), to]));
  const { files, add } = beside(others, diskFolding(config.out));

  function redirect(from: string, target: string): SiteFile {
    const canonical = new URL(target, config.origin).href;
    return site.page(besideErrorPage(from), "redirect", { kind: "redirect", target, canonical });
  }

  /** What to serve at `from`: nothing where the host does the work, and undefined if the site has no `route`. */
  function leading(from: string, route: string, fragment?: string): SiteFile[] | undefined {
    const file = route.endsWith(".html") ? undefined : live.get(route.slice(1));
    // Feed readers do not follow a page's redirect, so a moved feed, or any file but a page, is served at both addresses.
    if (file) return [{ ...file, path: from.endsWith("/") ? `${from.slice(1)}index.xml` : from.slice(1) }];
    const page = live.get(fileOf(route));
    if (!page) return undefined;
    // Some hosts send x/ to x.html where there is one, so a redirect from there to x/ would loop.
    const wouldLoop = fileOf(from) === page.path.replace(/\/index\.html$/, ".html") && fileOf(from) !== page.path;
    if (wouldLoop) return from.endsWith(".html") ? [{ ...page, path: fileOf(from) }] : [];
    return [redirect(from, hrefOf(config, route, fragment))];
  }

  const where = config.placeOf("redirects");
  for (const from of configured.keys()) {
    const to = finalTarget(from, configured);
    if (!isSafeRoute(from) || !to || !(hasScheme(to) ? isSafeUrl(to) && URL.canParse(to) : to.startsWith("/"))) {
      const message = `the redirect from ${from} must lead from a path like /old to a path or a web address, and not in a loop`;
      problems.push(error("config", where, message));
      continue;
    }
    const [path = "", fragment] = to.split("#").map(decodePath);
    const made = hasScheme(to) ? [redirect(from, new URL(to).href)] : leading(from, moves.get(path) ?? path, fragment);
    const unused = (why: string) =>
      problems.push(warning("redirect", where, `the redirect from ${from} is not used: ${why}`));
    if (!made) unused(`the site has nothing at ${to}`);
    else if (made.some(({ path }) => live.has(path))) unused("the site has something there");
    else made.forEach(add);
  }
  for (const [from, route] of moves) if (!configured.has(from)) leading(from, route)?.forEach(add);
  return files;
}

/** From each address that the site once had, or took over, to the one that stands for it now. Notes come first. */
function movesOf({ config, entries, tags, isWiki }: Site): Map<string, string> {
  const moves = new Map<string, string>();
  const add = (from: string, to: string) => moves.has(from) || moves.set(from, to);
  for (const { route, pastRoutes } of [...entries, ...tags]) for (const past of pastRoutes) add(past, route);
  for (const { route, pastRoutes } of tags) for (const past of pastRoutes) add(`${past}.xml`, `${route}.xml`);
  // A topic's address follows the letter case of its tags, which may have changed since the import.
  const topics = tags.flatMap(({ route }) => [route, `${route}.xml`]);
  const byLowerCase = new Map(topics.map((route) => [route.toLowerCase(), route]));
  const { redirects, sections } = readUrls(config);
  const ofNotes = entries.flatMap(({ route, pastRoutes }) => [route, ...pastRoutes]);
  const emptied = sections.filter((section) => !ofNotes.some((route) => isInSection(route, section)));
  for (const [from, to] of Object.entries(redirects))
    if (!emptied.some((section) => isInSection(from, section)))
      add(from, byLowerCase.get(to.toLowerCase()) ?? moves.get(to) ?? to);
  // With no `kind`, a wiki becomes a blog once most of its notes have dates.
  if (!isWiki && !config.kind) add("/by-date", ROUTES.archive);
  return moves;
}

/** Gathers the files that this disk can hold beside `others` and each other, and passes over the rest. */
function beside(others: SiteFile[], fold: (path: string) => string) {
  const files: SiteFile[] = [];
  const kinds = new Map<string, "file" | "folder">();
  const foldersOf = (path: string) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  function hold(path: string): void {
    kinds.set(path, "file");
    for (const folder of foldersOf(path)) kinds.set(folder, "folder");
  }
  function add(file: SiteFile): void {
    const path = fold(file.path);
    if (kinds.has(path) || foldersOf(path).some((folder) => kinds.get(folder) === "file")) return;
    hold(path);
    files.push(file);
  }
  for (const { path } of others) hold(fold(path));
  return { files, add };
}

/** Follows a chain of configured redirects to its end; undefined if it has none. */
function finalTarget(from: string, configured: Map<string, string>): string | undefined {
  let to = from;
  for (let steps = 0; configured.has(decodePath(to)); steps++) {
    if (steps > configured.size) return undefined;
    to = configured.get(decodePath(to)) as string;
  }
  return to;
}
