import type { Parsed } from "../parse/index.js";
import { warning } from "../problems.js";
import { type Addressing, type Claim, claimsOf } from "./claims.js";
import { feedIdsOf, httpHostsAfter } from "./feed-ids.js";
import { asDormant, type History, readUrls, type Urls, writeUrls } from "./history.js";
import type { Page } from "./page.js";
import { firstFree, isSafeRoute, ROUTES, slotOf } from "./routes.js";

const RESERVED = Object.values(ROUTES).map(slotOf);

/** Gives every note an address of its own. `recordAddresses` writes them to urls.json. */
export function addressPages(parsed: Parsed[], context: Addressing) {
  const { config } = context;
  const before = readUrls(config);
  const { pages, history } = assignAddresses(parsed, before, context);
  const after = { ...before, history, http: httpHostsAfter(before.http, pages, config) };
  return { pages, recordAddresses: () => writeUrls(config, after, before) };
}

export function assignAddresses(parsed: Parsed[], before: Urls, context: Addressing) {
  const { config, problems } = context;
  const { claims, unclaimed } = claimsOf(parsed, before.history, context);
  const returning = claims.filter(({ record }) => record?.dormant);
  const staying = claims.filter(({ record }) => !record?.dormant);
  giveBack(staying, returning);

  const owners = new Map<string, Claim | "site">(RESERVED.map((slot) => [slot, "site"]));
  if (claims.some((claim) => claim.wanted === ROUTES.home && claim.note.header.permalink))
    owners.delete(slotOf(ROUTES.home));
  const take = (route: string, claim: Claim) => {
    if (!owners.has(slotOf(route))) owners.set(slotOf(route), claim);
    return owners.get(slotOf(route)) === claim;
  };
  // Present addresses are held first, then past ones, then whatever is free and wanted. The front page is never held.
  // A note that returns gets only what no other took while it was away.
  for (const group of [staying, returning]) {
    for (const claim of group) if (claim.record && claim.record.url !== ROUTES.home) take(claim.record.url, claim);
    for (const claim of group) for (const route of claim.record?.past ?? []) take(route, claim);
    for (const claim of group) if (claim.record?.url === claim.wanted) take(claim.wanted, claim);
  }
  for (const claim of claims) take(claim.wanted, claim);
  for (const claim of claims) if (claim.avoided && !take(claim.avoided, claim)) claim.avoided = undefined;

  const history: History = new Map([...unclaimed].map(([key, record]) => [key, asDormant(record)]));
  const pages = claims.map((claim): Page => {
    const { note, document, hash, wanted, record, key, fingerprint } = claim;
    const owner = owners.get(slotOf(wanted));
    // A note that had to step aside stays where it went.
    const steppedAside =
      record && record.url !== wanted && isNumbered(record.url, wanted) && !note.header.permalink && owner !== claim;
    const route = firstFree(steppedAside ? record.url : wanted, (candidate) => take(candidate, claim));
    if (route !== wanted) {
      const holder = owner === "site" || !owner ? "the site's own page" : owner.note.source;
      problems.push(
        warning(
          "address-taken",
          note,
          `the address ${wanted} belongs to ${holder}, so this note is at ${route}; retitle it or give it a one-word slug`,
        ),
      );
    }
    const isOwn = (old: string) => old !== ROUTES.home && owners.get(slotOf(old)) === claim;
    const known = [...new Set(record ? [...record.past, record.url] : [])].filter(isOwn);
    const past = known.filter((old) => old !== route);
    // The first address names the note in feeds, so the record has to show it even when the note is back there.
    const first = known[0] ?? claim.avoided ?? route;
    const showsFirst = first !== route || (past.length > 0 && !note.header.id && !record?.guid);
    history.set(key, {
      url: route,
      past: showsFirst ? [...new Set([first, ...past])] : past,
      guid: record?.guid,
      fingerprint,
    });
    const feedIds = feedIdsOf({ id: note.header.id, guid: record?.guid, first }, before.http, config);
    return { note, document, hash, key, route, pastRoutes: [...past], feedIds };
  });

  // Aliases come last, so they take no note's address. They are not recorded, and go when the note drops them.
  for (const [at, { note, route, pastRoutes }] of pages.entries()) {
    const aliases = (note.header.redirectsFrom ?? []).filter((alias) => isSafeRoute(alias) && alias !== ROUTES.home);
    for (const alias of aliases)
      if (take(alias, claims[at] as Claim) && alias !== route && !pastRoutes.includes(alias)) pastRoutes.push(alias);
  }
  return { pages, history };
}

const isNumbered = (route: string, wanted: string) => route.replace(/-\d+(?=(?:\/|\.html)?$)/, "") === wanted;

/** A note that moved up from `Tea-2` to `Tea` only because the holder was away goes back when the holder returns. */
function giveBack(staying: Claim[], returning: Claim[]): void {
  const held = new Set(returning.flatMap(({ record }) => (record ? [record.url, ...record.past] : [])).map(slotOf));
  for (const claim of staying) {
    const { url, past = [] } = claim.record ?? {};
    const aside = past.at(-1);
    if (url && aside && held.has(slotOf(url)) && isNumbered(aside, url))
      claim.record = { ...claim.record, url: aside, past: past.slice(0, -1) };
  }
}
