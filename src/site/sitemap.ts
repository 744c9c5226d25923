import { type SiteFile, textFile } from "../files/site-file.js";
import { absoluteUrlOf, ROUTES } from "../links/routes.js";
import type { Site } from "./site.js";

/** What tells search engines where the pages are. */
export function sitemapFiles({ config, entries, tags }: Site): SiteFile[] {
  const routes = new Set([
    ROUTES.home,
    ROUTES.archive,
    ROUTES.tags,
    ...entries.map(({ route }) => route),
    ...tags.map(({ route }) => route),
  ]);
  const urls = [...routes]
    .sort()
    .map((route) => `<url><loc>${absoluteUrlOf(config, route).replaceAll("&", "&amp;")}</loc></url>\n`);
  const head = '<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n';
  return [
    textFile(ROUTES.sitemap.slice(1), `${head}${urls.join("")}</urlset>\n`),
    textFile("robots.txt", `User-agent: *\nAllow: /\n\nSitemap: ${absoluteUrlOf(config, ROUTES.sitemap)}\n`),
  ];
}
