import { basename, extname, join } from "node:path";
import type { Config } from "../config/index.js";
import { type Access, readText } from "../notes/access.js";
import { causeOf, type Diagnostic, error, Failure, problemsOf, warning } from "../problems.js";
import { filesIn } from "./folder.js";

// The package is CommonJS, whose names a bundle offers only under `default`.
const yaml = async (text: string) => (await import("yaml")).default.parse(text, { logLevel: "error" });

const READERS: Record<string, (text: string) => unknown> = {
  ".json": JSON.parse,
  ".yaml": yaml,
  ".yml": yaml,
  ".toml": async (text) => (await import("smol-toml")).parse(text),
  ".csv": csv,
  ".tsv": csv,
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
      data.set(name, await read(text));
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

/** Each library tells the line in its own way. */
function lineOf(thrown: unknown, text: string): number {
  const { line, lines, linePos, message } = thrown as {
    line?: number;
    lines?: number;
    linePos?: { line: number }[];
    message: string;
  };
  const position = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
  return line ?? lines ?? linePos?.[0]?.line ?? text.slice(0, position).split("\n").length;
}

/** Rows as objects under the first row's names. Spreadsheets differ in their separator, and leave empty rows and columns. */
async function csv(text: string): Promise<Record<string, string>[]> {
  const { parse } = await import("csv-parse/sync");
  const declared = /^"?sep=(.)"?\n/.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const header = /^.*[^\s,;"].*$/m.exec(body.replace(/"[^"]+"/g, "x"))?.[0] ?? "";
  const [commonest] = [",", ";", "\t"].sort((a, b) => header.split(b).length - header.split(a).length);
  const options = { delimiter: declared?.[1] ?? commonest, relax_column_count: true, relax_quotes: true, info: true };
  const parsed = parse(body, options) as unknown as { record: string[]; info: { lines: number } }[];
  const rows = parsed
    .map(({ record, info }) => ({ cells: record.map((cell) => cell.trim()), line: info.lines }))
    .filter(({ cells }) => cells.some(Boolean));

  const names = rows.shift()?.cells ?? [];
  return rows.map(({ cells, line }) => {
    const stray = cells.find((cell, at) => cell && at >= names.length);
    if (stray)
      throw Object.assign(new Error(`"${stray}" is in a column with no name; the first row must name them all`), {
        line,
      });
    return Object.fromEntries(names.flatMap((name, at) => (name ? [[name, cells[at] ?? ""]] : [])));
  });
}
