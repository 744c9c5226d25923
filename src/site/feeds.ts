import { fileFrom, type Given, Large } from "../cache/step.js";
import type { Config } from "../config/index.js";
import type { SiteFile } from "../files/site-file.js";
import { idOf } from "../links/feed-ids.js";
import { readUrls } from "../links/history.js";
import { absoluteUrlOf, ROUTES } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { type FeedInput, writeFeed } from "./feed-text.js";
import type { Site } from "./site.js";
import type { Tag } from "./topics.js";

interface Channel {
  format: FeedInput["format"];
  route: string;
  /** The page that the feed follows. */
  home: string;
  title: string;
  entries: RenderedNote[];
  /** The notes that it gives in brief: by their summaries, and with no tags. */
  brief?: Set<RenderedNote>;
}

/** A note with more topics than this is not copied whole into the feed of each. */
const MOST_TOPICS = 50;

/** The site's feed in three formats, and an RSS feed for each tag. */
export function feedFiles({ config, listed, tags }: Site): SiteFile[] {
  const { http } = readUrls(config);
  const brief = withManyTopics(tags);
  const channels: Channel[] = [
    ...(["rss", "atom", "json"] as const).map((format) => ({
      format,
      route: ROUTES[format],
      home: ROUTES.home,
      title: config.title,
      entries: listed,
    })),
    ...tags.map(({ name, route, entries }) => ({
      format: "rss" as const,
      route: `${route}.xml`,
      home: route,
      title: `${config.title}: ${name}`,
      entries,
      brief,
    })),
  ];
  return channels.map((channel) => fileFrom(channel.route.slice(1), writeFeed, feedInput(channel, http, config)));
}

function withManyTopics(tags: Tag[]): Set<RenderedNote> {
  const counts = new Map<RenderedNote, number>();
  for (const { entries } of tags) for (const entry of entries) counts.set(entry, (counts.get(entry) ?? 0) + 1);
  return new Set([...counts].filter(([, count]) => count > MOST_TOPICS).map(([entry]) => entry));
}

function feedInput(channel: Channel, http: string[], config: Config): Given<FeedInput> {
  const { format, route, home, title, entries, brief } = channel;
  const newest = entries.filter(({ note }) => note.header.date).slice(0, config.feed_size);
  const contentsHash = newest.map((entry) => (brief?.has(entry) ? "brief" : entry.bodyHash)).join();
  const contents = () => Promise.all(newest.map((entry) => (brief?.has(entry) ? undefined : entry.feedHtml())));
  return {
    format,
    title,
    url: absoluteUrlOf(config, route),
    home: absoluteUrlOf(config, home),
    id: idOf(home, http, config),
    description: config.description || title,
    language: config.language,
    author: config.author || config.title,
    items: newest.map((entry) => {
      const { author = config.author, date, updated, tags } = entry.note.header;
      const time = date?.time ?? 0;
      return {
        id: entry.feedIds[format],
        url: absoluteUrlOf(config, entry.route),
        title: entry.body.title,
        summary: entry.body.summary,
        author,
        tags: brief?.has(entry) ? [] : tags,
        time,
        updated: Math.max(time, updated?.time ?? time),
      };
    }),
    contents: new Large(contentsHash, contents),
  };
}
