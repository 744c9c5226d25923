import { parse as parseToml } from "smol-toml";
import YAML from "yaml";
import { causeOf } from "../problems.js";
import type { Marks } from "./fields.js";

/** The line that opens front matter, below any blank ones. */
export const FRONT_MATTER = /^\s*(---+|\+\+\+)[ \t]*(ya?ml|toml)?[ \t]*(?:\n|$)/;

export interface FrontMatter {
  /** As written. */
  raw: string;
  /** By key in lower case, with dots between nested keys. A single value is a list of one; `isList` says that it is not to be split. */
  fields: Map<string, { values: string[]; line: number; isList?: boolean; isArray?: boolean }>;
  /** The same, with its lists, its tables and its own spelling of the keys. */
  data?: object;
  body: string;
  /** The line of the file that the body starts on. */
  bodyLine: number;
  /** Only Hugo reads JSON there, so without that dialect such fields hide text and say nothing else. */
  isJson?: boolean;
}

export interface Unreadable {
  cause: string;
  line: number;
}

const SYNONYMS: Record<string, string[]> = {
  tags: ["tags", "tag"],
  aliases: ["aliases", "alias"],
  language: ["language", "lang"],
  id: ["id", "identifier"],
};

/** The keys that a name may be written as. */
export const keysFor = (name: string) => (Object.hasOwn(SYNONYMS, name) && SYNONYMS[name]) || [name];

export const valuesOf = ({ fields }: FrontMatter, name: string) =>
  keysFor(name).flatMap((key) => fields.get(key)?.values ?? []);

/** Hugo keeps the keys that it does not know under `params`. Each item of a list of tags is one name. */
export const marksOf = ({ fields }: FrontMatter): Marks => ({
  values: (key) =>
    [fields.get(key), fields.get(`params.${key}`)].flatMap((field) => {
      const isName = field?.isArray && /^tags?$/.test(key);
      const quoted = (value: string) => (isName ? `"${value.replaceAll('"', "")}"` : value);
      return field?.values.map((value) => ({ value: quoted(value), line: field.line })) ?? [];
    }),
});

const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;

/** Front matter as it stands in a file, from the offset `start` of its data to the `end` of its last line. */
interface Written {
  start: number;
  raw: string;
  end: number;
  parse(raw: string): unknown;
}

export function readFrontMatter(text: string): FrontMatter | Unreadable {
  const written = fenced(text) ?? jsonObject(text);
  if (!written) return { raw: "", fields: new Map(), body: text, bodyLine: 1 };
  if ("cause" in written) return written;

  const { start, raw, end, parse } = written;
  const above = lineAt(text, start) - 1;
  let data: unknown;
  try {
    data = parse(raw) ?? {};
  } catch (thrown) {
    const { line, linePos } = thrown as { line?: number; linePos?: { line: number }[] };
    const cause = causeOf(thrown).replace(/(?: at line \d+|\n).*/s, "");
    return { cause, line: above + (line ?? linePos?.[0]?.line ?? 1) };
  }
  if (typeof data !== "object" || Array.isArray(data))
    return { cause: "it is not a list of keys and values", line: above + 1 };

  const fields = fieldsOf(data as object, raw, above);
  return {
    raw,
    fields,
    data: data as object,
    body: text.slice(end + 1),
    bodyLine: lineAt(text, end) + 1,
    isJson: parse === JSON.parse,
  };
}

function fenced(text: string): Written | Unreadable | undefined {
  const opening = FRONT_MATTER.exec(text);
  if (!opening) return undefined;
  const start = opening[0].length;
  const closing = (opening[1] === "+++" ? /^\+\+\+[ \t]*$/m : /^(?:---+|\.\.\.)[ \t]*$/m).exec(text.slice(start));
  if (!closing) return { cause: `it is never closed by a line of ${opening[1]}`, line: lineAt(text, start - 1) };
  const raw = text.slice(start, start + closing.index);
  const parse = opening[1] === "+++" || opening[2] === "toml" ? parseToml : parseYaml;
  return { start, raw, end: start + closing.index + closing[0].length, parse };
}

function jsonObject(text: string): Written | Unreadable | undefined {
  if (!/^\s*\{\s*"/.test(text)) return undefined;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token === "{") depth++;
    if (token === "}" && --depth === 0) {
      const end = text[index + 1] === "\n" ? index + 1 : index;
      return { start: 0, raw: text.slice(0, index + 1), end, parse: JSON.parse };
    }
  }
  return { cause: "it is never closed by a }", line: 1 };
}

/** `above` is the line above the first of `raw`. */
function fieldsOf(data: object, raw: string, above: number): FrontMatter["fields"] {
  const keyLines = raw.split("\n").map((line) => /^(?:\s*"|')?([^\s"':=]+)/.exec(line)?.[1]);
  const lineOfKey = new Map(keyLines.map((key, at) => [key, above + at + 1]));
  const fields: FrontMatter["fields"] = new Map();
  const add = (key: string, value: unknown, line: number) => {
    const values = [...(fields.get(key)?.values ?? []), ...textsOf(value)];
    fields.set(key, { values, line, isArray: Array.isArray(value) });
    for (const table of key.split(".").length < 3 ? [value].flat() : [])
      if (typeof table === "object")
        for (const [inner, each] of Object.entries(table ?? {})) add(`${key}.${inner.toLowerCase()}`, each, line);
  };
  for (const [key, value] of Object.entries(data)) add(key.toLowerCase(), value, lineOfKey.get(key) ?? (above || 1));
  return fields;
}

/** Every value stays text, so that `title: 1.10` and `id: 007` are as written. */
function parseYaml(raw: string): unknown {
  // YAML forbids tabs as indentation, and editors put them there.
  const spaced = raw.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
  return YAML.parse(spaced, { schema: "failsafe", merge: true, logLevel: "error" }) || undefined;
}

/** An author may be a table with a name; any other table has no text. */
function textsOf(value: unknown): string[] {
  return [value].flat(4).flatMap((each) => {
    if (each instanceof Date) return each.toISOString().replace(".000", "");
    const text = typeof each === "object" ? (each as { name?: unknown } | null)?.name : each;
    return text === undefined || typeof text === "object" || /^(?:|~|null)$/.test(String(text))
      ? []
      : String(text).trim();
  });
}
