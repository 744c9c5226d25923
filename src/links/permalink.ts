import type { Config } from "../config/index.js";
import { decodePath } from "../document/urls.js";
import type { Parsed } from "../parse/index.js";
import { type Diagnostic, warning } from "../problems.js";
import { isSafeRoute, segmentOf } from "./routes.js";

/** The address that a note would have if no other wanted it. */
export function wantedRoute({ note, document }: Parsed, config: Config, problems: Diagnostic[]): string {
  const { header, source, partial } = note;
  const title = segmentOf(header.slug ?? document.title) || segmentOf(header.id ?? "") || "note";
  const [year = "", month = "", day = ""] = header.date?.day.split("-") ?? [];
  const values: Record<string, string> = {
    ...{ title, slug: title.toLowerCase(), year, month, day },
    id: segmentOf(header.id ?? "") || title,
    // The name and folder of a private file must not show in the address of its one public subtree.
    path:
      (!partial &&
        source
          .replace(/\.\w+$/, "")
          .split("/")
          .map(segmentOf)
          .filter(Boolean)
          .join("/")) ||
      title,
  };
  const fill = (pattern: string) => {
    const filled = pattern.replace(/\{(\w+)\}/g, (written, name) =>
      Object.hasOwn(values, name) ? (values[name] as string) : written,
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
  const route = fill(config.permalink);
  return isSafeRoute(route) ? route : `/${title}`;
}
