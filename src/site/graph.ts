import { type SiteFile, textFile } from "../files/site-file.js";
import { hrefOf, ROUTES } from "../links/routes.js";
import type { Site } from "./site.js";

/** The notes and the links between them, for the theme to draw. A link is a pair of indexes into `nodes`. */
export function graphData({ entries, config }: Site): SiteFile {
  const indexes = new Map(entries.map(({ route }, at) => [route, at]));
  const nodes = entries.map(({ document, route }) => ({ title: document.title, url: hrefOf(config, route) }));
  const links = entries.flatMap(({ body }, at) => body.links.map(([route]) => [at, indexes.get(route)]));
  return textFile(ROUTES.graphData.slice(1), JSON.stringify({ nodes, links }));
}
