import { parseDate } from "../dates.js";
import type { NoteFacts } from "../facts.js";
import { type FileTable, fileFields } from "../file-fields.js";
import { once, oncePerNote } from "../lazy.js";
import { typeData } from "../typing.js";
import { asList, type Fields, is, linkTo, objectOf, type Value } from "../values.js";
import { type Vault, withParents } from "../vault.js";
import { canonicalKey, gather, typeInline, typeProperty } from "./fields.js";
import { fieldsOfItem, listItems } from "./items.js";

export function dateInName(name: string) {
  const [, year, month, day] = /(\d{4})-(\d\d)-(\d\d)/.exec(name) ?? /(\d{4})(\d\d)(\d\d)/.exec(name) ?? [];
  return year ? parseDate(`${year}-${month}-${day}`) : null;
}

const allInlineFields = (note: NoteFacts) => [...note.fields, ...note.items.flatMap(fieldsOfItem)];
/** A task keeps its fields to itself. Any other list item shares them with the page. */
const pageFields = (note: NoteFacts) => [
  ...note.fields,
  ...note.items.flatMap((item) => (item.status === undefined ? item.fields : [])),
];
const hashed = (tags: string[]) => [...new Set(tags)].map((tag) => `#${tag}`);

/** Notes as Dataview sees them. */
export function dataviewPages(vault: Vault): (note: NoteFacts) => Fields {
  const written = oncePerNote((note) => {
    const properties = vault
      .properties(note)
      .map(([key, data]): [string, Value] => [key, typeProperty(data, note, vault)]);
    const inline = pageFields(note).map(({ key, value }): [string, Value] => [key, typeInline(value, note, vault)]);
    // A page shows these whatever `properties` says.
    const shown: [string, Value][] = [["title", note.title]];
    if (note.tags.length) shown.push(["tags", note.tags]);
    if (note.aliases.length) shown.push(["aliases", note.aliases]);
    if (note.date) shown.push(["date", parseDate(note.date)]);
    return objectOf([...shown, ...gather([...properties, ...inline])]);
  });

  const knownKeys = once(() => {
    const keys = vault.notes.flatMap((note) => [
      ...vault.properties(note).map(([key]) => key),
      ...allInlineFields(note).map(({ key }) => key),
    ]);
    return new Set(["tags", "aliases", ...[...new Set(keys)].flatMap((key) => [key, canonicalKey(key)])]);
  });

  function reporting(fields: () => Fields): Fields {
    const get = (key: string) => {
      const value = fields().get(key);
      if (value === undefined && !knownKeys().has(key)) vault.missed(key);
      return value;
    };
    return { type: "object", keys: () => fields().keys(), get };
  }

  function dayOf(note: NoteFacts): Value {
    const given = ["date", "day"].flatMap((key) => asList(written(note).get(key) ?? null));
    const dates = given.map((value) => (is(value, "link") ? dateInName(value.target) : value));
    return dates.find((value) => is(value, "date")) ?? dateInName(note.name);
  }

  function frontMatter(note: NoteFacts): Fields {
    const fields = objectOf(vault.properties(note).map(([key, data]) => [key, typeData(data, (text) => text)]));
    return reporting(() => fields);
  }

  const table: FileTable = new Map<string, (note: NoteFacts) => Value>([
    ["link", linkTo],
    ["title", (note) => note.title],
    ["aliases", (note) => note.aliases],
    ["etags", (note) => hashed(note.tags)],
    ["tags", (note) => hashed(note.tags.flatMap(withParents))],
    ["outlinks", (note) => vault.links(note.links, note)],
    ["inlinks", (note) => [...vault.linkingTo(linkTo(note))].map(linkTo)],
    ["lists", (note) => listItems(note, vault)],
    ["tasks", (note) => asList(file(note).get("lists") ?? []).filter((item) => is(item, "object") && item.get("task"))],
    ["day", dayOf],
    ["frontmatter", frontMatter],
    ["starred", () => false],
  ]);
  const file = oncePerNote((note) => fileFields(note, table, vault));

  return oncePerNote((note) => {
    const own = reporting(() => written(note));
    return {
      type: "object",
      note,
      keys: () => ["file", ...own.keys()],
      get: (key) => (key === "file" ? file(note) : own.get(key)),
    };
  });
}
