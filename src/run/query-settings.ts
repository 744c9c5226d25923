import type { Withheld } from "../assets/asset.js";
import { Assets } from "../assets/index.js";
import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { addressPages } from "../links/addresses.js";
import type { Needs } from "../links/queries/needs.js";
import { resolveAll } from "../links/resolve.js";
import { selectNotes } from "../notes/index.js";
import { parseNotes } from "../parse/index.js";
import { Failure } from "../problems.js";

/** A line of publish.toml that some queries need. */
export interface QuerySetting {
  line: string;
  /** What it does, and what it makes public. */
  effect: string;
  /** Whether it shows more of the notes than the queries' results, so that the author has to choose it. */
  isOnlyOffered: boolean;
}

/** The settings that the queries of the public notes need. There are none if the notes have no queries. */
export async function querySettings(config: Config): Promise<QuerySetting[]> {
  const needs = await findNeeds({ ...config, queries: true, folders: true, properties: ["*"] }).catch((thrown) => {
    // The first build will say what is wrong.
    if (!(thrown instanceof Failure)) throw thrown;
  });
  if (!needs?.queries) return [];

  const runs = "Runs Dataview and Bases queries over the public notes alone. Results may show those notes' file names.";
  const settings = [{ line: "queries = true", effect: runs, isOnlyOffered: false }];
  const offer = (line: string, effect: string) => settings.push({ line, effect, isOnlyOffered: true });
  if (needs.keys.length) {
    const keys = needs.keys.map((key) => JSON.stringify(key)).join(", ");
    offer(
      `properties = [${keys}]`,
      "Queries read these keys. This makes their values public, on each public note's page.",
    );
  }
  if (needs.folders)
    offer(
      "folders = true",
      "Queries read folders. This makes public the name of each folder that holds a public note.",
    );
  if (needs.clock)
    offer("clock = true", "Queries read today's date. Results then tell the day of the build, and future notes wait.");
  return settings;
}

/** The settings as a part of publish.toml. */
export const querySettingsText = (settings: QuerySetting[]) =>
  settings.map(({ line, effect, isOnlyOffered }) => `\n# ${effect}\n${isOnlyOffered ? "# " : ""}${line}\n`).join("");

/** What the author is told of them. */
export const querySettingsLines = (settings: QuerySetting[]) =>
  settings.map(({ line, effect, isOnlyOffered }) =>
    isOnlyOffered ? `publish.toml offers ${line}. ${effect}` : `The notes have queries, so ${line} is set. ${effect}`,
  );

/** No query needs an attachment to say what it reads, and images are slow to prepare. */
class NoAssets extends Assets {
  override async describe(): Promise<Withheld> {
    return { refused: "it is not needed" };
  }
}

const MAY_HOLD_QUERY = /dataview|base"|\.base\b|"value":"\$?=/i;

async function findNeeds(config: Config): Promise<Needs | undefined> {
  const context = { config, cache: new Cache(), problems: [] };
  const selection = await selectNotes(context);
  if (!selection.notes.some(({ take }) => MAY_HOLD_QUERY.test(take(true)))) return undefined;
  const { pages } = addressPages(await parseNotes(selection.notes, context), context);
  const resolving = { ...context, selection, assets: new NoAssets(selection.access, context), statics: [] };
  const resolutions = await resolveAll(pages, [], resolving);
  return (await import("../links/queries/needs.js")).needsOf(pages, resolutions, resolving);
}
