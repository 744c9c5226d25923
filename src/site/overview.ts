import { hrefOf } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { alphabetical } from "./alphabet.js";
import { folderVariables } from "./folder-pages.js";
import type { Site } from "./site.js";

const MOST = { linked: 12, recent: 6, tags: 30 };

/** The ways into a site that is mostly undated, for its front page. */
export function overviewOf(site: Site) {
  const { config, findable, listed } = site;
  const counts = new Map<string, number>();
  for (const { body } of findable) for (const [route] of body.links) counts.set(route, (counts.get(route) ?? 0) + 1);
  const linksTo = ({ route }: RenderedNote) => counts.get(route) ?? 0;
  // A site that fits on one page is shown whole.
  const isWhole = listed.length <= config.page_size;
  // A note with nothing to read is no way in, however many link to it.
  const ranked = listed.toSorted(
    (a, b) => Number(!a.body.summary) - Number(!b.body.summary) || linksTo(b) - linksTo(a),
  );
  const linked = ranked.slice(0, isWhole ? undefined : Math.min(MOST.linked, config.page_size));
  return {
    count: listed.length,
    is_ranked: !isWhole && linked.some(linksTo),
    linked: linked.map((entry) => site.note(entry)),
    recent: isWhole ? [] : site.dated.slice(0, MOST.recent).map((entry) => site.note(entry)),
    tags: largestTags(site),
    folders: site.folders.get("")?.folders.map((folder) => folderVariables(site, folder)) ?? [],
  };
}

/** The topics that have the most notes, by name. */
export function largestTags({ config, tags }: Site) {
  const largest = tags.toSorted((a, b) => b.entries.length - a.entries.length).slice(0, MOST.tags);
  return alphabetical(largest, ({ name }) => name, config.language).map(({ name, route, entries }) => ({
    name,
    url: hrefOf(config, route),
    count: entries.length,
  }));
}
