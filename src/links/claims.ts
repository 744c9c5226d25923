import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { compareText } from "../files/paths.js";
import { isCanvasName } from "../notes/kinds.js";
import type { Parsed } from "../parse/index.js";
import { type Diagnostic, warning } from "../problems.js";
import type { Addresses, History } from "./history.js";
import { wantedRoute } from "./permalink.js";
import { formerKeys, ownFingerprints } from "./renames.js";
import { firstFree } from "./routes.js";

/** A note with the address that it wants, and with its entry in the history. */
export interface Claim extends Parsed {
  wanted: string;
  /** What it would have wanted, were that not the name of an error page. */
  avoided?: string;
  key: string;
  record: Addresses | undefined;
  /** What will show that it is the same note under another name, if it has no ID. */
  fingerprint?: string;
}

export interface Addressing {
  config: Config;
  problems: Diagnostic[];
  cache?: Cache;
}

/** The notes' claims, oldest note first, and the records that belong to none of them. */
export function claimsOf(parsed: Parsed[], before: History, context: Addressing) {
  const { config, problems, cache } = context;
  // The order decides ties, so it rests only on what the notes say.
  const time = ({ note }: Parsed) => note.header.date?.time ?? Number.MAX_SAFE_INTEGER;
  const ordered = parsed.toSorted(
    (a, b) => time(a) - time(b) || compareText(a.note.source, b.note.source) || a.note.line - b.note.line,
  );
  const wishes = ordered.map((each) => {
    const route = wantedRoute(each, config, problems);
    const wanted = besideErrorPage(route);
    return { ...each, wanted, avoided: wanted === route ? undefined : route };
  });
  const { claims, unclaimed } = withRecords(wishes, before, context);
  // Only a site with a publish.toml has a history to keep fingerprints in.
  // A canvas has none, since its text may yet lose cards and edges.
  const withoutId = config.file ? claims.filter(({ note }) => !note.header.id && !isCanvasName(note.source)) : [];
  for (const [claim, fingerprint] of ownFingerprints(withoutId, cache)) claim.fingerprint = fingerprint;
  return { claims, unclaimed };
}

/**
 * Hosts show a folder's `404.html` for whatever is missing in it. So `/blogs/404` becomes `/blogs/404/`, to which they
 * all send its readers.
 */
export const besideErrorPage = (route: string) => route.replace(/(?<=.)\/404$/, "/404/");

/** Finds each note's entry in the history: by its ID, else by its path, else by its text, else by its address. */
function withRecords(notes: Omit<Claim, "key" | "record">[], before: History, { problems, cache }: Addressing) {
  const unclaimed = new Map(before);
  const claim = (key: string) => {
    const record = unclaimed.get(key);
    unclaimed.delete(key);
    return record;
  };
  const pathKey = ({ note, document }: Parsed) =>
    `path:${note.source}${note.partial ? `::${document.typedTitle}` : ""}`;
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

  // The same text says more than the path of a note that was withdrawn.
  const isNew = ({ record }: Claim) => !record || record.dormant;
  if (claims.some(isNew) && [...unclaimed.values()].some(({ fingerprint }) => fingerprint)) {
    for (const [each, key] of formerKeys(claims, before, cache))
      if (isNew(each)) each.record = claim(key) ?? each.record;
  }

  // Whoever wants a dormant note's address is a newcomer, and must not bring that note's past titles back to the site.
  const orphans = new Map(
    [...unclaimed].flatMap(([key, { url, dormant }]) =>
      key.startsWith("path:") && !dormant ? [[url, key] as const] : [],
    ),
  );
  for (const each of claims) each.record ??= claim(orphans.get(each.wanted) ?? "");
  return { claims, unclaimed };
}
