import { causeOf } from "../../problems.js";
import type { Marks } from "../dialects/dialect.js";
import { FRONT_MATTER } from "./text.js";

export interface FrontMatter {
  /** As written. */
  raw: string;
  /** By key in lower case, with dots between nested keys. A single value is a list of one; `isList` says that it is not to be split. */
  fields: Map<string, { values: string[]; line: number; isList?: boolean }>;
  body: string;
  /** The line of the file that the body starts on. */
  bodyLine: number;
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

export const valuesOf = ({ fields }: FrontMatter, name: string) =>
  (SYNONYMS[name] ?? [name]).flatMap((key) => fields.get(key)?.values ?? []);

/** Hugo keeps the keys that it does not know under `params`. */
export const marksOf = ({ fields }: FrontMatter): Marks => ({
  values: (key) =>
    [fields.get(key), fields.get(`params.${key}`)].flatMap(
      (field) => field?.values.map((value) => ({ value, line: field.line })) ?? [],
    ),
});

const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;

export async function readFrontMatter(text: string): Promise<FrontMatter | Unreadable> {
  const opening = FRONT_MATTER.exec(text);
  if (!opening) return { raw: "", fields: new Map(), body: text, bodyLine: 1 };
  const start = opening[0].length;
  const above = lineAt(text, start - 1);
  const closing = (opening[1] === "+++" ? /^\+\+\+[ \t]*$/m : /^(?:---+|\.\.\.)[ \t]*$/m).exec(text.slice(start));
  if (!closing) return { cause: `it is never closed by a line of ${opening[1]}`, line: above };

  const raw = text.slice(start, start + closing.index);
  let data: unknown;
  try {
    data = (await (opening[1] === "+++" || opening[2] === "toml" ? toml(raw) : yaml(raw))) ?? {};
  } catch (thrown) {
    const { line, linePos } = thrown as { line?: number; linePos?: { line: number }[] };
    const cause = causeOf(thrown).replace(/(?: at line \d+|\n).*/s, "");
    return { cause, line: above + (line ?? linePos?.[0]?.line ?? 1) };
  }
  if (typeof data !== "object" || Array.isArray(data))
    return { cause: "it is not a list of keys and values", line: above + 1 };

  const keyLines = raw.split("\n").map((line) => /^["']?([^\s"':=]+)/.exec(line)?.[1]);
  const lineOfKey = new Map(keyLines.map((key, at) => [key, above + at + 1]));
  const fields: FrontMatter["fields"] = new Map();
  const add = (key: string, value: unknown, line: number) => {
    fields.set(key, { values: [...(fields.get(key)?.values ?? []), ...textsOf(value)], line });
    for (const table of key.split(".").length < 3 ? [value].flat() : [])
      if (typeof table === "object")
        for (const [inner, each] of Object.entries(table ?? {})) add(`${key}.${inner.toLowerCase()}`, each, line);
  };
  for (const [key, value] of Object.entries(data as object)) add(key.toLowerCase(), value, lineOfKey.get(key) ?? above);
  const end = start + closing.index + closing[0].length;
  return { raw, fields, body: text.slice(end + 1), bodyLine: lineAt(text, end) + 1 };
}

/** Every value stays text, so that `title: 1.10` and `id: 007` are as written. */
async function yaml(raw: string): Promise<unknown> {
  // YAML forbids tabs as indentation, and editors put them there.
  const spaced = raw.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
  return (await import("yaml")).default.parse(spaced, { schema: "failsafe", logLevel: "error" }) || undefined;
}

const toml = async (raw: string) => (await import("smol-toml")).parse(raw);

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
