import type { Config } from "../../config/index.js";
import { isCanvasName } from "../../notes/kinds.js";
import type { Parsed } from "../../parse/index.js";
import { isReadableProperty } from "../../privacy/properties.js";
import type { NoteFacts, World } from "../../query/facts.js";
import { Catalogue } from "../catalogue.js";
import { isFindable, type Page } from "../page.js";
import type { Resolution, Resolutions } from "../resolve.js";
import { noteFacts } from "./facts.js";
import { findablePage, NoteLinks } from "./note-links.js";

/** The site as queries see it: the notes that are not unlisted. A canvas is none, and may yet lose some of its text. */
export class SiteWorld implements World {
  readonly notes: NoteFacts[];
  readonly now: number | undefined;
  readonly #config: Config;
  readonly #resolutions: Resolutions;
  readonly #catalogue: Catalogue;
  readonly #byId: Map<string, Page>;
  readonly #byPath: Map<string | undefined, string>;
  readonly #known = new Map<Parsed, { facts: NoteFacts; links: NoteLinks }>();
  readonly #publicKeys = new Map<string, boolean>();
  /** For each target, a note that links to it. */
  #writers: Map<string, string> | undefined;

  constructor(pages: Page[], resolutions: Resolutions, config: Config) {
    const findable = pages.filter((page) => isFindable(page) && !isCanvasName(page.note.source));
    this.now = config.now;
    this.#config = config;
    this.#resolutions = resolutions;
    this.#catalogue = new Catalogue(findable, []);
    this.#byId = new Map(pages.map((page) => [page.route, page]));
    this.notes = findable.map((page) => this.factsOf(page));
    this.#byPath = new Map(this.notes.map(({ path, id }) => [path, id]));
  }

  /** A table is readable if a key inside it is, and then holds no other. */
  isPublic(key: string): boolean {
    const holdsNamed = () =>
      this.#config.properties.some((name) => name.toLowerCase().startsWith(`${key.toLowerCase()}.`));
    if (!this.#publicKeys.has(key))
      this.#publicKeys.set(key, isReadableProperty(key, undefined, this.#config) || holdsNamed());
    return this.#publicKeys.get(key) as boolean;
  }

  resolve(target: string, from: string): string | undefined {
    const leads = this.#leadsFrom(from);
    if (leads?.has(target)) return findablePage(leads.get(target))?.route;
    return this.#byPath.get(target) ?? findablePage(this.#find(target, this.page(from)?.note.file ?? ""))?.route;
  }

  page(id: string): Page | undefined {
    return this.#byId.get(id);
  }

  factsOf(parsed: Parsed): NoteFacts {
    return this.#learn(parsed).facts;
  }

  /** The links of the note that has this target. A query may make a link anew, and so lose track of where it was written. */
  leadsOf(target: string, from: string): Map<string, Resolution> | undefined {
    const own = this.#leadsFrom(from);
    if (own?.has(target)) return own;
    this.#writers ??= new Map(
      this.notes.flatMap(({ id }) => [...(this.#leadsFrom(id)?.keys() ?? [])].map((each) => [each, id] as const)),
    );
    return this.#leadsFrom(this.#writers.get(target) ?? "");
  }

  /** Where the links in a note's facts lead, by their targets. */
  #leadsFrom(id: string): Map<string, Resolution> | undefined {
    const page = this.page(id);
    return page && this.#learn(page).links.leads;
  }

  #learn(parsed: Parsed): { facts: NoteFacts; links: NoteLinks } {
    let known = this.#known.get(parsed);
    if (!known) {
      const find = (name: string) => this.#find(name, parsed.note.file);
      const links = new NoteLinks(parsed, this.#resolutions.get(parsed) ?? [], find);
      known = { links, facts: noteFacts(parsed, links) };
      this.#known.set(parsed, known);
    }
    return known;
  }

  #find(name: string, from: string): Resolution {
    if (name.startsWith("id:")) return this.#catalogue.byId(name.slice("id:".length));
    const page = this.#catalogue.byName(name, from);
    return page ? { page } : this.#catalogue.byTitle(name);
  }
}
