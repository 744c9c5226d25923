import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { Config } from "../config/index.js";
import { decode } from "../files/decode.js";
import { compareText } from "../files/paths.js";
import { writeThrough } from "../files/write-through.js";
import { causeOf, error, Failure } from "../problems.js";
import { conflictIn, repeatedKeyIn } from "./merge-damage.js";
import { isSafeRoute } from "./routes.js";

/** Version 2 adds `dormant`, 4 `fingerprint`, and 3 the other optional keys. An older file reads as one without them. */
const VERSION = 4;

const route = v.pipe(
  v.string(),
  v.check(isSafeRoute, "an address starts with / and has no part that starts with a dot"),
);
const id = v.pipe(v.string(), v.nonEmpty("a feed id cannot be empty"));
const guid = v.union([id, v.strictObject({ rss: v.optional(id), atom: v.optional(id), json: v.optional(id) })]);
const records = v.record(
  v.string(),
  v.strictObject({
    url: route,
    past: v.optional(v.array(route), []),
    guid: v.optional(guid),
    fingerprint: v.optional(v.string()),
  }),
);
const SCHEMA = v.strictObject({
  version: v.picklist([1, 2, 3, VERSION]),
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
  /** Of the text of a note with no ID. It is kept only while that text is public. */
  fingerprint?: string;
  /** The note was not public at the last build. Its addresses are neither served nor held, until it returns. */
  dormant?: boolean;
}

/** The record of a note that is no longer public. Nothing that was made from its text stays. */
export const asDormant = ({ url, past, guid }: Addresses): Addresses => ({ url, past, guid, dormant: true });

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
    const conflict = conflictIn(text);
    if (conflict >= 0) {
      const remedy = "keep the records and past addresses of both sides, and delete the marks";
      throw fail(`urls.json is damaged by a merge conflict; ${remedy}`, lineAt(text, conflict));
    }
    const position = Number(/position (\d+)/.exec(causeOf(thrown))?.[1] ?? 0);
    const cause = causeOf(thrown).split("\n")[0];
    throw fail(`urls.json is damaged (${cause}); mend it or restore it from version control`, lineAt(text, position));
  }
  const version = (stored as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > VERSION)
    throw fail(`urls.json has version ${version}, from a newer roampress; upgrade`);

  const twice = (key: string, first: number, again: number) => {
    const fault = `urls.json has the key ${JSON.stringify(key)} twice, here and on line ${lineAt(text, first)}`;
    return fail(`${fault}, as after a bad merge; make them one, with the addresses of both`, lineAt(text, again));
  };
  const repeated = repeatedKeyIn(text);
  if (repeated) throw twice(repeated.key, repeated.first, repeated.again);

  const result = v.safeParse(SCHEMA, stored);
  if (result.success) {
    const { notes, dormant, redirects, sections, http } = result.output;
    const inBoth = Object.keys(dormant).find((key) => Object.hasOwn(notes, key));
    if (inBoth) throw twice(inBoth, text.indexOf(JSON.stringify(inBoth)), text.lastIndexOf(JSON.stringify(inBoth)));
    const history: History = new Map();
    for (const [key, record] of Object.entries(dormant)) history.set(key, asDormant(record));
    for (const [key, record] of Object.entries(notes)) history.set(key, record);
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
  try {
    writeThrough(historyFile(config), serialize(urls));
  } catch (thrown) {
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
        .map(([key, { url, past, guid, fingerprint }]) => [
          key,
          { url, past: past.length ? past : undefined, guid, fingerprint },
        ]),
    );
  const stored = {
    notes: recordsWhere(({ dormant }) => !dormant) ?? {},
    dormant: recordsWhere(({ dormant }) => dormant),
    redirects: table(Object.entries(redirects)),
    sections: sections.length ? sections : undefined,
    http: http.length ? http : undefined,
  };
  const version = lowestVersionFor({ history, redirects, sections, http });
  return `${JSON.stringify({ version, ...stored }, null, 2)}\n`;
}

/** The lowest version that will do, so that an older roampress can still build the site. */
function lowestVersionFor({ history, redirects, sections, http }: Urls): number {
  const records = [...history.values()];
  if (records.some(({ fingerprint }) => fingerprint)) return 4;
  if (records.some(({ guid }) => guid) || Object.keys(redirects).length || sections.length || http.length) return 3;
  return records.some(({ dormant }) => dormant) ? 2 : 1;
}
