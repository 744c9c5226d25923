import { decodePath, hasScheme, isSafeUrl } from "../document/urls.js";
import type { SiteFile } from "../files/site-file.js";
import { fileOf, hrefOf, isSafeRoute, slotOf } from "../links/routes.js";
import { type Diagnostic, error, warning } from "../problems.js";
import type { Site } from "./site.js";

/** A page at each past and each configured address, which sends the reader on with no help from the server. */
export function redirectFiles(site: Site, others: SiteFile[], problems: Diagnostic[]): SiteFile[] {
  const { config, entries } = site;
  const byPath = new Map(others.map((file) => [file.path, file]));
  const taken = new Set(others.map(({ path }) => path.toLowerCase()));
  const present = new Map(entries.flatMap(({ route, pastRoutes }) => pastRoutes.map((past) => [past, route])));
  const configured = new Map(Object.entries(config.redirects).map(([from, to]) => [decodePath(from), to]));
  const redirect = (from: string, target: string) =>
    site.page(from, "redirect", { kind: "redirect", target, canonical: new URL(target, config.origin).href });

  const files: SiteFile[] = [];
  // A past address that differs only in case from the present one is left out where the two would be one file.
  const isFree = (route: string) =>
    !byPath.has(fileOf(route)) && (!taken.has(slotOf(route)) || process.platform === "linux");
  for (const [from, to] of present)
    if (isFree(from) && !configured.has(from)) files.push(redirect(from, hrefOf(config, to)));

  for (const from of configured.keys()) {
    const where = config.placeOf("redirects");
    const to = finalTarget(from, configured);
    if (!isSafeRoute(from) || !to || !(hasScheme(to) ? isSafeUrl(to) && URL.canParse(to) : to.startsWith("/"))) {
      problems.push(
        error(
          "config",
          where,
          `the redirect from ${from} must lead from a path like /old to a path or a web address, and not in a loop`,
        ),
      );
      continue;
    }
    const [path = "", fragment] = to.split("#");
    const route = present.get(decodePath(path)) ?? decodePath(path);
    const file = hasScheme(to) || route.endsWith(".html") ? undefined : byPath.get(route.slice(1));
    // Feed readers do not follow a page's redirect, so a moved feed, or any file but a page, is served at both addresses.
    const copy = file && { ...file, path: from.endsWith("/") ? `${from.slice(1)}index.xml` : from.slice(1) };
    if (byPath.has(copy?.path ?? fileOf(from)))
      problems.push(warning("redirect", where, `the redirect from ${from} is not used: the site has something there`));
    else if (hasScheme(to)) files.push(redirect(from, new URL(to).href));
    else if (copy) files.push(copy);
    else if (byPath.has(fileOf(route)))
      files.push(redirect(from, hrefOf(config, route, fragment && decodePath(fragment))));
    else
      problems.push(warning("redirect", where, `the redirect from ${from} is not used: the site has nothing at ${to}`));
  }
  return files;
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
