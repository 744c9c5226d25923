import type { Config } from "../config/index.js";
import type { Header } from "../header.js";
import { isPublicProperty, namesEveryProperty } from "../privacy/properties.js";
import { publicText } from "../privacy/prune.js";
import { warning } from "../problems.js";
import { parseDate } from "../syntax/dates.js";
import type { Field } from "../syntax/fields.js";
import type { Root } from "../syntax/tree.js";
import type { NotesContext } from "./note.js";
import { removeValue, wordsOfValue } from "./values.js";

/** A key that `properties` names, and its value. It is spelt as there, or as in the note if only `*` names it. */
export type NamedProperty = [key: string, field: Field];

export const propertyKey = (key: string) => `property:${key}`;

/** A page has other places for these, so `*` does not list them again. */
const SHOWN_ELSEWHERE = /^(?:title|subtitle|description|(?:file)?tags?|alias(?:es)?|(?:pub)?date|lang(?:uage)?)$/i;

export const holdsComment = (key: string) => publicText(key, "markdown") !== key;

/** `ownKeys` gives the keys that the note has, in its own order. */
export function namedProperties(
  lookUp: (key: string) => Field | undefined,
  ownKeys: () => string[],
  format: "org" | "markdown",
  config: Config,
): NamedProperty[] {
  const keys = new Map(config.properties.filter((key) => key !== "*").map((key) => [key.toLowerCase(), key]));
  for (const key of namesEveryProperty(config) ? ownKeys() : []) {
    const isListed = isPublicProperty(key, format, config) && !SHOWN_ELSEWHERE.test(key) && !holdsComment(key);
    if (isListed && !keys.has(key.toLowerCase())) keys.set(key.toLowerCase(), key);
  }
  return [...keys].flatMap(([folded, key]): NamedProperty[] => {
    const field = lookUp(folded);
    const value = (field?.written ?? field?.value)?.replace(/\s+/g, " ").trim();
    return field && value ? [[key, { ...field, value, written: undefined }]] : [];
  });
}

/** What the header has of the properties, once their values in `tree` are public. */
export function propertiesOf(
  named: NamedProperty[],
  tree: Root,
  context: NotesContext,
): Pick<Header, "properties" | "updated"> {
  const shown = named.flatMap(([key, field]) => {
    const words = wordsOfValue(tree, propertyKey(key));
    if (!words) removeValue(tree, propertyKey(key));
    return words ? { key, field, words } : [];
  });
  if (!shown.length) return {};

  const written = shown.find(({ key }) => key.toLowerCase() === "updated");
  const date = written && parseDate(written.words, context.config.timezone);
  if (written && date && "problem" in date)
    context.problems.push(
      warning("date", written.field, `the date "${written.words}" ${date.problem}. It is shown as written`),
    );
  return {
    updated: date && "time" in date ? date : undefined,
    properties: shown.map(({ key, words }) => [key, words]),
  };
}
