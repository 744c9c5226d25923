import { dirname, join } from "node:path";
import { parseEDNString } from "edn-data";
import { isInside } from "../../../files/paths.js";
import { readText } from "../../../files/read-text.js";
import type { NotesContext } from "../../note.js";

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

const parsed = new WeakMap<NotesContext["access"], Map<string, Graph>>();

/** The settings of the graph that `file` is in, if they lie in the notes folder. */
export function graphOf(file: string, { access, config }: NotesContext): Graph {
  const known = parsed.get(access) ?? new Map<string, Graph>();
  parsed.set(access, known);
  for (let folder = dirname(file); isInside(folder, config.notes); folder = dirname(folder)) {
    const found = access.findSource(join(folder, SETTINGS_FILE));
    if ("path" in found) {
      if (!known.has(found.path)) known.set(found.path, readGraph(readText(found.path)));
      return known.get(found.path) as Graph;
    }
    if (folder === config.notes) break;
  }
  return readGraph("{}");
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
