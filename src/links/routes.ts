import type { Config } from "../config/index.js";
import { hasScheme } from "../document/urls.js";
import { memoized } from "../files/memo.js";

// A route is a path on the site as people read it: it starts with a slash, is not percent-encoded, and knows nothing
// of the path in the site's URL. This module alone turns routes into URLs and file names.

export type SiteUrl = Pick<Config, "origin" | "base">;

export function hrefOf({ base }: SiteUrl, route: string, fragment = ""): string {
  return base + encodeRoute(route) + fragmentOf(fragment);
}

const encodeRoute = memoized(20_000, (route) => route.toWellFormed().split("/").map(encodeURIComponent).join("/"));

export const fragmentOf = (id: string) => (id ? `#${encodeURIComponent(id.toWellFormed())}` : "");

export const absoluteUrlOf = (site: SiteUrl, route: string) => site.origin + hrefOf(site, route);

/** An address that the author wrote in the configuration or a template: a route, or else a URL to leave alone. */
export function hrefOfWritten({ base }: SiteUrl, address: string): string {
  return hasScheme(address) || /^(?:\/\/|#)/.test(address) ? address : `${base}/${address.replace(/^\//, "")}`;
}

/** The file that serves a page. */
export function fileOf(route: string): string {
  const path = route.slice(1);
  return route.endsWith("/") ? `${path}index.html` : route.endsWith(".html") ? path : `${path}.html`;
}

/** Two routes with the same slot cannot both exist on a file system that ignores letter case. */
export const slotOf = (route: string) => fileOf(route).toLowerCase();

/** Words as one part of a route: spaces become hyphens, and what is unsafe in a URL or a file name is dropped. */
export const segmentOf = memoized(20_000, (words) => {
  const safe = words
    .normalize("NFC")
    .replace(/[\s/–—]+/g, "-")
    .replace(/[^\p{L}\p{N}\p{M}._~-]|[\ufe00-\ufe0f]/gu, "")
    .replace(/([-.])\1+/g, "$1");
  // File systems allow 255 bytes, and a suffix may follow.
  const short = Buffer.from(safe).toString("utf8", 0, 180).replaceAll("\ufffd", "");
  return short.replace(/^[-.]+|[-.]+$/g, "");
});

/** Whether a route that someone wrote stays inside the output folder, and is one that a server will serve. */
export function isSafeRoute(route: string): boolean {
  const parts = route.split("/").slice(1);
  const isSafe = (part: string, at: number) =>
    part ? !part.startsWith(".") && Buffer.byteLength(part) <= 240 : at === parts.length - 1;
  return route.startsWith("/") && route.isWellFormed() && !/[\\?#\p{Cc}]/u.test(route) && parts.every(isSafe);
}

/** The first of `route`, `route-2`, `route-3` and so on that `isFree`. */
export function firstFree(route: string, isFree: (route: string) => boolean): string {
  const [, stem, ending] = /^(.*?)(\/|\.html)?$/s.exec(route) as string[];
  let candidate = route;
  for (let count = 2; !isFree(candidate); count++)
    candidate = `${stem || "/index"}-${count}${stem ? (ending ?? "") : ""}`;
  return candidate;
}

/** The routes of the pages and feeds that every site has. */
export const ROUTES = {
  home: "/",
  missing: "/404.html",
  tags: "/tags/",
  archive: "/archive",
  search: "/search",
  graph: "/graph",
  graphData: "/graph.json",
  rss: "/feed.xml",
  atom: "/atom.xml",
  json: "/feed.json",
  sitemap: "/sitemap.xml",
};
