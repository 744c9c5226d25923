import type { Config } from "../config/index.js";
import { hashOf } from "../files/hash.js";
import type { FileContent, SiteFile } from "../files/site-file.js";
import { make } from "../output/write.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import { type Caches, openCaches, plan } from "../run/plan.js";
import { hasErrors } from "../run/report.js";
import { SEARCH_FOLDER, searchFiles } from "../search/index.js";

type Held = Map<string, { key: string; file: SiteFile; content?: FileContent }>;

/** A site with no notes is reported and yet shown, or else the last note would stay up after it was withdrawn. */
const keepsLastSite = (problems: Diagnostic[]) => hasErrors(problems.filter(({ code }) => code !== "no-pages"));

/** The last good build, held in memory. It writes nothing: not the output folder, the cache or urls.json. */
export class LiveSite {
  readonly #caches: Caches;
  #files: Held = new Map();
  #search: () => Promise<SiteFile[]> = async () => [];
  /** Changes whenever any file does. */
  version = "";
  pageCount = 0;
  /** The files, inside the notes folder or not, that the pages are made of. */
  consulted: Iterable<string> = [];

  constructor(config: Config) {
    this.#caches = openCaches(config);
  }

  async rebuild(config: Config): Promise<Diagnostic[]> {
    const problems: Diagnostic[] = [];
    try {
      const { files, notes, selection } = await plan({ config, caches: this.#caches, problems });
      this.consulted = [...selection.access.consulted, ...notes.map(({ note }) => note.file)];
      if (keepsLastSite(problems)) return problems;

      // Pages are made now, so that their errors show now. Images and the search index wait to be asked for.
      const held: Held = new Map();
      for (const file of files) {
        const last = this.#files.get(file.path);
        const content = last?.key === file.key() ? last.content : file.costly ? undefined : await make(file, problems);
        held.set(file.path, { key: file.key(), file, content });
      }
      if (keepsLastSite(problems)) return problems;
      let index: Promise<SiteFile[]> | undefined;
      this.#search = () => {
        index ??= searchFiles(notes, { config, cache: this.#caches.pages });
        return index;
      };
      this.#files = held;
      this.version = hashOf([...held].map(([path, { key }]) => path + key));
      this.pageCount = notes.length;
      for (const cache of Object.values(this.#caches)) cache.sweep();
    } catch (thrown) {
      problems.push(...problemsOf(thrown));
    }
    return problems;
  }

  async read(path: string): Promise<FileContent | undefined> {
    const held = this.#files.get(path);
    if (held) return held.content ?? held.file.content();
    return path.startsWith(`${SEARCH_FOLDER}/`)
      ? (await this.#search()).find((file) => file.path === path)?.content()
      : undefined;
  }

  hasFolder(path: string): boolean {
    return [...this.#files.keys()].some((file) => file.startsWith(`${path}/`));
  }
}
