import { type SiteFile, textFile } from "../files/site-file.js";
import { hrefOf, ROUTES } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import type { Site } from "./site.js";

/** The notes and the links between them, for the theme to draw. A link is a pair of indexes into `nodes`. */
export function graphData(site: Site): SiteFile {
  const { findable, config } = site;
  const indexes = new Map(findable.map(({ route }, at) => [route, at]));
  const groups = groupsOf(site);
  const nodes = findable.map((entry) => ({
    title: entry.body.title,
    url: hrefOf(config, entry.route),
    group: groups.get(entry),
    aliases: entry.note.header.aliases.join(" ") || undefined,
  }));
  const links = findable.flatMap(({ body }, at) =>
    body.links.filter(([route]) => indexes.has(route)).map(([route]) => [at, indexes.get(route)]),
  );
  return textFile(ROUTES.graphData.slice(1), JSON.stringify({ nodes, links }));
}

/** What colours each note: its top folder where there are several, and else the largest of its topics. */
function groupsOf({ findable, listed, folders, tags }: Site): Map<RenderedNote, string | undefined> {
  if ((folders.get("")?.folders.length ?? 0) > 1)
    return new Map(
      findable.map((entry) => [
        entry,
        (folders.has(entry.note.header.folder) && entry.note.header.folder?.split("/")[0]) || undefined,
      ]),
    );
  // A topic that every note has tells none apart, so it counts least.
  const weight = ({ length }: RenderedNote[]) => (length < listed.length ? length : 0);
  const smallestFirst = tags.toSorted((a, b) => weight(b.entries) - weight(a.entries)).reverse();
  return new Map(smallestFirst.flatMap(({ name, entries }) => entries.map((entry) => [entry, name] as const)));
}
