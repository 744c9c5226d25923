import { type Given, inputOf, keyOf, Large, shared } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { wordsFor } from "../config/words.js";
import { directionOf } from "../document/direction.js";
import { decodePath } from "../document/urls.js";
import { hashOf } from "../files/hash.js";
import type { SiteFile } from "../files/site-file.js";
import { isFindable, isListed } from "../links/page.js";
import { absoluteUrlOf, fileOf, firstFree, hrefOf, slotOf } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import type { Theme } from "../theme/files.js";
import { type FillInput, fillTemplate, templatesInput } from "../theme/fill.js";
import type { Logo } from "../theme/logo.js";
import { type Folder, foldersOf, isMostlyUndated } from "./folders.js";
import { type Series, seriesOf } from "./series.js";
import type { SocialCard } from "./social-cards/index.js";
import { type Tag, tagsOf } from "./topics.js";
import { contentAmongOthers, type NoteVariables, noteVariables, siteVariables } from "./variables.js";

interface SiteParts {
  config: Config;
  theme: Theme;
  cache: Cache;
  entries: RenderedNote[];
  /** The route of each bundled asset. */
  assets: Record<string, string>;
  data: Record<string, unknown>;
  statics: SiteFile[];
  logo: Logo | undefined;
  cards: Map<RenderedNote, SocialCard>;
}

type PageVariables = Record<string, unknown> & { notes?: NoteVariables[] };

/** Makes pages from templates, and knows what each depends on. */
export class Site {
  readonly config: Config;
  readonly theme: Theme;
  /** Every note that has a page. Whatever leads a reader to notes starts from `findable` or `listed` instead. */
  readonly entries: RenderedNote[];
  readonly findable: RenderedNote[];
  readonly listed: RenderedNote[];
  readonly dated: RenderedNote[];
  /** Whether its notes are found by their links and names, as they are when most have no date. */
  readonly isWiki: boolean;
  readonly tags: Tag[];
  readonly series: Map<RenderedNote, Series>;
  readonly folders: Map<string | undefined, Folder>;
  /** The slots of the routes that notes and static files have, or had, and of those that `claim` gave. */
  readonly #taken: Set<string>;
  readonly #cache: Cache;
  readonly #shared: Omit<Given<FillInput>, "template" | "folder" | "words" | "page" | "body">;
  readonly #tagRoutes: Map<string, string>;
  readonly cards: Map<RenderedNote, SocialCard>;
  /** These three are made when they are first asked for. */
  readonly #notes = new Map<RenderedNote, NoteVariables>();
  #listings: Record<string, unknown> = {};
  #wholeSiteHash: string | undefined;
  /** How often templates have looked at the whole site. */
  #looksAtWholeSite = 0;

