import { extname } from "node:path";
import { parse as parseToml } from "smol-toml";
import YAML from "yaml";

export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === "object" && !!value && !Array.isArray(value);

/** The value as a table with its keys in lower case. Anything else is an empty one. */
export const tableOf = (value: unknown): Table =>
  Object.fromEntries(Object.entries(isTable(value) ? value : {}).map(([key, each]) => [key.toLowerCase(), each]));

/** A setting that may be one table or a list of them. */
export const tablesIn = (value: unknown): Table[] => [value].flat().filter(isTable).map(tableOf);

/** A setting that may be one text or a list of them. */
export const textsIn = (value: unknown): string[] =>
  [value].flat().flatMap((each) => (each === null || each === undefined ? [] : String(each).normalize("NFC")));

export const fold = (path: string) => path.normalize("NFC").toLowerCase();

/** Hugo and Jekyll read YAML 1.1, in which `no` is false and `<<` merges. JSON is YAML too. */
export function parseSettings(text: string, format: string): Table {
  if (format === "toml") return tableOf(parseToml(text));
  return tableOf(YAML.parse(text, { version: "1.1", uniqueKeys: false, logLevel: "error" }));
}

export const parseSettingsFile = (text: string, file: string) => parseSettings(text, extname(file).slice(1));

/** The folders on the way to a path, outermost first: `a` and `a/b` for `a/b/c.md`. */
export const foldersAbove = (path: string) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
