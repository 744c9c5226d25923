import type { Config } from "../config/index.js";
import { decodePath } from "../document/urls.js";
import type { Parsed } from "../parse/index.js";
import { type Diagnostic, warning } from "../problems.js";
import { isSafeRoute, segmentOf } from "./routes.js";

/** The address that a note would have if no other wanted it. */
export function wantedRoute({ note, document }: Parsed, config: Config, problems: Diagnostic[]): string {
  const { header, source, partial } = note;
  const title = segmentOf(header.slug ?? document.typedTitle) || segmentOf(header.id ?? "") || "note";
  const [year = "", month = "", day = ""] = header.date?.day.split("-") ?? [];
  // The name and folder of a private file must not show in the address of its one public subtree.
  const parts = (header.path ?? (partial ? "" : source.replace(/\.\w+$/, ""))).split("/");
  const values: Record<string, () => string> = {
    ...{ title: () => title, slug: () => title.toLowerCase(), year: () => year, month: () => month, day: () => day },
    id: () => segmentOf(header.id ?? "") || title,
    path: () => parts.map(segmentOf).filter(Boolean).join("/") || title,
    file: () => parts.map(asWritten).filter(Boolean).join("/") || title,
    name: () => asWritten(nameOf(parts)) || title,
  };
  const fill = (pattern: string) => {
    const filled = pattern.replace(/\{(\w+)\}/g, (written, name) =>
      Object.hasOwn(values, name) ? (values[name]?.() as string) : written,
    );
    // An undated note leaves gaps where its date would be.
    return filled
      .replace(/\/[-_.]+(?=\/)|(?<=\/)-+/g, "")
      .replace(/\/{2,}/g, "/")
      .normalize("NFC");
  };

  if (header.permalink) {
    const written = decodePath(header.permalink)
      .replace(/^\/?/, "/")
      .replace(/\/index\.html$/, "/");
    if (isSafeRoute(written) && !written.includes(":") && isSafeRoute(fill(written))) return fill(written);
    problems.push(
      warning(
        "permalink",
        note,
        `the permalink "${header.permalink}" is not a path inside the site, so it is not used`,
      ),
    );
  }
  if (header.address && !config.hasPermalink && isSafeRoute(header.address)) return header.address;
  const filled = fill(config.permalink);
  const route = config.permalink.includes("{file}") ? filled.replace(/(?<=.)\/_?index(?:\/|\.html)?$/, "/") : filled;
  return isSafeRoute(route) ? route : `/${title}`;
}

/** A name as it is, less only what no address can hold. */
const asWritten = (name: string) => name.replace(/[\\?#\p{Cc}]/gu, "").replace(/^\.+/, "");

/** A file's name, less a leading date or ID and Denote's keywords. An index file goes by its folder's name. */
function nameOf(parts: string[]): string {
  const name = parts.findLast((part) => !/^_?index$/i.test(part)) ?? "";
  const denote = /^\d{8}T\d{6}(?:==.*?)?--(.*?)(?:__|==|$)/.exec(name)?.[1];
  return denote || name.replace(/^(?:\d{4}[-_.]\d\d[-_.]\d\d|\d{8}(?:T?\d{4,6})?)[-_ ]+(?=.)/, "");
}
