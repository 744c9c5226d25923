import type { FeedFormat, Guid } from "../links/history.js";
import { isListed, type Page } from "../links/page.js";
import { ROUTES } from "../links/routes.js";
import type { OldFeed } from "./old-site.js";

const FORMATS: FeedFormat[] = ["rss", "atom", "json"];

/** The ids that the old feeds' subscribers know each note by. `noteAt` has each note's main route first. */
export function guidsOf(feeds: OldFeed[], noteAt: Map<string, Page>): Map<Page, Guid> {
  const ids = new Map<Page, Partial<Record<FeedFormat, string>>>();
  const taken = new Set<string>();
  function add(note: Page | undefined, format: FeedFormat, id: string): void {
    // Two items with one id would hide each other.
    if (!note || !id || ids.get(note)?.[format] || taken.has(`${format} ${id}`)) return;
    taken.add(`${format} ${id}`);
    ids.set(note, { ...ids.get(note), [format]: id });
  }

  // The site's main feeds have the shortest routes, and the most subscribers.
  const ordered = feeds.toSorted((a, b) => a.route.length - b.route.length);
  for (const feed of ordered) for (const { page = "", id } of feed.items) add(noteAt.get(page), servedAs(feed), id);
  // A feed holds only the newest posts, but its readers remember the older ones.
  for (const feed of ordered) {
    const idOf = ruleOf(feed);
    if (!idOf) continue;
    for (const [route, note] of noteAt)
      if (isListed(note) && note.note.header.date) add(note, servedAs(feed), idOf(route));
  }
  return new Map([...ids].map(([note, byFormat]) => [note, shortest(byFormat)]));
}

/** At the address of one of our own feeds, readers get that one, whatever format they had. */
const servedAs = ({ route, format }: OldFeed) => FORMATS.find((each) => ROUTES[each] === route) ?? format;

function shortest(byFormat: Partial<Record<FeedFormat, string>>): Guid {
  const [id, other] = new Set(Object.values(byFormat));
  return other
    ? Object.fromEntries(FORMATS.flatMap((each) => (byFormat[each] ? [[each, byFormat[each]]] : [])))
    : (id as string);
}

/** How tools spell a route in an id. Jekyll leaves off its end. */
const SPELLINGS = [(route: string) => encodeURI(route.toWellFormed()), (route: string) => route].flatMap((spell) => [
  spell,
  (route: string) => spell(route.replace(/\/$|\.html$/, "")),
]);

/** How the feed makes an id of a post's route, if all its items follow one rule. */
function ruleOf({ items }: OldFeed): ((route: string) => string) | undefined {
  const known = items.flatMap(({ page, id }) => (page ? { page, id } : []));
  const [first] = known;
  if (!first) return undefined;
  return SPELLINGS.map((spell) => {
    const start = first.id.slice(0, -spell(first.page).length);
    return (route: string) => start + spell(route);
  }).find((rule) => known.every(({ page, id }) => rule(page) === id));
}
