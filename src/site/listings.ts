import { wordsFor } from "../config/words.js";
import type { SiteFile } from "../files/site-file.js";
import { hrefOf, ROUTES } from "../links/routes.js";
import type { Diagnostic } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import { byLetter } from "./alphabet.js";
import { layoutOf } from "./note-pages.js";
import { largestTags, overviewOf } from "./overview.js";
import type { Site } from "./site.js";
import { branch } from "./tree.js";

/** The pages that lead to the notes: the front page and those after it, and the archive. */
export const listingPages = (site: Site, problems: Diagnostic[]): SiteFile[] => [
  ...frontPages(site, problems),
  ...archivePages(site),
];

/** The page for an address that has none. */
export function missingPage(site: Site): SiteFile {
  const title = wordsFor(site.config.language, site.config).missing;
  return site.page(ROUTES.missing, "404", { kind: "404", title, canonical: undefined, topics: largestTags(site) });
}

function frontPages(site: Site, problems: Diagnostic[]): SiteFile[] {
  const { config, listed } = site;
  const words = wordsFor(config.language, config);
  const home = site.entries.find(({ route }) => route === ROUTES.home);
  const count = Math.max(1, Math.ceil(listed.length / config.page_size));
  const routeOf = (number: number) => (number === 1 ? ROUTES.home : `/page/${number}`);
  const linkTo = (number: number) =>
    number < 1 || number > count
      ? undefined
      : { title: words.page.replace("{n}", String(number)), url: hrefOf(config, routeOf(number)) };
  return Array.from({ length: count }, (_, at) => {
    const notes = listed.slice(at * config.page_size, (at + 1) * config.page_size).map((entry) => site.note(entry));
    const variables = { kind: "index", notes, number: at + 1, count, previous: linkTo(at), next: linkTo(at + 2) };
    if (at > 0) return site.page(routeOf(at + 1), "index", { ...variables, title: linkTo(at + 1)?.title });
    const template = home ? layoutOf(home, "index", "", site, problems) : "index";
    const top = site.folders.get("");
    const ways = { overview: site.isWiki ? overviewOf(site) : undefined, tree_html: top && branch(config, top) };
    return site.page(ROUTES.home, template, { ...variables, ...ways }, home);
  });
}

/** A blog's archive goes by year. A wiki's goes by letter, and its dated notes have a second one. */
function archivePages(site: Site): SiteFile[] {
  const { config, listed, dated } = site;
  const words = wordsFor(config.language, config);
  const variables = { kind: "archive", title: words.archive, years: yearsOf(site, listed) };
  if (!site.isWiki) return [site.page(ROUTES.archive, "archive", variables)];

  const letters = byLetter(listed, ({ document }) => document.title, config.language).map(([letter, entries]) => ({
    letter,
    notes: entries.map((entry) => site.note(entry)),
  }));
  const byDate = dated.length ? site.claim("/by-date") : undefined;
  const other = (title: string, route: string) => ({ title, url: hrefOf(config, route) });
  const index = { ...variables, title: words.index, letters, other: byDate && other(words.by_date, byDate) };
  const pages = [site.page(ROUTES.archive, "archive", index)];
  if (!byDate) return pages;
  const timeline = { ...variables, years: yearsOf(site, dated), other: other(words.by_letter, ROUTES.archive) };
  return [...pages, site.page(byDate, "archive", timeline)];
}

function yearsOf(site: Site, entries: RenderedNote[]) {
  const years = new Map<string | undefined, object[]>();
  for (const note of entries.map((entry) => site.note(entry)))
    if (!years.get(note.year)?.push(note)) years.set(note.year, [note]);
  return [...years].map(([year, notes]) => ({ year, notes }));
}
