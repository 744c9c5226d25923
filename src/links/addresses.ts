import type { Config } from "../config/index.js";
import { compareText } from "../paths.js";
import { type Diagnostic, warning } from "../problems.js";
import type { History } from "./history.js";
import type { Page, Parsed } from "./page.js";
import { wantedRoute } from "./permalink.js";
import { firstFree, ROUTES, slotOf } from "./routes.js";

const RESERVED = Object.values(ROUTES).map(slotOf);

/** Gives every note an address of its own, and says what urls.json should then hold. */
export function assignAddresses(parsed: Parsed[], before: History, config: Config, problems: Diagnostic[]) {
  // The order decides ties, so it rests only on what the notes say: the older note first.
  const time = ({ note }: Parsed) => note.header.date?.time ?? Number.MAX_SAFE_INTEGER;
  const ordered = parsed.toSorted(
    (a, b) => time(a) - time(b) || compareText(a.note.source, b.note.source) || a.note.line - b.note.line,
  );
  const claims = withRecords(
    ordered.map((each) => ({ ...each, wanted: wantedRoute(each, config, problems) })),
    before,
    problems,
  );

  const owners = new Map<string, Claim | "site">(RESERVED.map((slot) => [slot, "site"]));
  if (claims.some((claim) => claim.wanted === ROUTES.home && claim.note.header.permalink))
    owners.delete(slotOf(ROUTES.home));
  const take = (route: string, claim: Claim) => {
    if (!owners.has(slotOf(route))) owners.set(slotOf(route), claim);
    return owners.get(slotOf(route)) === claim;
  };
  // Present addresses are held first, then past ones, then whatever is free and wanted. The front page is never held.
  for (const claim of claims) if (claim.record && claim.record.url !== ROUTES.home) take(claim.record.url, claim);
  for (const claim of claims) for (const route of claim.record?.past ?? []) take(route, claim);
  for (const claim of claims) if (claim.record?.url === claim.wanted) take(claim.wanted, claim);
  for (const claim of claims) take(claim.wanted, claim);

  const history: History = new Map();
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
    return { note, document, hash, route, pastRoutes: past, firstRoute: known[0] ?? route };
  });
  return { pages, history };
}

interface Claim extends Parsed {
  wanted: string;
  key: string;
  record: { url: string; past: string[] } | undefined;
}

const isNumbered = (route: string, wanted: string) => route.replace(/-\d+(?=(?:\/|\.html)?$)/, "") === wanted;

/** Finds each note's entry in the history: by its ID, else by its path, else as a note without ID that has moved. */
function withRecords(notes: (Parsed & { wanted: string })[], before: History, problems: Diagnostic[]): Claim[] {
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
  const orphans = new Map(
    [...unclaimed].flatMap(([key, { url }]) => (key.startsWith("path:") ? [[url, key] as const] : [])),
  );
  for (const each of claims) each.record ??= claim(orphans.get(each.wanted) ?? "");
  return claims;
}
