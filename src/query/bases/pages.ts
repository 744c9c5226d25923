import { parseDate } from "../dates.js";
import type { NoteFacts } from "../facts.js";
import { type FileTable, fileFields } from "../file-fields.js";
import { oncePerNote } from "../lazy.js";
import { typeData, WIKILINK } from "../typing.js";
import { type Fields, linkTo, type Value } from "../values.js";
import type { Vault } from "../vault.js";

function typeProperty(data: unknown, note: NoteFacts, vault: Vault): Value {
  return typeData(data, (text) => {
    const link = WIKILINK.exec(text);
    if (link) return vault.link(link[2] ?? "", note, !!link[1]);
    return (text.length >= "YYYY-MM-DD".length && parseDate(text)) || text;
  });
}

/** Notes as Bases sees them. It knows no inline fields. */
export function basesPages(vault: Vault): (note: NoteFacts) => Fields {
  const properties = oncePerNote((note) => {
    const values = new Map(vault.properties(note).map(([key, data]) => [key, typeProperty(data, note, vault)]));
    // A page shows these whatever `properties` says.
    const shown = new Map<string, Value>([["title", note.title]]);
    if (note.tags.length) shown.set("tags", note.tags);
    if (note.aliases.length) shown.set("aliases", note.aliases);
    if (note.date) shown.set("date", parseDate(note.date));
    const get = (key: string) => {
      const value = values.has(key) ? values.get(key) : shown.get(key);
      if (value === undefined && key !== "tags" && key !== "aliases") vault.missed(key);
      return value;
    };
    return { type: "object", keys: () => [...values.keys()], get };
  });
  const embeds = (note: NoteFacts) => note.links.filter((link) => link.embed);
  const table: FileTable = new Map<string, (note: NoteFacts) => Value>([
    ["basename", (note) => note.name],
    ["file", (note) => file(note)],
    ["properties", properties],
    ["tags", (note) => note.tags.map((tag) => `#${tag}`)],
    ["links", (note) => vault.links(note.links, note)],
    ["embeds", (note) => vault.links(embeds(note), note)],
    ["backlinks", (note) => [...vault.linkingTo(linkTo(note))].map(linkTo)],
  ]);
  const file = oncePerNote((note) => fileFields(note, table, vault));
  return oncePerNote((note) => ({
    type: "object",
    note,
    keys: () => ["file", ...properties(note).keys()],
    get: (key) => (key === "file" ? file(note) : key === "note" ? properties(note) : properties(note).get(key)),
  }));
}
