import { basename, posix } from "node:path";
import type { Phrase, TextItem } from "../../document/queries.js";
import type { Data, DataLink, DataTable } from "../../header.js";
import { isCanvasName } from "../../notes/kinds.js";
import type { Parsed } from "../../parse/index.js";
import { inlineFields } from "../../query/dataview/fields.js";
import type { ItemFacts, LinkFacts, NoteFacts } from "../../query/facts.js";
import { isPage } from "../page.js";
import { type NoteLinks, nameOf } from "./note-links.js";

/** A note that can be embedded and is no page shows nothing of itself but that text. Nor has a canvas any facts. */
const NO_FACTS: NoteFacts = {
  id: "",
  name: "",
  title: "",
  aliases: [],
  tags: [],
  properties: {},
  fields: [],
  items: [],
  links: [],
};

/** All that queries may know of a note. Its id is its route. */
export function noteFacts(page: Parsed, links: NoteLinks): NoteFacts {
  const { note, document } = page;
  if (!isPage(page) || isCanvasName(note.source) || !document.facts) return NO_FACTS;
  const { header, source } = note;
  const { facts } = document;
  const outgoing: LinkFacts[] = facts.links.flatMap((link) => links.ofText(link) ?? []);

  function spell(part: string | DataLink): string {
    if (typeof part === "string") return part;
    const link = links.ofData(part);
    outgoing.push(link);
    return link.written;
  }
  const fromTable = (table: DataTable) => Object.fromEntries(table.map(([key, data]) => [key, fromData(data)]));
  function fromData(data: Data): unknown {
    if ("text" in data) return data.text.length ? typed(data.text.map(spell).join("")) : null;
    return "list" in data ? data.list.map(fromData) : fromTable(data.table);
  }

  function itemFacts({ text: phrase, ...item }: TextItem): ItemFacts {
    const text = links.textOf(phrase);
    const mentioned = phrase.filter((part) => typeof part !== "string");
    const targets = mentioned.map(({ reference }) => document.references[reference]?.target);
    return {
      ...item,
      text,
      tags: targets.flatMap((target) => (target?.by === "tag" && header.tags.includes(target.tag) ? target.tag : [])),
      fields: text.split("\n").flatMap(inlineFields),
      links: mentioned.flatMap((link) => links.ofText(link) ?? []),
    };
  }

  // Front matter has lists and tables. Any other property is one line of text.
  const data = header.data ?? [];
  const structured = new Set(data.map(([key]) => key.toLowerCase()));
  const isLine = ([key]: [string, Phrase]) => !structured.has(key.toLowerCase().replace(/\..*/, ""));
  const lines = facts.properties.filter(isLine).map(([key, phrase]) => [key, typedLine(links.textOf(phrase))]);
  const described = header.description ? { description: header.description } : {};
  return {
    id: page.route,
    name: nameOf(page),
    title: document.title,
    aliases: header.aliases,
    tags: header.tags,
    date: header.date?.iso,
    path: header.folder === undefined || note.partial ? undefined : posix.join(header.folder, basename(source)),
    properties: { ...described, ...Object.fromEntries(lines), ...fromTable(data) },
    fields: facts.lines.flatMap((line) => inlineFields(links.textOf(line))),
    items: facts.items.map(itemFacts),
    links: outgoing,
  };
}

/** Every value of a header is read as text. `007` and a number too long to hold stay so. */
function typed(text: string): string | number | boolean {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(text) ? Number(text) : text;
}

const LINK = /!?\[\[[^[\]]*\]\]/g;
const TIMESTAMP = /^[<[]?(\d{4}-\d\d-\d\d)(?: \p{L}{1,4}\.?)?(?: (\d\d:\d\d))?[>\]]?$/u;

/** Org's timestamp is a date, and several links with nothing else are a list. */
function typedLine(text: string): unknown {
  const [, day, time] = TIMESTAMP.exec(text) ?? [];
  if (day) return time ? `${day}T${time}` : day;
  const links = text.match(LINK) ?? [];
  return links.length > 1 && /^[\s,]*$/.test(text.replace(LINK, "")) ? [...links] : typed(text);
}