  constructor({ config, theme, cache, entries, assets, data, statics, logo, cards }: SiteParts) {
    this.config = config;
    this.theme = theme;
    this.entries = entries;
    this.findable = entries.filter(isFindable);
    this.listed = entries.filter(isListed);
    this.dated = this.listed.filter(({ note }) => note.header.date);
    this.isWiki = config.kind ? config.kind === "wiki" : isMostlyUndated(this.listed);
    this.series = seriesOf(this.findable, config.language);
    this.#cache = cache;
    const held = entries.flatMap(({ route, pastRoutes }) => [route, ...pastRoutes]);
    this.#taken = new Set([
      ...[...held, ...Object.keys(config.redirects).map(decodePath)].map(slotOf),
      ...statics.map(({ path }) => path.toLowerCase()),
    ]);
    this.folders = foldersOf(this.findable, config.language, (route) => this.claim(route));

    const { tags, routes } = tagsOf(entries);
    this.tags = tags;
    this.#tagRoutes = routes;
    this.cards = cards;

    const top = this.folders.get("");
    const site = {
      ...siteVariables(config),
      has_tags: this.tags.length > 0,
      has_feed: this.dated.length > 0,
      is_wiki: this.isWiki,
      logo: logo && { url: hrefOf(config, logo.route), width: logo.width, height: logo.height },
      folders_url: top && hrefOf(config, top.route),
    };
    const hrefs = Object.fromEntries(Object.entries(assets).map(([name, route]) => [name, hrefOf(config, route)]));
    const globals = { site: this.#withListings(site), assets: hrefs, data };
    // The listings count only for a page that looks at them.
    this.#shared = { ...templatesInput(theme, config), globals: new Large(hashOf(site, hrefs, data), () => globals) };
  }

  /** `content` is made only if a template asks for it. */
  #variablesOf(entry: RenderedNote) {
    const variables = noteVariables(entry, this.#tagRoutes, this.config);
    const card = this.cards.get(entry);
    if (card) variables.image = absoluteUrlOf(this.config, card.route);
    const content = () => {
      this.#looksAtWholeSite++;
      return contentAmongOthers(entry);
    };
    return Object.defineProperty(variables, "content", { get: content });
  }

  #withListings(site: object): object {
    const listings = {
      notes: () => this.listed.map((entry) => this.note(entry)),
      pages: () => this.findable.filter((entry) => !isListed(entry)).map((entry) => this.note(entry)),
      tags: () => this.tags.map((tag) => this.tag(tag)),
    };
    const watched = Object.entries(listings).map(([name, list]) => {
      const get = () => {
        this.#looksAtWholeSite++;
        this.#listings[name] ??= list();
        return this.#listings[name];
      };
      return [name, { get, enumerable: true }];
    });
    return Object.defineProperties({ ...site }, Object.fromEntries(watched));
  }

  /** A route for a page that not every site has. It yields to whatever the author put there. */
  claim(wanted: string): string {
    const route = firstFree(wanted, (candidate) => !this.#taken.has(slotOf(candidate)));
    this.#taken.add(slotOf(route));
    return route;
  }

  note(entry: RenderedNote): NoteVariables {
    if (!this.#notes.has(entry)) this.#notes.set(entry, this.#variablesOf(entry));
    return this.#notes.get(entry) as NoteVariables;
  }

  /** Takes note that an entry has a new body. Its header and address are as they were. */
  revise(entry: RenderedNote): void {
    this.#notes.delete(entry);
    this.#listings = {};
    this.#wholeSiteHash = undefined;
  }

  tag({ name, route, entries }: Tag) {
    const url = hrefOf(this.config, route);
    return { name, url, feed: `${url}.xml`, notes: entries.map((entry) => this.note(entry)) };
  }

  /**
   * The page at `route`, made by `template`. `entry` is the note whose text it shows, if any. Unless its template looks
   * at the whole site, a page is rendered again only when its own variables change.
   */
  page(route: string, template: string, variables: PageVariables, entry?: RenderedNote, folder = ""): SiteFile {
    const { config } = this;
    const language = entry?.note.header.language ?? config.language;
    const place = {
      language,
      dir: directionOf(language),
      url: hrefOf(config, route),
      canonical: absoluteUrlOf(config, route),
    };
    const content = () => entry && { content: entry.body.html, contents_html: entry.body.contentsHtml || undefined };
    const note = entry ? this.note(entry) : {};
    // A note is hashed once, however many pages list it.
    const hashed = [place, note, { ...variables, notes: variables.notes?.map(shared) }];
    const input: Given<FillInput> = {
      template,
      folder,
      words: shared(wordsFor(language, config)),
      page: new Large(hashOf(hashed), () => [place, note, variables]),
      body: new Large(entry?.bodyHash ?? "", content),
      ...this.#shared,
    };
    const own = keyOf(fillTemplate, input);
    const scopeKey = `scope ${own}`;
    return {
      path: fileOf(route),
      key: () => (this.#cache.get(scopeKey) === "page" ? own : own + this.#wholeSite()),
      content: async () => {
        const looks = this.#looksAtWholeSite;
        const html = await fillTemplate.run(await inputOf(input));
        this.#cache.set(scopeKey, this.#looksAtWholeSite > looks ? "site" : "page");
        return html;
      },
    };
  }

  #wholeSite(): string {
    this.#wholeSiteHash ??= hashOf(this.entries.map((entry) => [this.note(entry), entry.bodyHash]));
    return this.#wholeSiteHash;
  }
}
