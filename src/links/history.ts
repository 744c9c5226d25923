import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { Config } from "../config/index.js";
import { decode } from "../files/decode.js";
import { compareText } from "../files/paths.js";
import { causeOf, error, Failure } from "../problems.js";
import { isSafeRoute } from "./routes.js";

/** Version 2 adds the table `dormant`, so a file of version 1 reads as one in which that table is empty. */
const VERSION = 2;

const route = v.pipe(
  v.string(),
  v.check(isSafeRoute, "an address starts with / and has no part that starts with a dot"),
);
const records = v.record(v.string(), v.strictObject({ url: route, past: v.optional(v.array(route), []) }));
const SCHEMA = v.strictObject({ version: v.picklist([1, VERSION]), notes: records, dormant: v.optional(records, {}) });

export interface Addresses {
  url: string;
  past: string[];
  /** The note was not public at the last build. Its addresses are neither served nor held, until it returns. */
  dormant?: boolean;
}

/** What urls.json records: each note's addresses, under `id:ID` or `path:PATH`. */
export type History = Map<string, Addresses>;

export const historyFile = ({ site }: Config) => join(site, "urls.json");

/** A site with no publish.toml has no history. A history that cannot be read stops the build. */
export function readHistory(config: Config): History {
  if (!config.file) return new Map();
  const file = historyFile(config);
  const fail = (why: string, line?: number) =>
    new Failure(error("urls", { file, line }, `${why}. The file is left as it is`));
  let text = "";
  let stored: unknown;
  try {
    text = decode(readFileSync(file));
    stored = JSON.parse(text);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOENT") return new Map();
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
    return history;
  }
  const [issue] = result.issues;
  const line = lineAt(text, text.indexOf(JSON.stringify(issue.path?.[1]?.key ?? issue.path?.[0]?.key)));
  throw fail(`urls.json is damaged at ${v.getDotPath(issue) ?? "its top"}: ${issue.message}`, line);
}

const lineAt = (text: string, position: number) => text.slice(0, Math.max(position, 0)).split("\n").length;

export function writeHistory(config: Config, history: History, before: History): void {
  if (!config.file || (before.size > 0 && serialize(history) === serialize(before))) return;
  // Only the build that holds the lock gets here, so one name will do, and a killed build leaves no litter for long.
  const draft = join(config.site, ".urls.json.new");
  try {
    writeFileSync(draft, serialize(history), { flush: true });
    renameSync(draft, historyFile(config));
  } catch (thrown) {
    rmSync(draft, { force: true });
    throw new Failure(
      error("urls", { file: historyFile(config) }, `cannot record the site's addresses: ${causeOf(thrown)}`),
    );
  }
}

function serialize(history: History): string {
  const sorted = [...history].sort(([a], [b]) => compareText(a, b));
  const table = (entries: typeof sorted) =>
    Object.fromEntries(entries.map(([key, { url, past }]) => [key, past.length ? { url, past } : { url }]));
  const notes = table(sorted.filter(([, record]) => !record.dormant));
  const dormant = sorted.filter(([, record]) => record.dormant);
  // The lowest version that will do, so that an older roampress can still build the site.
  const stored = dormant.length ? { version: VERSION, notes, dormant: table(dormant) } : { version: 1, notes };
  return `${JSON.stringify(stored, null, 2)}\n`;
}
