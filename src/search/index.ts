import { setImmediate } from "node:timers/promises";
import type { CustomRecord } from "pagefind";
import { remembered } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { hashBytes } from "../files/hash.js";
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
    this.#send(entries.slice(this.#sent).map((entry) => recordOf(entry, this.#config)));
    // The other process is fed only while this one waits.
    await setImmediate();
  }

  #send(records: CustomRecord[]): Indexer {
    this.#indexer ??= new Indexer();
    for (const record of records) this.#indexer.add(record);
    this.#sent += records.length;
    return this.#indexer;
  }

  async files(entries: RenderedNote[]): Promise<SiteFile[]> {
    if (!this.#config.search) return [];
    const sorted = entries.toSorted((a, b) => compareText(a.route, b.route));
    const records = sorted.map((entry) => recordOf(entry, this.#config));
    const index = () => this.#send(records.slice(this.#sent)).finish();
    const run = async () => [...(await index())].map(([path, bytes]) => [path, hashBytes(bytes)] as const);
    const { output: listing } = await remembered(this.#cache, { name: "search", run }, { records });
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

function recordOf({ route, document, body, note }: RenderedNote, config: Config): CustomRecord {
  const words = [...note.header.aliases, note.header.description ?? "", body.text].join("\n");
  return {
    url: hrefOf(config, route),
    content: (words.trim() || document.title).toWellFormed(),
    meta: { title: document.title.toWellFormed() },
    language: config.language.toLowerCase(),
  };
}
