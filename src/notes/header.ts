import type { Header } from "../header.js";
import { warning } from "../problems.js";
import type { NoteDate } from "../syntax/dates.js";
import { parseDate } from "../syntax/dates.js";
import type { Field } from "../syntax/fields.js";
import { dateFromPath } from "../syntax/filename.js";
import type { NotesContext } from "./note.js";

type Lookup = (name: string) => Field | undefined;

/** The settings that every format spells alike. `source` is given where the file's name may lend a date. */
export function readHeader(
  field: Lookup,
  source: string | undefined,
  context: NotesContext,
): Omit<Header, "id" | "otherIds" | "aliases" | "tags" | "draft"> {
  const value = (name: string) => field(name)?.value.trim() || undefined;
  const slug = value("slug");
  const namesAddress = slug !== undefined && /^[\p{L}\p{N}\p{M}_~-]+(?:\.[\p{L}\p{N}\p{M}_~-]+)*$/u.test(slug);
  const type = value("type")?.toLowerCase() === "page" ? "page" : "note";
  return {
    type,
    date: type === "page" ? undefined : dateOf(field, source, context),
    description: value("description") ?? (namesAddress ? undefined : slug),
    slug: namesAddress ? slug : undefined,
    permalink: value("permalink"),
    layout: value("layout"),
    author: value("author"),
    language: languageOf(field("language"), context),
  };
}

function dateOf(field: Lookup, source: string | undefined, { config, problems }: NotesContext): NoteDate | undefined {
  const written = ["pubdate", "date", "created"].map(field).find((candidate) => candidate?.value.trim());
  const text = written?.value ?? (source && dateFromPath(source));
  if (!text) return undefined;
  const date = parseDate(text, config.timezone);
  if (!("problem" in date)) return date;
  // Digits in a file's name need not be a date at all.
  if (written) problems.push(warning("date", written, `the date "${text}" ${date.problem}. The note is left undated`));
  return undefined;
}

function languageOf(field: Field | undefined, { problems }: NotesContext): string | undefined {
  if (!field?.value) return undefined;
  try {
    return Intl.getCanonicalLocales(field.value.replace("_", "-"))[0];
  } catch {
    problems.push(warning("language", field, `"${field.value}" is not a language code like en or pt-BR`));
    return undefined;
  }
}
