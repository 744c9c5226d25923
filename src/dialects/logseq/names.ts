import { basename, dirname, extname } from "node:path";
import type { Description, DialectContext } from "../dialect.js";
import { graphOf } from "./settings.js";

const USUAL_DAY = "MMM do, yyyy";

/** The names in a value such as `[[Tea, green]], #oolong, black tea`. */
export const namesIn = (value: string): string[] =>
  [...value.normalize("NFC").matchAll(/\[\[(.+?)\]\]|"([^"]+)"|#([^\s,，[]+)|((?:(?!\s#|\[\[)[^,，])+)/g)]
    .map((match) => (match.slice(1).find(Boolean) as string).trim())
    .filter((name) => name && name !== "#");

/** A file's name stands for a page's, with `___` for a slash and `%XX` for what a file system forbids. */
const decoded = (stem: string) =>
  stem
    .replaceAll("___", "/")
    .replace(/(?:%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll("%", ""), "hex").toString());

/** A journal's title. Logseq writes its formats as date-fns does, and its names in English. */
function formatDay(date: Date, format: string): string {
  const named = (options: Intl.DateTimeFormatOptions) => date.toLocaleDateString("en", { ...options, timeZone: "UTC" });
  const [day, month] = [date.getUTCDate(), date.getUTCMonth() + 1];
  return format.replace(/do|d+|M+|y+|E+/g, (token) => {
    const length = token.length > 3 ? "long" : "short";
    if (token === "do") return day + (["st", "nd", "rd"][day > 10 && day < 14 ? 3 : (day % 10) - 1] ?? "th");
    if (token[0] === "y") return String(date.getUTCFullYear());
    if (token[0] === "E") return named({ weekday: length });
    return token.length > 2
      ? named({ month: length })
      : String(token[0] === "d" ? day : month).padStart(token.length, "0");
  });
}

/** Settles a page's title, which is also what links call it, and its place among the namespaces. */
export function namePage(note: Description, context: DialectContext): void {
  const { file, source, header, title: written } = note;
  const { journalFolder, journalFormat = USUAL_DAY, home } = graphOf(file, context);
  const stem = basename(source, extname(source));
  const day = dirname(file).endsWith(journalFolder) && /^\d{4}[_-]?\d\d[_-]?\d\d$/.test(stem) && header.date?.day;
  const days = day ? [journalFormat, USUAL_DAY, "yyyy-MM-dd"].map((format) => formatDay(new Date(day), format)) : [];
  const title = written || days[0] || decoded(stem);
  // Before version 0.8.9, a dot in a file's name stood for a slash.
  const names = day ? days : written ? [] : [title.replaceAll(".", "/")];
  header.aliases.push(...new Set(names.filter((name) => name !== title)));

  const parts = day || title.includes("//") ? [title] : title.split("/").map((part) => part.trim());
  const namespace = parts.slice(0, -1).filter(Boolean).join("/");
  if (namespace || context.config.folders) header.folder = day ? journalFolder : namespace;
  if (!day) header.introduces = { folder: parts.join("/") };
  if (title.toLowerCase() === home?.toLowerCase()) header.permalink ??= "/";
  note.title = title;
}

/** A name, a date or an address, less the brackets that make it a link. */
export const unlinked = (value: string) => value.replace(/#?\[\[|\]\]/g, "").trim();
