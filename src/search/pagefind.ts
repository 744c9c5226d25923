import type { CustomRecord, PagefindIndex } from "pagefind";
import { causeOf, error, Failure } from "../problems.js";

/** Pagefind's own interfaces, which the theme does not use. */
const UNUSED = /^pagefind-(?:.*ui|highlight)\.(?:js|css)$/;

/** Pagefind's process is shared by all the builds in ours, and ends with the last. */
let users = 0;

/** One index, built in Pagefind's process. */
export class Indexer {
  readonly #index: Promise<PagefindIndex>;
  readonly #added: Promise<string[]>[] = [];
  #files: Promise<Map<string, Uint8Array>> | undefined;
  #closed: Promise<void> | undefined;

  constructor() {
    users++;
    this.#index = import("pagefind").then(async ({ createIndex }) => {
      const { index, errors } = await createIndex();
      if (!index) throw new Error(errors.join("; "));
      return index;
    });
  }

  add(record: CustomRecord): void {
    const added = this.#index.then((index) => index.addCustomRecord(record));
    this.#added.push(added.then(({ errors }) => errors).catch((thrown) => [causeOf(thrown)]));
  }

  finish(): Promise<Map<string, Uint8Array>> {
    this.#files ??= this.#finish().finally(() => this.close());
    return this.#files;
  }

  async #finish(): Promise<Map<string, Uint8Array>> {
    try {
      const failures = (await Promise.all(this.#added)).flat();
      const { files, errors } = await (await this.#index).getFiles();
      failures.push(...errors);
      if (failures.length) throw new Error(failures.join("; "));
      const used = files.filter(({ path }) => !UNUSED.test(path));
      return new Map(used.map(({ path, content }) => [path.replaceAll("\\", "/"), content]));
    } catch (thrown) {
      const message = `cannot build the search index: ${causeOf(thrown)}. Set search = false to do without`;
      throw new Failure(error("search", null, message));
    }
  }

  close(): Promise<void> {
    this.#closed ??= this.#close().catch(() => {});
    return this.#closed;
  }

  async #close(): Promise<void> {
    const pagefind = await import("pagefind");
    const index = await this.#index.catch(() => undefined);
    if (--users === 0) await pagefind.close();
    else await index?.deleteIndex();
  }
}
