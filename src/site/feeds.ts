import type { Config } from "../config/index.js";
import { hashOf } from "../files/hash.js";
import type { SiteFile } from "../files/site-file.js";
import { absoluteUrlOf, ROUTES } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import type { Site } from "./site.js";

const LENGTH = 20;

type Format = "rss" | "atom" | "json";

interface Channel {
  format: Format;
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
  return channels.map((whole) => {
    const channel = { ...whole, entries: whole.entries.filter(({ note }) => note.header.date).slice(0, LENGTH) };
    const items = channel.entries.map(({ note, bodyHash, firstRoute }) => [note.header, bodyHash, firstRoute]);
    const key = hashOf(
      { ...channel, entries: items },
      config.origin,
      config.base,
      config.description,
      config.author,
      config.language,
    );
    return { path: channel.route.slice(1), key: () => key, content: () => render(channel, config) };
  });
}

async function render({ format, route, home, title, entries }: Channel, config: Config): Promise<string> {
  const { Feed } = await import("feed");
  // The library takes "&amp;" in XML text for an ampersand that is already escaped.
  const asText = (text: string) => (format === "json" ? text : forXml(text).replaceAll("&", "&amp;"));
  const asHtml = (text: string) =>
    format === "json" ? text : asText(text).replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const dateOf = (entry: RenderedNote | undefined) => new Date(entry?.note.header.date?.time ?? 0);

  const feed = new Feed({
    id: absoluteUrlOf(config, home),
    link: absoluteUrlOf(config, home),
    title: asText(title),
    description: asText(config.description || title),
    language: config.language,
    updated: dateOf(entries[0]),
    generator: "roampress",
    feedLinks: { [format]: absoluteUrlOf(config, route) },
    author: { name: asText(config.author || config.title) },
  });
  for (const entry of entries) {
    const { header } = entry.note;
    const author = header.author ?? config.author;
    const html = (await entry.feedHtml()) || "<p></p>";
    // RSS wants an email address as its author, and the library's CDATA cannot hold every title.
    const rssOnly = [
      { name: "title", objects: { _text: asText(entry.document.title) } },
      ...(author ? [{ name: "dc:creator", objects: { _text: asText(author) } }] : []),
    ];
    feed.addItem({
      id: guidOf(entry, config),
      link: absoluteUrlOf(config, entry.route),
      title: asHtml(entry.document.title),
      description: asHtml(entry.body.summary),
      content: format === "json" ? html : forXml(html).replaceAll("]]>", "]]&gt;"),
      date: dateOf(entry),
      published: dateOf(entry),
      category: header.tags.map((tag) =>
        format === "atom" ? { term: forXml(tag).replaceAll("<", "‹") } : { name: asText(tag) },
      ),
      ...(format === "rss" ? { extensions: rssOnly } : author && { author: [{ name: asText(author) }] }),
    });
  }
  return { rss: feed.rss2, atom: feed.atom1, json: feed.json1 }[format].call(feed);
}

/** Stays the same when a note is retitled or moved, so that readers are not shown it again. */
function guidOf({ note: { header }, firstRoute }: RenderedNote, config: Config): string {
  if (!header.id) return absoluteUrlOf(config, firstRoute);
  const isUuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(header.id);
  return isUuid ? `urn:uuid:${header.id}` : `urn:roampress:${encodeURIComponent(header.id.toWellFormed())}`;
}

/** XML cannot hold most control characters, even escaped. */
const forXml = (text: string) => text.toWellFormed().replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "");
