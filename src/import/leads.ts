import type { Config } from "../config/index.js";
import { decodePath } from "../document/urls.js";
import { isInSection } from "../links/history.js";
import type { Page } from "../links/page.js";
import { fileOf, isSafeRoute, ROUTES, slotOf } from "../links/routes.js";
import { topicFinder } from "../links/topics.js";
import { foldersOf, listingFinder } from "./listings.js";
import { hostOf, type OldSite } from "./old-site.js";

/** An old address that will not lead where it did. */
export interface Miss {
  route: string;
  why: string;
  /** What to redirect it to, where that is known. */
  to?: string;
}

/** What becomes of each of the old site's addresses. */
export interface Leads {
  toNotes: { route: string; note: Page }[];
  toListings: [route: string, ours: string][];
  toFeeds: [route: string, ours: string][];
  misses: Miss[];
}

interface OurSite {
  pages: Page[];
  /** The paths of the files in static/. */
  statics: string[];
  config: Config;
}

export function leadsOf(old: OldSite, noteAt: Map<string, Page>, { pages, statics, config }: OurSite): Leads {
  const leads: Leads = { toNotes: [], toListings: [], toFeeds: [], misses: [] };
  const { pageFor, feedFor } = listingFinder(pages, [...noteAt.keys()]);
  const prefix = prefixOf(old, config);
  const topics = topicFinder(pages).topics.flatMap(({ route }) => [route, `${route}.xml`]);
  const own = new Map([...Object.values(ROUTES), ...topics].map((route) => [slotOf(route), fileOf(route)]));
  const staticFiles = new Set(statics);
  const configured = new Set(Object.keys(config.redirects).map((from) => fileOf(decodePath(from))));
  const heirs = new Map<string, Page>();

  function lead(
    path: string,
    to: Page | string | undefined,
    kind: "toListings" | "toFeeds",
    unknown: Omit<Miss, "route">,
  ) {
    const route = prefix + path;
    const [slot, file] = [slotOf(route), kind === "toFeeds" ? route.slice(1) : fileOf(route)];
    const miss = (why: string) => leads.misses.push({ route, why });
    // The author has seen to these.
    if (staticFiles.has(file) || configured.has(fileOf(route))) return;
    if (typeof to === "object" && own.has(slot)) {
      const remedy = route === ROUTES.home ? `; give the note the permalink "/" to show it there` : "";
      if (to.route !== route) miss(`it was ${to.note.source}, but the site has its own page there${remedy}`);
    } else if (own.get(slot) === fileOf(route)) return;
    else if (!isSafeRoute(route)) miss("a site cannot have this address");
    else if (!to) leads.misses.push({ route, ...unknown });
    else if (typeof to === "string") leads[kind].push([route, to]);
    else if ((heirs.get(slot) ?? to) !== to)
      miss(`it was ${to.note.source}, but differs only in case from another note's`);
    else {
      heirs.set(slot, to);
      // A Mac writes an accent apart from its letter, and people link to both forms.
      for (const form of new Set([route.normalize("NFC"), route])) leads.toNotes.push({ route: form, note: to });
    }
  }

  const feeds = new Map(
    old.feeds.map((feed) => [
      feed.route,
      feedFor(
        feed,
        feed.items.some(({ page = "" }) => noteAt.has(page)),
      ),
    ]),
  );
  const noNote = { why: "no public note plainly matches it" };
  for (const [route, note] of noteAt) lead(route, note, "toListings", noNote);
  for (const { route } of old.pages)
    if (!noteAt.has(route) && !/\/404(?:\.html|\/)?$/.test(route)) lead(route, pageFor(route), "toListings", noNote);
  for (const [route, ours] of feeds)
    lead(route, ours, "toFeeds", { why: "it is a feed of nothing public", to: ROUTES.rss });
  for (const { route, written, to } of old.redirects) {
    const ours = to === undefined ? undefined : (noteAt.get(to) ?? feeds.get(to) ?? pageFor(to));
    const elsewhere = !to && /^https?:/.test(written) ? written : undefined;
    lead(route, ours, to && feeds.has(to) ? "toFeeds" : "toListings", {
      why: `it redirected to ${written}`,
      to: elsewhere,
    });
  }
  return leads;
}

/** The folders of the notes' old addresses that have a listing or a feed. */
export function sectionsOf({ toNotes, toListings, toFeeds }: Leads): string[] {
  const folders = new Set(toNotes.flatMap(({ route }) => foldersOf(route)).filter(Boolean));
  const routes = [...toListings, ...toFeeds].map(([route]) => route);
  return [...folders].filter((folder) => routes.some((route) => isInSection(route, folder)));
}

/** The folder of our site that the old one lay in: `/blog`, when example.org/blog becomes example.org. */
export function prefixOf({ url }: OldSite, { origin, base, hasUrl }: Config): string {
  const [theirs, ours] = [hostOf(url ?? ""), hostOf(origin) + base];
  return hasUrl && theirs.startsWith(`${ours}/`) ? decodePath(theirs.slice(ours.length)) : "";
}
