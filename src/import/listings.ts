import type { Page } from "../links/page.js";
import { ROUTES } from "../links/routes.js";
import { topicFinder } from "../links/topics.js";
import type { OldFeed } from "./old-site.js";
import { nameKey } from "./words.js";

// These read a route as `/a/b`, with no extension, last slash or page number.

const KINDS = "tags?|categor(?:y|ies)|topics?|labels?|keywords?|series";
/** `/tags/emacs`, `/blog/category/emacs` or `/tag-emacs`. */
const TAG = new RegExp(`^(?<folder>.*?)/(?:${KINDS})[/_-](?<name>.+)$`, "i");
const ALL_TAGS = new RegExp(`^(?<folder>.*)/(?:${KINDS})$`, "i");
const ARCHIVE = /^(?<folder>.*)\/(?:archives?|posts?|blog|articles|all|all-posts|sitemap|theindex)$/i;
const PERIOD = /^(?<folder>.*?)(?:\/archives?)?\/(?<period>\d{4}(?:\/\d\d){0,2})$/;
const FEED_WORD = /[/._-](?:index|feeds?|rss2?|atom|all|main)$/i;
/** `/emacs.xml` or `/feeds/emacs.xml`. */
const NAMED_FEED = /^(?:\/(?:feeds?|rss|atom))?\/([^/]+)$/;

const bare = (route: string) =>
  route
    .replace(/(?:\.x?html?|\/)$/, "")
    .replace(/\/(?:page[/_-]?|index[_-]?)\d+$/, "")
    .normalize("NFC");

export const foldersOf = (route: string) => [...route.matchAll(/\/(?!$)/g)].map(({ index }) => route.slice(0, index));

/** Tells the routes that look like a listing's, or that stand above several of the `routes`. */
export function mayBeListing(routes: string[]): (route: string) => boolean {
  const below = new Map<string, number>();
  for (const folder of routes.flatMap(foldersOf)) below.set(folder, (below.get(folder) ?? 0) + 1);
  return (route) => {
    const path = bare(route);
    const isTag = !(TAG.exec(path)?.groups?.name ?? "/").includes("/");
    return !path || isTag || (below.get(path) ?? 0) > 1 || [ALL_TAGS, ARCHIVE, PERIOD].some((kind) => kind.test(path));
  };
}

/**
 * Finds our page for an old listing, and our feed for an old feed. A route is taken only if each of its words is a usual
 * one, a public topic, or a folder of one of the `matched` routes; any other may name something private.
 */
export function listingFinder(notes: Page[], matched: string[]) {
  const folders = new Set(["", ...matched.flatMap(foldersOf).map((folder) => folder.normalize("NFC"))]);
  const { topics, topicOf } = topicFinder(notes);
  const byKey = new Map<string, string | undefined>();
  for (const { name, route } of topics) byKey.set(nameKey(name), byKey.has(nameKey(name)) ? undefined : route);
  const topicNamed = (name: string) => topicOf(name)?.route ?? byKey.get(nameKey(name));
  const days = notes.flatMap(({ note }) => note.header.date?.day.replaceAll("-", "/") ?? []);

  function read(kind: RegExp, path: string): Record<string, string> | undefined {
    const parts = kind.exec(path)?.groups;
    return parts && folders.has(parts.folder as string) ? parts : undefined;
  }

  function listingAt(path: string): string | undefined {
    if (!path) return ROUTES.home;
    const { name } = read(TAG, path) ?? {};
    if (name && topicNamed(name)) return topicNamed(name);
    if (read(ALL_TAGS, path)) return ROUTES.tags;
    const { period } = read(PERIOD, path) ?? {};
    const isArchive =
      folders.has(path) || read(ARCHIVE, path) || (period && days.some((day) => day.startsWith(period)));
    return isArchive ? ROUTES.archive : undefined;
  }

  /** The listing that a feed follows. Its name may end in several words like `/feeds/all.atom`, and a topic's in one. */
  function followed(path: string): string | undefined {
    const { name = "" } = read(TAG, path) ?? {};
    if (FEED_WORD.test(path) && !topicNamed(name)) return followed(path.replace(FEED_WORD, ""));
    return listingAt(path) ?? topicNamed(NAMED_FEED.exec(path)?.[1] ?? "");
  }

  function feedFor({ route, format }: OldFeed, hasPublicItem: boolean): string | undefined {
    const path = route.replace(/\.\w+$/, "").normalize("NFC");
    const listing = followed(path);
    if (!listing) return hasPublicItem && NAMED_FEED.test(path) ? ROUTES[format] : undefined;
    if (Object.values(ROUTES).includes(listing)) return ROUTES[format];
    // A topic has no JSON feed.
    return format === "json" ? undefined : `${listing}.xml`;
  }

  return { pageFor: (route: string) => listingAt(bare(route)), feedFor };
}
