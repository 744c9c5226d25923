import { dirname, join } from "node:path";
import { parseEDNString } from "edn-data";
import { memoized } from "../../files/memo.js";
import { isInside } from "../../files/paths.js";
import type { DialectContext } from "../dialect.js";

export const SETTINGS_FILE = "logseq/config.edn";

export const parseEdn = (text: string): unknown =>
  parseEDNString(text, { mapAs: "object", keywordAs: "string", listAs: "array", setAs: "array" });

/** What a graph's settings say about how its pages read. */
export interface Graph {
  macros: Map<string, string>;
  journalFormat?: string | undefined;
  journalFolder: string;
  home?: string | undefined;
}

const graphIn = memoized(8, readGraph);

/** The settings of the graph that `file` is in, if they lie in the notes folder. */
export function graphOf(file: string, { config, readSettings }: DialectContext): Graph {
  for (let folder = dirname(file); isInside(folder, config.notes); folder = dirname(folder)) {
    const text = readSettings(join(folder, SETTINGS_FILE));
    if (text !== undefined) return graphIn(text);
    if (folder === config.notes) break;
  }
  return graphIn("{}");
}

function readGraph(text: string): Graph {
  const settings = Object(parseEdn(text));
  const textOf = (value: unknown) => (typeof value === "string" && value ? value : undefined);
  const macros = Object.entries(settings.macros ?? {}).map(([name, value]) => [name, textOf(value) ?? ""] as const);
  return {
    macros: new Map(macros),
    journalFormat: textOf(settings["journal/page-title-format"] ?? settings["date-formatter"]),
    journalFolder: textOf(settings["journals-directory"]) ?? "journals",
    home: textOf(settings["default-home"]?.page),
  };
}
