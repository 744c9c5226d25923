import { join, relative } from "node:path";
import type { Config } from "../config/index.js";
import { hashOf } from "../files/hash.js";
import { isInside } from "../files/paths.js";
import { hrefOf } from "../links/routes.js";
import { excludeMatcher } from "../notes/exclude.js";
import { type Diagnostic, formatProblem, problemsOf } from "../problems.js";
import { tidy } from "../run/report.js";
import { LiveSite, OWN_FOLDERS } from "./live-site.js";
import { type PageNews, Reloader } from "./reload.js";
import type { Changes } from "./stamps.js";
import { Watcher } from "./watch.js";
import { Whereabouts } from "./whereabouts.js";

/** An editor's save is several events within a few milliseconds. */
const SETTLING = 5;

export interface Rebuilt {
  diagnostics: Diagnostic[];
  pages: number;
  seconds: number;
}

/** Keeps a site in step with its files, and tells the open pages and `onBuild` of each change. */
export class Session {
  config: Config;
  readonly site: LiveSite;
  readonly reloader = new Reloader();
  readonly #loadConfig: () => Config;
  readonly #onBuild: (rebuilt: Rebuilt) => void;
  readonly #watcher = new Watcher(() => this.#hear());
  readonly #whereabouts = new Whereabouts();
  #work = Promise.resolve();
  #isSettling = false;
  #told: { problems: Diagnostic[]; hash: string; diagnostics: Diagnostic[] } | undefined;

  constructor(loadConfig: () => Config, onBuild: (rebuilt: Rebuilt) => void) {
    this.#loadConfig = loadConfig;
    this.#onBuild = onBuild;
    this.config = loadConfig();
    this.site = new LiveSite(this.config);
  }

  /** Makes the site for the first time. Wrong usage ends the command only now, so its problems are returned. */
  async start(): Promise<Diagnostic[]> {
    const began = performance.now();
    this.#work = this.#update({ edited: new Set(), moved: new Set() });
    await this.#work;
    const { version, problems } = this.site;
    if (!version && problems.some(({ code }) => code === "config")) return problems;
    this.#tell(began);
    return [];
  }

  /** Ends when the site is that of the files as they are now. With `thorough`, it does not rely on the watcher's events. */
  catchUp(thorough: boolean): Promise<void> {
    this.#work = this.#work.then(async () => {
      const began = performance.now();
      const changes = this.#watcher.changes(thorough);
      if (!changes.edited.size && !changes.moved.size) return;
      await this.#update(changes);
      this.#tell(began);
    });
    return this.#work;
  }

  close(): void {
    this.#watcher.close();
  }

  #hear(): void {
    if (this.#isSettling) return;
    this.#isSettling = true;
    this.#work = this.#work.then(async () => {
      await new Promise((settled) => setTimeout(settled, SETTLING));
      this.#isSettling = false;
    });
    void this.catchUp(false);
  }

  async #update(changes: Changes): Promise<void> {
    const { site } = this;
    try {
      this.config = this.#loadConfig();
      const named = site.consulted.size;
      if (await site.patch(this.config, changes)) {
        if (site.consulted.size > named) this.#follow();
        return;
      }
      // Before, so that no change in a new folder is missed; after, for the files that the notes now name.
      this.#follow();
      await site.rebuild(this.config, changes);
      this.#follow();
    } catch (thrown) {
      site.fail(problemsOf(thrown), changes);
    }
  }

  #follow(): void {
    const { notes, site: folder, out, file, allow, plugins } = this.config;
    const isExcluded = excludeMatcher(this.config);
    const trees = [notes, ...OWN_FOLDERS.map((name) => join(folder, name))];
    const own = [file ?? join(folder, "publish.toml"), join(folder, "urls.json"), ...allow, ...plugins];
    const files = [...own, ...this.site.consulted, ...this.site.notes.map(({ note }) => note.file)];
    this.#watcher.follow(trees, files, {
      isSkipped: (path) => path === out || (!trees.includes(path) && isExcluded(path)),
      isFollowed: (link, target) =>
        isInside(link, join(folder, "templates")) || allow.some((entry) => isInside(target, entry)),
    });
  }

  #tell(began: number): void {
    const { version, problems, notes } = this.site;
    this.#whereabouts.learn(notes);
    if (problems !== this.#told?.problems)
      this.#told = { problems, hash: hashOf(problems), diagnostics: tidy(problems, this.config.cwd) };
    const { hash, diagnostics } = this.#told;
    if (!this.reloader.announce(hashOf(version, hash))) return;
    this.#onBuild({ diagnostics, pages: notes.length, seconds: (performance.now() - began) / 1000 });
  }

  /** What the page at `path` is told: every error, what is amiss in the theme's assets, and why its note has gone. */
  newsFor(path: string): PageNews {
    const { config, site } = this;
    const { name, file, movedTo, isGone } = this.#whereabouts.at(path) ?? {};
    const assets = join(config.site, "templates/assets");
    const isOfAssets = (problem: Diagnostic) => isInside(problem.file ?? "/", assets);
    const isCause = (problem: Diagnostic) => problem.severity === "error" || (isGone && problem.file === file);
    const shown = site.problems.filter((problem) => isCause(problem) || isOfAssets(problem));
    const messages = tidy(shown, config.cwd).map(formatProblem);
    if (isGone && file && !shown.some(isCause))
      messages.push(`This page is no longer public. \`publish check ${relative(config.cwd, file)}\` says why.`);
    return { name, isGone, movedTo: movedTo && hrefOf(config, movedTo), messages };
  }
}
