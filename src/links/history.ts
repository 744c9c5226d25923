import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { Config } from "../config/index.js";
import { decode } from "../decode.js";
import { compareText } from "../paths.js";
import { causeOf, error, Failure } from "../problems.js";
import { isSafeRoute } from "./routes.js";

const VERSION = 1;

const route = v.pipe(
  v.string(),
  v.check(isSafeRoute, "an address starts with / and has no part that starts with a dot"),
);
const SCHEMA = v.strictObject({
  version: v.literal(VERSION),
  notes: v.record(v.string(), v.strictObject({ url: route, past: v.optional(v.array(route), []) })),
});

/** What urls.json records: each note's addresses, under `id:ID` or `path:PATH`. */
export type History = Map<string, { url: string; past: string[] }>;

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
  if (result.success) return new Map(Object.entries(result.output.notes));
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
  const notes = Object.fromEntries(sorted.map(([key, { url, past }]) => [key, past.length ? { url, past } : { url }]));
  return `${JSON.stringify({ version: VERSION, notes }, null, 2)}\n`;
}
