import type { Config } from "../config/index.js";
import { directionOf } from "../document/direction.js";
import { hrefOf, hrefOfWritten, ROUTES } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { type Cover, coverOf } from "./cover.js";
import { propertyOf } from "./property.js";
import { orderOf } from "./series.js";

// Every name here is a promise to the authors of templates, and docs/templates.md lists each.

export function siteVariables(config: Config) {
  const href = (route: string) => hrefOf(config, route);
  return {
    title: config.title,
    description: config.description,
    author: config.author,
    language: config.language,
    dir: directionOf(config.language),
    url: config.origin + config.base,
    search: config.search,
    graph: config.graph,
    look: config.look,
    menu: config.menu.map(({ title, url }) => ({ title, url: hrefOfWritten(config, url) })),
    feeds: { rss: href(ROUTES.rss), atom: href(ROUTES.atom), json: href(ROUTES.json) },
  };
}

export type NoteVariables = ReturnType<typeof noteVariables>;

/** What a template knows of a note wherever it appears, less its content. */
export function noteVariables(entry: RenderedNote, tagRoutes: Map<string, string>, config: Config) {
  const { note, body, route } = entry;
  const { date, updated, tags, author, type, draft, aliases } = note.header;
  const language = note.header.language ?? config.language;
  const cover = coverOf(entry, config);
  return {
    title: body.title,
    title_html: body.titleHtml,
    subtitle_html: body.subtitleHtml || undefined,
    url: hrefOf(config, route),
    summary: body.summary || undefined,
    description: note.header.description,
    date: date?.iso,
    date_text: date && formatDay(date.day, language),
    year: date?.day.slice(0, 4),
    updated: updated?.iso,
    updated_text: updated && formatDay(updated.day, language),
    tags: tagsOf(tags, tagRoutes, config),
    ...propertiesOf(entry, cover),
    author: author ?? (config.author || undefined),
    dir: directionOf(language),
    minutes: body.minutes,
    has_math: body.hasMath,
    image: imageOf(entry, cover, config),
    cover,
    format: /\.org$/i.test(note.source) ? "org" : "markdown",
    language,
    type,
    draft,
    unlisted: note.header.unlisted || undefined,
    aliases,
  };
}

/** What other sites show with a link to the note: its cover, or its first image. They cannot show an SVG. */
function imageOf({ body }: RenderedNote, cover: Cover | undefined, config: Config): string | undefined {
  const inText = body.assets.filter(({ kind }) => kind === "img").map(({ route }) => hrefOf(config, route));
  const url = [cover?.url, ...inText].find((each) => each && !each.endsWith(".svg"));
  return url && URL.parse(url, config.origin)?.href;
}

/** Tags that differ only in case have one page, and show once. */
function tagsOf(names: string[], routes: Map<string, string>, config: Config) {
  const tags = new Map<string, { name: string; url: string }>();
  for (const name of names) {
    const route = routes.get(name);
    if (route && !tags.has(route)) tags.set(route, { name, url: hrefOf(config, route) });
  }
  return [...tags.values()];
}

function propertiesOf(entry: RenderedNote, cover: Cover | undefined) {
  const { body } = entry;
  const { header } = entry.note;
  const { properties = [], updated } = header;
  const html = new Map(body.propertiesHtml);
  const isPart = propertyOf(entry, "series") !== undefined;
  // These have places of their own on the page.
  const elsewhere = [
    updated && "updated",
    header.description && !body.subtitleHtml && "description",
    cover && "image",
    isPart && "series",
    isPart && orderOf(entry) !== undefined && "order",
  ];
  const listed = properties.filter(([name, text]) => text && !elsewhere.includes(name.toLowerCase()));
  return {
    properties: Object.fromEntries(properties),
    property_list: listed.map(([name, text]) => ({ name, text, html: html.get(name) })),
  };
}

const dayFormats = new Map<string, Intl.DateTimeFormat>();

function formatDay(day: string, language: string): string {
  // English second, so that a language that ICU lacks does not fall back on the machine's.
  const format =
    dayFormats.get(language) ?? new Intl.DateTimeFormat([language, "en"], { dateStyle: "long", timeZone: "UTC" });
  dayFormats.set(language, format);
  return format.format(new Date(`${day}T00:00:00Z`));
}

const TAG = /<[a-z][^\s>]*(?:\s[^\s=>]+(?:="[^"]*")?)*>/g;

/** A note's HTML for a page that shows several: its ids get a prefix, so that no two notes' footnotes collide. */
export function contentAmongOthers({ body, route }: RenderedNote): string {
  const prefix = route.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  return body.html.replace(TAG, (tag) =>
    tag.replace(/ id="/, `$&${prefix}--`).replace(/ href="#/, `$&${encodeURIComponent(prefix)}--`),
  );
}
