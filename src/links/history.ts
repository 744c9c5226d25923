import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { Config } from "../config/index.js";
import { decode } from "../files/decode.js";
import { compareText } from "../files/paths.js";
import { causeOf, error, Failure } from "../problems.js";
import { isSafeRoute } from "./routes.js";

/** Version 2 adds `dormant`, and version 3 the other optional keys. An older file reads as one without them. */
const VERSION = 3;

const route = v.pipe(
  v.string(),
  v.check(isSafeRoute, "an address starts with / and has no part that starts with a dot"),
);
const id = v.pipe(v.string(), v.nonEmpty("a feed id cannot be empty"));
const guid = v.union([id, v.strictObject({ rss: v.optional(id), atom: v.optional(id), json: v.optional(id) })]);
const records = v.record(
  v.string(),
  v.strictObject({ url: route, past: v.optional(v.array(route), []), guid: v.optional(guid) }),
);
const SCHEMA = v.strictObject({
  version: v.picklist([1, 2, VERSION]),
  notes: records,
  dormant: v.optional(records, {}),
  redirects: v.optional(v.record(route, route), {}),
  sections: v.optional(v.array(route), []),
  http: v.optional(v.array(v.string()), []),
});

export type FeedFormat = "rss" | "atom" | "json";

/** The id that another tool gave a note in its feeds, or in each of them where they differ. */
export type Guid = string | Partial<Record<FeedFormat, string>>;

export interface Addresses {
  url: string;
  /** Oldest first. It starts with `url` if that was the first address, and names the note in feeds. */
  past: string[];
  guid?: Guid;
  /** The note was not public at the last build. Its addresses are neither served nor held, until it returns. */
  dormant?: boolean;
}

/** Each note's addresses, under `id:ID` or `path:PATH`. */
export type History = Map<string, Addresses>;

/** What urls.json records. */
export interface Urls {
  history: History;
  /** From an old site's listings and feeds to ours. */
  redirects: Record<string, string>;
  /** The old site's folders in which some of those lie. Their names are public only while a note in them is. */
  sections: string[];
  /** The hosts on which feed ids began with `http:`. */
  http: string[];
}

/** Whether a route is a section's own, or lies in it. */
export const isInSection = (route: string, section: string) =>
  route.startsWith(section) && /^(?:[/.]|$)/.test(route.slice(section.length));

export const historyFile = ({ site }: Config) => join(site, "urls.json");

export const readHistory = (config: Config): History => readUrls(config).history;

/** A site with no publish.toml has no history. A history that cannot be read stops the build. */
export function readUrls(config: Config): Urls {
  const none: Urls = { history: new Map(), redirects: {}, sections: [], http: [] };
  if (!config.file) return none;
  const file = historyFile(config);
  const fail = (why: string, line?: number) =>
    new Failure(error("urls", { file, line }, `${why}. The file is left as it is`));
  let text = "";
  let stored: unknown;
  try {
    text = decode(readFileSync(file));
    stored = JSON.parse(text);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOENT") return none;
    const position = Number(/position (\d+)/.exec(causeOf(thrown))?.[1] ?? 0);
    const cause = causeOf(thrown).split("\n")[0];
    throw fail(`urls.json is damaged (${cause}); mend it or restore it from version control`, lineAt(text, position));
  }
  const version = (stored as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > VERSION)
    throw fail(`urls.json has version ${version}, from a newer roampress; upgrade`);

  const result = v.safeParse(SCHEMA, stored);
  if (result.success) {
    const history: History = new Map();
    for (const [key, record] of Object.entries(result.output.dormant)) history.set(key, { ...record, dormant: true });
    for (const [key, record] of Object.entries(result.output.notes)) history.set(key, record);
    const { redirects, sections, http } = result.output;
    return { history, redirects, sections, http };
  }
  const [issue] = result.issues;
  const line = lineAt(text, text.indexOf(JSON.stringify(issue.path?.[1]?.key ?? issue.path?.[0]?.key)));
  throw fail(`urls.json is damaged at ${v.getDotPath(issue) ?? "its top"}: ${issue.message}`, line);
}

const lineAt = (text: string, position: number) => text.slice(0, Math.max(position, 0)).split("\n").length;

export const isSameUrls = (a: Urls, b: Urls) => serialize(a) === serialize(b);

export function writeUrls(config: Config, urls: Urls, before: Urls): void {
  if (!config.file || (before.history.size > 0 && isSameUrls(urls, before))) return;
  // A build gets here only while it holds the lock, so one name will do, and a killed one leaves no litter for long.
  const draft = join(config.site, ".urls.json.new");
  try {
    writeFileSync(draft, serialize(urls), { flush: true });
    renameSync(draft, historyFile(config));
  } catch (thrown) {
    rmSync(draft, { force: true });
    throw new Failure(
      error("urls", { file: historyFile(config) }, `cannot record the site's addresses: ${causeOf(thrown)}`),
    );
  }
}

function serialize({ history, redirects, sections, http }: Urls): string {
  const table = <Value>(entries: [string, Value][]) =>
    entries.length ? Object.fromEntries(entries.sort(([a], [b]) => compareText(a, b))) : undefined;
  const recordsWhere = (isWanted: (record: Addresses) => unknown) =>
    table(
      [...history]
        .filter(([, record]) => isWanted(record))
        .map(([key, { url, past, guid }]) => [key, { url, past: past.length ? past : undefined, guid }]),
    );
  const stored = {
    notes: recordsWhere(({ dormant }) => !dormant) ?? {},
    dormant: recordsWhere(({ dormant }) => dormant),
    redirects: table(Object.entries(redirects)),
    sections: sections.length ? sections : undefined,
    http: http.length ? http : undefined,
  };
  // The lowest version that will do, so that an older roampress can still build the site.
  const needsNewest =
    stored.redirects || stored.sections || stored.http || [...history.values()].some(({ guid }) => guid);
  const version = needsNewest ? VERSION : stored.dormant ? 2 : 1;
  return `${JSON.stringify({ version, ...stored }, null, 2)}\n`;
}
