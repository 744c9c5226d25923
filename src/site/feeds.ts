import { fileFrom, type Given, Large } from "../cache/step.js";
import type { Config } from "../config/index.js";
import type { SiteFile } from "../files/site-file.js";
import { absoluteUrlOf, ROUTES } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { type FeedInput, writeFeed } from "./feed-text.js";
import type { Site } from "./site.js";

const LENGTH = 20;

interface Channel {
  format: FeedInput["format"];
  route: string;
  /** The page that the feed follows. */
  home: string;
  title: string;
  entries: RenderedNote[];
}

/** The site's feed in three formats, and an RSS feed for each tag. */
export function feedFiles({ config, listed, tags }: Site): SiteFile[] {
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
    })),
  ];
  return channels.map((channel) => fileFrom(channel.route.slice(1), writeFeed, feedInput(channel, config)));
}

function feedInput({ format, route, home, title, entries }: Channel, config: Config): Given<FeedInput> {
  const newest = entries.filter(({ note }) => note.header.date).slice(0, LENGTH);
  return {
    ...{ format, title, url: absoluteUrlOf(config, route), home: absoluteUrlOf(config, home) },
    ...{ description: config.description || title, language: config.language, author: config.author || config.title },
    items: newest.map((entry) => {
      const { author = config.author, date, tags } = entry.note.header;
      const [id, url] = [guidOf(entry, config), absoluteUrlOf(config, entry.route)];
      return { id, url, author, tags, title: entry.document.title, summary: entry.body.summary, time: date?.time ?? 0 };
    }),
    contents: new Large(newest.map(({ bodyHash }) => bodyHash).join(), () =>
      Promise.all(newest.map((entry) => entry.feedHtml())),
    ),
  };
}

/** Stays the same when a note is retitled or moved, so that readers are not shown it again. */
function guidOf({ note: { header }, firstRoute }: RenderedNote, config: Config): string {
  if (!header.id) return absoluteUrlOf(config, firstRoute);
  const isUuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(header.id);
  return isUuid ? `urn:uuid:${header.id}` : `urn:roampress:${encodeURIComponent(header.id.toWellFormed())}`;
}
