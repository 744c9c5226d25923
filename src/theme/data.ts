import { basename, extname, join } from "node:path";
import type { TomlDate } from "smol-toml";
import type { Config } from "../config/index.js";
import { readText } from "../files/read-text.js";
import type { Access } from "../notes/access.js";
import { advice, causeOf, type Diagnostic, error, Failure, problemsOf, warning } from "../problems.js";
import { filesIn } from "./folder.js";

// The package is CommonJS, whose names a bundle offers only under `default`.
const yaml = async (text: string) => (await import("yaml")).default.parse(text, { logLevel: "error" });

const READERS: Record<string, (text: string, tell: (line: number, message: string) => void) => unknown> = {
  ".json": (text) => JSON.parse(text),
  ".yaml": yaml,
  ".yml": yaml,
  ".toml": async (text) => withPlainDates((await import("smol-toml")).parse(text)),
  ".csv": async (text, tell) => (await import("./csv.js")).readTable(text, false, tell),
  ".tsv": async (text, tell) => (await import("./csv.js")).readTable(text, true, tell),
};

/** The files at the top of data/, by name. Its folders are passed over, since org-attach keeps its files there. */
export async function readData(
  config: Config,
  access: Access,
  problems: Diagnostic[],
): Promise<Record<string, unknown>> {
  const data = new Map<string, unknown>();
  for (const [path, file] of filesIn(join(config.site, "data"), [])) {
    const read = READERS[extname(path).toLowerCase()];
    if (!read || /^\.|\//.test(path) || access.isExcluded(file)) continue;
    const name = basename(path, extname(path));
    let text = "";
    try {
      if (data.has(name)) throw new Error(`another file is data.${name} already; rename one`);
      text = readText(file, (message) => problems.push(warning("encoding", { file }, message)));
      data.set(
        name,
        await read(text, (line, message) => problems.push(advice("site-folder", { file, line }, message))),
      );
    } catch (thrown) {
      const message = `cannot read this data file: ${causeOf(thrown).split("\n")[0]}`;
      problems.push(
        ...(thrown instanceof Failure
          ? problemsOf(thrown)
          : [error("data", { file, line: lineOf(thrown, text) }, message)]),
      );
    }
  }
  return Object.fromEntries(data);
}

const STRAY = "Unexpected token";

/** JSON.parse does not say where a stray token is. It ends the shortest start of the text that has the same fault. */
function strayAt(json: string): number {
  let [sound, faulty] = [0, json.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    try {
      JSON.parse(json.slice(0, middle));
    } catch (thrown) {
      if (causeOf(thrown).startsWith(STRAY)) faulty = middle;
    }
    if (faulty !== middle) sound = middle;
  }
  return sound;
}

/** Each library tells the line in its own way. */
function lineOf(thrown: unknown, text: string): number {
  const { line, lines, linePos, message } = thrown as {
    line?: number;
    lines?: number;
    linePos?: { line: number }[];
    message: string;
  };
  const position = message.startsWith(STRAY) ? strayAt(text) : Number(/position (\d+)/.exec(message)?.[1] ?? 0);
  return line ?? lines ?? linePos?.[0]?.line ?? text.slice(0, position).split("\n").length;
}

/**
 * A TOML date with no offset becomes the text that it is in JSON and YAML, since as a `Date` it would stand for a
 * moment in Greenwich. One with an offset is a moment, and is printed the same on every machine.
 */
function withPlainDates(value: unknown): unknown {
  if (value instanceof Date) {
    const written = value.toISOString().replace(".000", "");
    return (value as TomlDate).isLocal() ? written : Object.assign(value, { toString: () => written });
  }
  if (Array.isArray(value)) return value.map(withPlainDates);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withPlainDates(each)]));
}
