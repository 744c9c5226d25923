import { wordsFor } from "../config/words.js";
import type { SiteFile } from "../files/site-file.js";
import { hrefOf, ROUTES } from "../links/routes.js";
import type { Diagnostic } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import { layoutOf } from "./note-pages.js";
import type { Site } from "./site.js";

/** The pages that lead to the notes: the front page and those after it, the archive, and the tags. */
export function listingPages(site: Site, problems: Diagnostic[]): SiteFile[] {
  const { config, listed, tags } = site;
  const words = wordsFor(config.language, config);
  const notesOf = (entries: RenderedNote[]) => entries.map((entry) => site.note(entry));

  const home = site.entries.find(({ route }) => route === ROUTES.home);
  const count = Math.max(1, Math.ceil(listed.length / config.page_size));
  const routeOf = (number: number) => (number === 1 ? ROUTES.home : `/page/${number}`);
  const linkTo = (number: number) =>
    number < 1 || number > count
      ? undefined
      : { title: words.page.replace("{n}", String(number)), url: hrefOf(config, routeOf(number)) };
  const front = Array.from({ length: count }, (_, at) => {
    const notes = notesOf(listed.slice(at * config.page_size, (at + 1) * config.page_size));
    const variables = { kind: "index", notes, number: at + 1, count, previous: linkTo(at), next: linkTo(at + 2) };
    if (at > 0) return site.page(routeOf(at + 1), "index", { ...variables, title: linkTo(at + 1)?.title });
    return site.page(ROUTES.home, home ? layoutOf(home, "index", "", site, problems) : "index", variables, home);
  });

  const years = new Map<string | undefined, RenderedNote[]>();
  for (const entry of listed) {
    const year = entry.note.header.date?.day.slice(0, 4);
    if (!years.get(year)?.push(entry)) years.set(year, [entry]);
  }
  return [
    ...front,
    site.page(ROUTES.archive, "archive", {
      kind: "archive",
      title: words.archive,
      years: [...years].map(([year, entries]) => ({ year, notes: notesOf(entries) })),
    }),
    site.page(ROUTES.tags, "tags", { kind: "tags", title: words.tags }),
    ...tags.map((tag) => {
      const { name, notes, feed } = site.tag(tag);
      return site.page(tag.route, "tag", { kind: "tag", title: name, notes, feed });
    }),
  ];
}
