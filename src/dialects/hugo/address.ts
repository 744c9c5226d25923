import { posix } from "node:path";
import { tableOf, textsIn } from "../settings-data.js";
import { type HugoPage, parentOf } from "./page.js";

/** The keys that Hugo takes a date from. The first that is there counts. */
export const DATE_KEYS = ["date", "publishdate", "pubdate", "published", "lastmod", "modified"];

/** The page's dates, in the order in which the site's `frontmatter.date` has Hugo try them. */
export function writtenDatesOf({ values, settings, path }: HugoPage): string[] {
  const sources = [...textsIn(tableOf(settings.frontmatter).date), ":default", ":filename"];
  return sources.flatMap((source) => {
    if (source === ":filename") return /^\d{4}-\d\d-\d\d/.exec(posix.basename(path)) ?? [];
    return source === ":default" ? DATE_KEYS.flatMap(values) : values(source.toLowerCase());
  });
}

/** What Hugo makes of a path: hyphens for spaces, few other marks, and as a rule lower case. */
function urlize(path: string, { settings }: HugoPage): string {
  const plain = settings.removepathaccents ? path.normalize("NFD").replace(/\p{Mn}/gu, "") : path;
  const kept = plain
    .normalize("NFC")
    .replace(/[^\p{L}\p{Nd}\p{M}\s./_+~@-]/gu, "")
    .trim()
    .replace(/\s+-\s*|-\s+|\s+/g, "-");
  return settings.disablepathtolower ? kept : kept.toLowerCase();
}

/** Hugo serves an address that has no extension from a folder. */
const asRoute = (path: string) => posix.join("/", path, /\.html?$/.test(path) ? "" : "/");

/** The folder that a language's pages stand under. */
export function languageFolderOf({ language, defaultLanguage, settings }: HugoPage): string {
  return language !== defaultLanguage || settings.defaultcontentlanguageinsubdir ? language : "";
}

/** The address of something at `path` in the page's language. */
export function routeOf(path: string, page: HugoPage): string {
  const route = posix.join("/", languageFolderOf(page), urlize(path, page), "/");
  return path && page.settings.uglyurls === true ? route.replace(/\/$/, ".html") : asRoute(route.replace(/\/$/, ""));
}

/** The address that `url` gives the page, if it has that key. */
export function ownAddressOf(page: HugoPage): string | undefined {
  const [url] = page.values("url");
  if (!url || /^(?:\w+:)?\/\//.test(url)) return undefined;
  return asRoute(url.startsWith("/") ? url : posix.join(languageFolderOf(page), url));
}

/** The address that follows from the page's place, its slug and the site's `permalinks`. `day` is as in 2024-01-31. */
export function addressOf(page: HugoPage, title: string, day: string | undefined): string {
  if (page.kind === "section") return routeOf(page.path, page);
  const parent = parentOf(page.path);
  const [section = ""] = parent.split("/");
  const name = posix.basename(page.path);
  const slug = slugOf(page);
  const permalinks = tableOf(page.settings.permalinks);
  const key = section.toLowerCase() || "/";
  const pattern = tableOf(permalinks.page)[key] ?? permalinks[key];
  if (typeof pattern !== "string") return routeOf(posix.join(parent, slug ?? name), page);

  const words: Record<string, string> = {
    ...datePartsOf(day ?? "0001-01-01"),
    section,
    sections: parent,
    title,
    slug: slug ?? title,
    filename: name,
    contentbasename: name,
    slugorfilename: slug ?? name,
    slugorcontentbasename: slug ?? name,
  };
  const filled = pattern.replace(/:(\w+)(?:\[([^\]]*)\])?/g, (written, word: string, slice?: string) => {
    const value = Object.hasOwn(words, word) ? (words[word] as string) : written;
    return urlize(slice === undefined ? value : sliced(value.split("/"), slice).join("/"), page);
  });
  // Hugo reads the result as it would a query.
  return routeOf(filled.replaceAll("+", " "), page);
}

/** A site may take the date from a file's name, and the rest of the name is then the slug. */
function slugOf({ values, settings, path }: HugoPage): string | undefined {
  const readsNames = textsIn(tableOf(settings.frontmatter).date).includes(":filename");
  return values("slug")[0] ?? (readsNames ? /^\d{4}-\d\d-\d\d[-_ ]*(.+)/.exec(posix.basename(path))?.[1] : undefined);
}

/** As in `:sections[1:]` and `:sections[last]`. */
function sliced(parts: string[], slice: string): string[] {
  const numberOf = (bound: string) => (bound === "last" ? parts.length - 1 : bound ? Number(bound) : undefined);
  const [from, ...to] = slice.split(":").map(numberOf);
  return parts.slice(from, to.length ? to[0] : (from ?? 0) + 1);
}

const DAY = 86_400_000;

/** Hugo's names for the parts of a date, and Go's. */
function datePartsOf(written: string): Record<string, string> {
  const [year = "", month = "", day = ""] = written.split("-");
  const date = new Date(written);
  const nameOf = (part: "month" | "weekday") => date.toLocaleDateString("en", { [part]: "long", timeZone: "UTC" });
  return {
    year: String(Number(year)),
    month,
    day,
    monthname: nameOf("month"),
    weekdayname: nameOf("weekday"),
    weekday: String(date.getUTCDay()),
    yearday: String((date.getTime() - Date.parse(`${year}-01-01`)) / DAY + 1),
    "2006": year,
    "06": year.slice(2),
    "01": month,
    "1": String(Number(month)),
    "02": day,
    "2": String(Number(day)),
  };
}

/** An alias with no slash in front stands beside the page. */
export function aliasesOf({ values, settings }: HugoPage, address: string): string[] {
  const paths = values("aliases").map((alias) => posix.resolve(posix.dirname(address), alias));
  return paths.map((path) => (settings.uglyurls === true ? path.replace(/(?:\.html)?$/, ".html") : asRoute(path)));
}
