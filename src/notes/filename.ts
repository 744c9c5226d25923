import { basename, extname } from "node:path";

const DENOTE_ID = /(?:^|@@)(\d{8}T\d{6})(?=$|==|--|__|@@|\.)/;

/** The identifier in a name of Denote's form, `ID==SIGNATURE--TITLE__KEY_WORDS.EXT`. */
export function denoteId(file: string): string | undefined {
  return DENOTE_ID.exec(basename(file))?.[1];
}

const stemOf = (file: string) => basename(file, extname(file)).normalize("NFC");

export function denoteKeywords(file: string): string[] {
  if (!denoteId(file)) return [];
  // A file may have several extensions, as `.tar.gz` does.
  return /__(.*?)(?:==|--|@@|\.|$)/.exec(stemOf(file))?.[1]?.split("_").filter(Boolean) ?? [];
}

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
