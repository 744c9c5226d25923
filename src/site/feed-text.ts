import type { Step } from "../cache/step.js";

/** All that a feed is made of. Every address is absolute. */
export interface FeedInput {
  format: "rss" | "atom" | "json";
  id: string;
  url: string;
  /** The page that the feed follows. */
  home: string;
  title: string;
  description: string;
  language: string;
  author: string;
  items: Item[];
  /** Each item's HTML. One that has none is shown by its summary. */
  contents: (string | undefined)[];
}

interface Item {
  /** Any text, since another tool may have made it. */
  id: string;
  url: string;
  title: string;
  summary: string;
  author: string;
  time: number;
  updated: number;
  tags: string[];
}

export const writeFeed: Step<FeedInput, string> = { name: "feed", run: feedText };

async function feedText({ format, url, home, title, items, contents, ...site }: FeedInput): Promise<string> {
  const { Feed } = await import("feed");
  // The library takes "&amp;" in XML text for an ampersand that is already escaped.
  const asText = (text: string) => (format === "json" ? text : forXml(text).replaceAll("&", "&amp;"));
  const asHtml = (text: string) =>
    format === "json" ? text : asText(text).replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  const feed = new Feed({
    id: site.id,
    link: home,
    title: asText(title),
    description: asText(site.description),
    language: site.language,
    updated: new Date(items.reduce((latest, { updated }) => Math.max(latest, updated), items[0]?.updated ?? 0)),
    generator: "roampress",
    feedLinks: { [format]: url },
    author: { name: asText(site.author) },
  });
  for (const [at, { author, ...item }] of items.entries()) {
    const html = (contents[at] ?? `<p>${asHtml(item.summary)}</p>`) || "<p></p>";
    // RSS wants an email address as its author, and the library's CDATA cannot hold every title.
    const rssOnly = [
      { name: "title", objects: { _text: asText(item.title) } },
      ...(author ? [{ name: "dc:creator", objects: { _text: asText(author) } }] : []),
    ];
    feed.addItem({
      id: format === "atom" ? `item:${at}` : asText(item.id),
      link: item.url,
      title: asHtml(item.title),
      description: asHtml(item.summary),
      content: format === "json" ? html : forXml(html).replaceAll("]]>", "]]&gt;"),
      date: new Date(item.updated),
      published: new Date(item.time),
      category: item.tags.map((tag) =>
        format === "atom" ? { term: forXml(tag).replaceAll("<", "‹") } : { name: asText(tag) },
      ),
      ...(format === "rss" ? { extensions: rssOnly } : author && { author: [{ name: asText(author) }] }),
    });
  }
  if (format !== "atom") return format === "rss" ? feed.rss2() : feed.json1();
  // The library would rewrite an Atom id as a URL, or refuse it, and readers compare ids letter by letter.
  return feed
    .atom1()
    .replace(/(?<=<\/title>\s*<id>)item:(\d+)(?=<\/id>)/g, (written, at) => asHtml(items[at]?.id ?? written));
}

/** XML cannot hold most control characters, even escaped. */
const forXml = (text: string) => text.toWellFormed().replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "");
