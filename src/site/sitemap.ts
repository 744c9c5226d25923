import { type SiteFile, textFile } from "../files/site-file.js";
import { absoluteUrlOf, ROUTES } from "../links/routes.js";
import type { Site } from "./site.js";

/** The protocol allows no more addresses in one file. */
const MOST = 50_000;

/** What tells search engines where the pages are. */
export function sitemapFiles({ config, findable, tags, folders }: Site): SiteFile[] {
  const listings = [...tags, ...folders.values()].map(({ route }) => route);
  const updates = new Map<string, string | undefined>([
    ...[ROUTES.home, ROUTES.archive, ROUTES.tags, ...listings].map((route) => [route, undefined] as const),
    ...findable.map(({ route, note }) => [route, note.header.updated?.iso] as const),
  ]);
  const location = (route: string) => `<loc>${absoluteUrlOf(config, route).replaceAll("&", "&amp;")}</loc>`;
  const urls = [...updates.keys()].sort().map((route) => {
    const updated = updates.get(route);
    return `<url>${location(route)}${updated ? `<lastmod>${updated}</lastmod>` : ""}</url>\n`;
  });
  const robots = textFile(
    "robots.txt",
    `User-agent: *\nAllow: /\n\nSitemap: ${absoluteUrlOf(config, ROUTES.sitemap)}\n`,
  );
  if (urls.length <= MOST) return [xmlFile(ROUTES.sitemap, "urlset", urls), robots];

  const parts = Array.from({ length: Math.ceil(urls.length / MOST) }, (_, at) => `/sitemap-${at + 1}.xml`);
  const index = parts.map((route) => `<sitemap>${location(route)}</sitemap>\n`);
  return [
    xmlFile(ROUTES.sitemap, "sitemapindex", index),
    ...parts.map((route, at) => xmlFile(route, "urlset", urls.slice(at * MOST, (at + 1) * MOST))),
    robots,
  ];
}

function xmlFile(route: string, root: string, lines: string[]): SiteFile {
  const head = `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n`;
  return textFile(route.slice(1), `${head}${lines.join("")}</${root}>\n`);
}
