import { setImmediate } from "node:timers/promises";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { hashBytes, hashOf } from "../files/hash.js";
import { compareText } from "../files/paths.js";
import type { SiteFile } from "../files/site-file.js";
import { hrefOf } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { Indexer } from "./pagefind.js";

export const SEARCH_FOLDER = "pagefind";

/** One build's search index. Pagefind is started only if some text has changed or a file is lost. */
export class Search {
  readonly #config: Config;
  readonly #cache: Cache;
  #indexer: Indexer | undefined;
  #sent = 0;

  constructor(config: Config, cache: Cache) {
    this.#config = config;
    this.#cache = cache;
  }

  /** Lets Pagefind work on the entries so far, which are in the order of their routes, while the rest are rendered. */
  async start(entries: RenderedNote[]): Promise<void> {
    if (!this.#config.search) return;
    this.#send(entries);
    // The other process is fed only while this one waits.
    await setImmediate();
  }

  #send(entries: RenderedNote[]): Indexer {
    this.#indexer ??= new Indexer();
    for (const { route, document, body, note } of entries.slice(this.#sent)) {
      const words = [...note.header.aliases, note.header.description ?? "", body.text].join("\n");
      this.#indexer.add({
        url: hrefOf(this.#config, route),
        content: (words.trim() || document.title).toWellFormed(),
        meta: { title: document.title.toWellFormed() },
        language: this.#config.language.toLowerCase(),
      });
    }
    this.#sent = entries.length;
    return this.#indexer;
  }

  async files(all: RenderedNote[]): Promise<SiteFile[]> {
    if (!this.#config.search) return [];
    const entries = all.toSorted((a, b) => compareText(a.route, b.route));
    const index = () => this.#send(entries).finish();
    const key = hashOf(
      "search",
      entries.map(({ route, bodyHash, note }) => [route, bodyHash, note.header.aliases]),
    );
    const listing = await this.#cache.memo(key, async () =>
      [...(await index())].map(([path, bytes]) => [path, hashBytes(bytes)] as const),
    );
    return listing.map(([path, hash]) => ({
      path: `${SEARCH_FOLDER}/${path}`,
      key: () => hash,
      content: async () => (await index()).get(path) as Uint8Array,
    }));
  }

  /** Ends work that was started and is not needed. */
  async close(): Promise<void> {
    await this.#indexer?.close();
  }
}
