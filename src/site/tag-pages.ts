import { wordsFor } from "../config/words.js";
import type { SiteFile } from "../files/site-file.js";
import { hrefOf, ROUTES } from "../links/routes.js";
import { withParents } from "../links/topics.js";
import type { RenderedNote } from "../render/index.js";
import type { Site } from "./site.js";

export const fold = (name: string) => name.normalize("NFC").toLowerCase();

export function tagPages(site: Site): SiteFile[] {
  const { config } = site;
  const title = wordsFor(config.language, config).tags;
  const byName = new Map(site.tags.map((tag) => [fold(tag.name), tag]));
  function breadcrumbsTo(name: string) {
    const above = withParents(name)
      .slice(1)
      .flatMap((parent) => byName.get(fold(parent)) ?? []);
    const steps = [{ name: title, route: ROUTES.tags }, ...above.reverse()];
    return steps.map((step) => ({ title: step.name, url: hrefOf(config, step.route) }));
  }
  return [
    site.page(ROUTES.tags, "tags", { kind: "tags", title }),
    ...tagListings(site).map(({ tag, introduction, listing: list }) => {
      const listing = list();
      const { name, url, feed } = site.tag(tag);
      const variables = { kind: "tag", title: name, url, feed, has_feed: listing.notes.some(({ date }) => date) };
      return site.page(tag.route, "tag", { ...variables, ...listing, breadcrumbs: breadcrumbsTo(name) }, introduction);
    }),
  ];
}

/** What each tag's page lists, and the note that introduces it. */
export function tagListings(site: Site) {
  const introductions = new Map<string, RenderedNote>();
  for (const entry of site.findable.toReversed()) {
    const { introduces } = entry.note.header;
    if (introduces && "tag" in introduces) introductions.set(fold(introduces.tag), entry);
  }
  const below = new Map<string, object[]>();
  for (const { name, route, entries } of site.tags) {
    const above = fold(name).replace(/\/?[^/]*$/, "");
    const tag = { name, url: hrefOf(site.config, route), count: entries.length };
    if (!below.get(above)?.push(tag)) below.set(above, [tag]);
  }
  return site.tags.map((tag) => ({
    tag,
    introduction: introductions.get(fold(tag.name)),
    listing: () => ({ notes: site.tag(tag).notes, subtags: below.get(fold(tag.name)) }),
  }));
}
