import { normalized, parseDate, parseDuration } from "../dates.js";
import type { InlineField, NoteFacts } from "../facts.js";
import { typeData, WIKILINK } from "../typing.js";
import type { Value } from "../values.js";
import type { Vault } from "../vault.js";

export const unescaped = (text: string) => text.replace(/\\(["\\])/g, "$1");

/** `Due Date` can also be read as `due-date`. */
export const canonicalKey = (key: string) =>
  key
    .replace(/\s+/g, "-")
    .replace(/[^\p{L}\p{N}\p{Extended_Pictographic}_-]/gu, "")
    .toLowerCase();

function typeText(text: string, note: NoteFacts, vault: Vault): Value {
  const link = WIKILINK.exec(text);
  if (link) return vault.link(link[2] ?? "", note, !!link[1]);
  // Dataview's dates need the T.
  const date = text.includes(" ") ? null : parseDate(text);
  const duration = date ? null : parseDuration(text);
  return date ?? (duration ? normalized(duration) : text);
}

export const typeProperty = (data: unknown, note: NoteFacts, vault: Vault) =>
  typeData(data, (text) => typeText(text, note, vault));

/** Gives undefined for bare words. */
function typeAtom(text: string, note: NoteFacts, vault: Vault): Value | undefined {
  if (/^"(?:[^"\\]|\\.)*"$/.test(text)) return unescaped(text.slice(1, -1));
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  if (/^([Tt]rue|[Ff]alse)$/.test(text)) return text.length === 4;
  if (/^#[^\s#,]+$/.test(text)) return text;
  if (text === "null") return null;
  const value = typeText(text, note, vault);
  return value === text ? undefined : value;
}

/** Values between commas are a list only if none of them is bare words. */
export function typeInline(written: string, note: NoteFacts, vault: Vault): Value {
  const text = written.trim();
  if (!text) return null;
  const whole = typeAtom(text, note, vault);
  if (whole !== undefined) return whole;
  const parts = text.match(/(?:"(?:[^"\\]|\\.){0,1000}"|\[\[[^[\]]*\]\]|[^,])+/g) ?? [];
  const values = parts.map((part) => typeAtom(part.trim(), note, vault));
  return values.length && values.every((value) => value !== undefined) ? values : text;
}

const withoutEmphasis = (key: string) => key.replace(/^[\s*_~`]+|(?<![\s*_~`])[\s*_~`]+$/g, "");

/** The inline fields in one line of prose: `[key:: value]`, `(key:: value)`, or else `key:: value`. */
export function inlineFields(line: string): InlineField[] {
  if (!line.includes("::")) return [];
  const fields: InlineField[] = [];
  const opening = /([[(])([^[\]():]+)::/g;
  for (let found = opening.exec(line); found; found = opening.exec(line)) {
    const [, open, key = ""] = found;
    const close = open === "[" ? "]" : ")";
    let end = opening.lastIndex;
    for (let depth = 1; end < line.length; end++) {
      if (line[end] === "\\") end++;
      else if (line[end] === open) depth++;
      else if (line[end] === close && --depth === 0) break;
    }
    if (end >= line.length) break;
    fields.push({ key: withoutEmphasis(key), value: line.slice(opening.lastIndex, end).trim() });
    opening.lastIndex = end + 1;
  }
  if (fields.length) return fields;
  const split = line.indexOf("::");
  const key = withoutEmphasis(line.slice(0, split).replace(/^[\s>#+-]+/, ""));
  const isKey = /^[\p{L}\p{N}\p{M}\p{Extended_Pictographic}\s_/-]+$/u.test(key);
  return isKey ? [{ key, value: line.slice(split + 2).trim() }] : [];
}

/** A key that is given more than once holds a list. */
export function gather(entries: [string, Value][]): Map<string, Value> {
  const written = new Set(entries.map(([key]) => key));
  const lists = new Map<string, Value[]>();
  for (const [key, value] of entries) {
    const canonical = canonicalKey(key);
    for (const name of written.has(canonical) ? [key] : [key, canonical]) {
      if (!lists.has(name)) lists.set(name, []);
      lists.get(name)?.push(value);
    }
  }
  return new Map([...lists].map(([key, values]) => [key, values.length > 1 ? values : (values[0] ?? null)]));
}
