import { basename, extname, posix } from "node:path";

const DENOTE_ID = /(?:^|@@)(\d{8}T\d{6})(?=$|==|--|__|@@|\.)/;
const ANY_IDENTIFIER = /@@([^.]+?)(?=$|==|--|__|@@|\.)/;

/**
 * The identifier in a name of Denote's form, `ID==SIGNATURE--TITLE__KEY_WORDS.EXT`, if it is a date and time. Only
 * such a name gives a note its ID, title and tags, on which its address and its feed id rest.
 */
export function denoteId(file: string): string | undefined {
  return DENOTE_ID.exec(basename(file))?.[1];
}

/** The identifier as Denote 4 reads it: a date and time, or any text after `@@`. */
export function denoteIdentifier(file: string): string | undefined {
  return denoteId(file) ?? ANY_IDENTIFIER.exec(basename(file))?.[1]?.normalize("NFC");
}

const stemOf = (file: string) => basename(file, extname(file)).normalize("NFC");

/** The words after `__`, which need no identifier. With none, `___` is Logseq's way to write a slash. */
export function keywordsInName(file: string): string[] {
  // A file may have several extensions, as `.tar.gz` does.
  const pattern = denoteIdentifier(file) ? /__(.*?)(?:==|--|@@|\.|$)/ : /(?<!_)__(?!_)(.*?)(?:==|--|@@|\.|$)/;
  return pattern.exec(stemOf(file))?.[1]?.split("_").filter(Boolean) ?? [];
}

/** The keywords that are a note's tags: those beside a date and time. */
export const tagsInName = (file: string) => (denoteId(file) ? keywordsInName(file) : []);

export const isIndex = (source: string) => /(?:^|\/)_?index\.[^/.]+$/i.test(source);

export const folderOf = (source: string) => posix.dirname(source).replace(/^\.$/, "");

/** The title of a note that gives none. */
export function titleFromName(file: string): string {
  const stem = stemOf(file);
  const id = denoteId(file);
  if (id) return /--(.*?)(?:==|__|@@|$)/.exec(stem)?.[1]?.replaceAll("-", " ") || id;
  return /^\d{14}-(.+)/.exec(stem)?.[1]?.replaceAll("_", " ") ?? stem;
}

/** The date in a file's name or path, in ISO form: Org-roam's, Denote's, a daily note's or a blog's. */
export function dateFromPath(source: string): string | undefined {
  const stamp = /(?:^|@@)([12]\d{3})(\d\d)(\d\d)T?(\d\d)(\d\d)(\d\d)?(?!\d)/.exec(basename(source));
  if (stamp) return `${stamp[1]}-${stamp[2]}-${stamp[3]}T${stamp[4]}:${stamp[5]}:${stamp[6] ?? "00"}`;
  const days = [...source.matchAll(/(?<!\d)([12]\d{3})[-/_.](\d\d)[-/_.](\d\d)(?!\d)/g)];
  const day = days.at(-1) ?? /(?:^|\/)([12]\d{3})(\d\d)(\d\d)(?![\da-z])[^/]*$/i.exec(source);
  return day ? `${day[1]}-${day[2]}-${day[3]}` : undefined;
}
