import type { Config } from "../config/index.js";
import { compareText } from "../files/paths.js";
import type { Parsed } from "../parse/index.js";
import { type Diagnostic, warning } from "../problems.js";
import { type Addresses, type History, readHistory, writeHistory } from "./history.js";
import type { Page } from "./page.js";
import { wantedRoute } from "./permalink.js";
import { firstFree, ROUTES, slotOf } from "./routes.js";

const RESERVED = Object.values(ROUTES).map(slotOf);

/** Gives every note an address of its own. `recordAddresses` writes them to urls.json. */
export function addressPages(parsed: Parsed[], { config, problems }: { config: Config; problems: Diagnostic[] }) {
  const before = readHistory(config);
  const { pages, history } = assignAddresses(parsed, before, config, problems);
  return { pages, recordAddresses: () => writeHistory(config, history, before) };
}

function assignAddresses(parsed: Parsed[], before: History, config: Config, problems: Diagnostic[]) {
  // The order decides ties, so it rests only on what the notes say: the older note first.
  const time = ({ note }: Parsed) => note.header.date?.time ?? Number.MAX_SAFE_INTEGER;
  const ordered = parsed.toSorted(
    (a, b) => time(a) - time(b) || compareText(a.note.source, b.note.source) || a.note.line - b.note.line,
  );
  const { claims, unclaimed } = withRecords(
    ordered.map((each) => ({ ...each, wanted: wantedRoute(each, config, problems) })),
    before,
    problems,
  );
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

  const history: History = new Map([...unclaimed].map(([key, record]) => [key, { ...record, dormant: true }]));
  const pages = claims.map((claim): Page => {
    const { note, document, hash, wanted, record, key } = claim;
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
    const known = [...new Set(record ? [...record.past, record.url] : [])];
    const past = known.filter((old) => old !== route && old !== ROUTES.home && owners.get(slotOf(old)) === claim);
    history.set(key, { url: route, past });
    // The first address names the note in feeds, so it must not be one that another note has now.
    const first = known.find((old) => !record?.dormant || owners.get(slotOf(old)) === claim);
    return { note, document, hash, route, pastRoutes: past, firstRoute: first ?? route };
  });
  return { pages, history };
}

interface Claim extends Parsed {
  wanted: string;
  key: string;
  record: Addresses | undefined;
}

const isNumbered = (route: string, wanted: string) => route.replace(/-\d+(?=(?:\/|\.html)?$)/, "") === wanted;

/** A note that moved up from `Tea-2` to `Tea` only because the holder was away goes back when the holder returns. */
function giveBack(staying: Claim[], returning: Claim[]): void {
  const held = new Set(returning.flatMap(({ record }) => (record ? [record.url, ...record.past] : [])).map(slotOf));
  for (const claim of staying) {
    const { url, past = [] } = claim.record ?? {};
    const aside = past.at(-1);
    if (url && aside && held.has(slotOf(url)) && isNumbered(aside, url))
      claim.record = { url: aside, past: past.slice(0, -1) };
  }
}

/** Finds each note's entry in the history: by its ID, else by its path, else as a note without ID that has moved. */
function withRecords(notes: (Parsed & { wanted: string })[], before: History, problems: Diagnostic[]) {
  const unclaimed = new Map(before);
  const claim = (key: string) => {
    const record = unclaimed.get(key);
    unclaimed.delete(key);
    return record;
  };
  const pathKey = ({ note, document }: Parsed) => `path:${note.source}${note.partial ? `::${document.title}` : ""}`;
  // Of two notes with one ID, the one that is at the recorded address is the original.
  const holdsRecord = ({ note, wanted }: (typeof notes)[number]) => before.get(`id:${note.header.id}`)?.url === wanted;
  const idHolders = new Map<string, Parsed>();
  for (const each of [...notes.filter(holdsRecord), ...notes]) {
    const { id } = each.note.header;
    if (id && !idHolders.has(id)) idHolders.set(id, each);
  }

  const keys = new Set<string>();
  const claims = notes.map((each): Claim => {
    const { id } = each.note.header;
    const holder = id ? idHolders.get(id) : undefined;
    if (holder && holder !== each) {
      problems.push(
        warning(
          "duplicate-id",
          each.note,
          `${holder.note.source} has the same ID, ${id}, and links to it lead there; give this note a new one`,
        ),
      );
      each.note = { ...each.note, header: { ...each.note.header, id: undefined } };
    }
    const key = firstFree(holder === each ? `id:${id}` : pathKey(each), (candidate) => !keys.has(candidate));
    keys.add(key);
    return { ...each, key, record: claim(key) };
  });
  for (const each of claims) each.record ??= claim(pathKey(each));
  // Whoever wants a dormant note's address is a newcomer, and must not bring that note's past titles back to the site.
  const orphans = new Map(
    [...unclaimed].flatMap(([key, { url, dormant }]) =>
      key.startsWith("path:") && !dormant ? [[url, key] as const] : [],
    ),
  );
  for (const each of claims) each.record ??= claim(orphans.get(each.wanted) ?? "");
  return { claims, unclaimed };
}
