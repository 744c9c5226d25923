import { join } from "node:path";
import type { Config } from "../config/index.js";
import { hashOf } from "../files/hash.js";
import { isInside } from "../files/paths.js";
import type { FileContent, SiteFile } from "../files/site-file.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import { type Caches, openCaches } from "../run/caches.js";
import { plan } from "../run/plan.js";
import { hasErrors } from "../run/report.js";
import { SEARCH_FOLDER, searchFiles } from "../search/index.js";
import { Model } from "./model.js";
import type { Changes } from "./stamps.js";

/** A site with no notes is reported and yet shown, or else the last note would stay up after it was withdrawn. */
const fails = (problems: Diagnostic[]) => hasErrors(problems.filter(({ code }) => code !== "no-pages"));

export const OWN_FOLDERS = ["templates", "static", "data"];

/** The site, held in memory. It writes nothing: not the output folder, the cache or urls.json. */
export class LiveSite {
  readonly #caches: Caches;
  #config: Config;
  #model: Model | undefined;
  /** Whether the model is that of the files as they are, and not the last good one. */
  #isCurrent = false;
  #search: Promise<SiteFile[]> | undefined;
  /** Changes whenever any file may have. */
  version = "";
  problems: Diagnostic[] = [];
  /** The files, inside the notes folder or not, that the pages are made of. */
  consulted = new Set<string>();

  constructor(config: Config) {
    this.#config = config;
    this.#caches = openCaches(config);
  }

  get notes(): RenderedNote[] {
    return this.#model?.planned.notes ?? [];
  }

  /** Takes in some saves, if that is all it needs. Otherwise `rebuild` is due. */
  async patch(config: Config, { edited, moved }: Changes): Promise<boolean> {
    const model = this.#model;
    // A plugin may depend on anything, and --strict counts the warnings of the whole site.
    const isWhole = config.plugins.length > 0 || config.strict;
    if (!model || !this.#isCurrent || moved.size || isWhole || hashOf(config) !== hashOf(this.#config)) return false;
    this.#isCurrent = false;
    for (const path of edited) {
      const outcome = await model.patch(path);
      if (outcome === "too much") return false;
      if (outcome === "same") continue;
      this.version = hashOf(this.version, path);
      this.#search = undefined;
    }
    this.problems = model.problems;
    this.#isCurrent = true;
    return true;
  }

  async rebuild(config: Config, changes: Changes): Promise<void> {
    const problems: Diagnostic[] = [];
    try {
      const planned = await plan({ config, caches: this.#caches, problems });
      this.consulted = planned.selection.access.consulted;
      if (fails(problems)) return this.fail(problems, changes);
      this.#model = new Model(planned, { config, cache: this.#caches.pages, problems });
      this.#config = config;
      this.#isCurrent = true;
      this.#search = undefined;
      this.problems = problems;
      this.version = hashOf(planned.files.map((file) => file.path + file.key()));
      for (const cache of Object.values(this.#caches)) cache.sweep();
    } catch (thrown) {
      this.fail([...problems, ...problemsOf(thrown)], changes);
    }
  }

  /** The last good site stays up only while no change can have withdrawn any of it. */
  fail(problems: Diagnostic[], { edited, moved }: Changes): void {
    const isSitesOwn = (path: string) => OWN_FOLDERS.some((name) => isInside(path, join(this.#config.site, name)));
    if (![...edited, ...moved].every(isSitesOwn)) {
      this.#model = undefined;
      this.version = "";
    }
    this.#isCurrent = false;
    this.problems = problems;
  }

  /** A file is made when it is asked for. */
  async read(path: string): Promise<FileContent | undefined> {
    const file = (await this.#model?.file(path)) ?? (await this.#searchFile(path));
    return file?.content();
  }

  async #searchFile(path: string): Promise<SiteFile | undefined> {
    if (!this.#model || !path.startsWith(`${SEARCH_FOLDER}/`)) return undefined;
    this.#search ??= searchFiles(this.notes, { config: this.#config, cache: this.#caches.pages });
    return (await this.#search).find((file) => file.path === path);
  }

  async hasFolder(path: string): Promise<boolean> {
    const paths = [...((await this.#model?.files())?.keys() ?? [])];
    return paths.some((file) => file.startsWith(`${path}/`));
  }
}
