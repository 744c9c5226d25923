import type { Config } from "../config/index.js";
import type { Description, DialectContext } from "../dialects/dialect.js";
import { meaningsIn } from "../dialects/index.js";
import type { Header } from "../header.js";
import { denoteId, titleFromName } from "../syntax/filename.js";
import { readFrontMatter, valuesOf } from "../syntax/front-matter.js";
import { aliasesOf, headerValues } from "../syntax/org/keywords.js";
import { outlineOf } from "../syntax/org/outline.js";
import type { NoteFile } from "./note.js";

/** All that a link may call a note, public or not. It is for the author's eyes, and never for the site. */
export interface Names extends Description {
  /** The headings that have an ID. */
  nodes: { id: string; title: string; aliases: string[] }[];
}

/** Reads only the outline or the front matter. */
export function namesOf(note: NoteFile, text: string, config: Config): Names {
  const context: DialectContext = { config, problems: [], readSettings: () => undefined };
  const header: Header = {
    id: denoteId(note.source),
    otherIds: [],
    aliases: [],
    tags: [],
    type: "note",
    draft: false,
    date: undefined,
    description: undefined,
    slug: undefined,
    permalink: undefined,
    layout: undefined,
    author: undefined,
    language: undefined,
  };
  const { file, source } = note;
  const names: Names = {
    file,
    source,
    partial: false,
    header,
    title: undefined,
    name: titleFromName(source),
    nodes: [],
  };
  if (/\.org$/i.test(source)) addFromOrg(names, text, context);
  else addFromMarkdown(names, text, context);
  return names;
}

function addFromOrg(names: Names, text: string, context: DialectContext): void {
  const outline = outlineOf(names.file, text);
  const { root, sections } = outline;
  const page = { outline, top: root };
  const dialects = meaningsIn("org", context.config);
  const written = (name: string) => headerValues(outline, name).map(({ value }) => value);
  const ofTools = dialects.map((dialect) => dialect.field?.("title", page)).find(Boolean);
  names.title = ofTools?.value ?? (written("title").join(" ") || undefined);
  names.header.otherIds = [root.properties.get("id")?.value ?? [], written("identifier")].flat();
  names.header.aliases = aliasesOf(root);
  for (const section of sections) {
    const id = section.properties.get("id")?.value;
    if (id && section.heading) names.nodes.push({ id, title: section.heading.title, aliases: aliasesOf(section) });
  }
  for (const dialect of dialects) dialect.describe?.(names, page, context);
}

function addFromMarkdown(names: Names, text: string, context: DialectContext): void {
  const matter = readFrontMatter(text);
  if ("cause" in matter) return;
  const dialects = meaningsIn("markdown", context.config);
  for (const dialect of dialects) matter.fields = dialect.frontMatter?.(matter) ?? matter.fields;
  names.title = valuesOf(matter, "title").join(", ") || undefined;
  names.header.otherIds = valuesOf(matter, "id");
  names.header.aliases = valuesOf(matter, "aliases");
  for (const dialect of dialects)
    dialect.describe?.(names, { file: names.file, matter, publicValues: () => [] }, context);
}
