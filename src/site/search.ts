import type { Cache } from "../cache.js";
import type { Config } from "../config/index.js";
import { hashBytes, hashOf } from "../hash.js";
import { hrefOf } from "../links/routes.js";
import { causeOf, error, Failure } from "../problems.js";
import type { SiteFile } from "../site-file.js";
import type { Entry } from "./entries.js";

export const SEARCH_FOLDER = "pagefind";

/** Pagefind's own interfaces, which the theme does not use. */
const UNUSED = /^pagefind-(?:.*ui|highlight)\.(?:js|css)$/;

/** The search index. Pagefind builds it in a process of its own, and only if the text has changed or a file is lost. */
export async function searchFiles(entries: Entry[], config: Config, cache: Cache): Promise<SiteFile[]> {
  if (!config.search) return [];
  const records = entries.map(({ route, document, body, note }) => ({
    url: hrefOf(config, route),
    content:
      [...note.header.aliases, note.header.description ?? "", body.text].join("\n").toWellFormed().trim() ||
      document.title,
    meta: { title: document.title.toWellFormed() },
    language: config.language.toLowerCase(),
  }));
  let made: Promise<Map<string, Uint8Array>> | undefined;
  const index = () => {
    made ??= buildIndex(records);
    return made;
  };
  const key = hashOf(
    "search",
    config.language,
    entries.map(({ route, bodyHash, note }) => [route, bodyHash, note.header.aliases]),
  );
  const listing = await cache.memo(key, async () =>
    [...(await index())].map(([path, bytes]) => [path, hashBytes(bytes)] as const),
  );
  return listing.map(([path, hash]) => ({
    path: `${SEARCH_FOLDER}/${path}`,
    key: () => hash,
    content: async () => (await index()).get(path) as Uint8Array,
  }));
}

/** Pagefind's process is shared by all the builds in ours, and ends with the last. */
let users = 0;

async function buildIndex(records: import("pagefind").CustomRecord[]): Promise<Map<string, Uint8Array>> {
  const pagefind = await import("pagefind");
  users++;
  try {
    const { index, errors } = await pagefind.createIndex();
    if (!index) throw new Error(errors.join("; "));
    const added = await Promise.all(records.map((record) => index.addCustomRecord(record)));
    const result = await index.getFiles();
    await index.deleteIndex();
    const failures = [...added, result].flatMap((response) => response.errors);
    if (failures.length) throw new Error(failures.join("; "));
    return new Map(
      result.files
        .filter(({ path }) => !UNUSED.test(path))
        .map(({ path, content }) => [path.replaceAll("\\", "/"), content]),
    );
  } catch (thrown) {
    throw new Failure(
      error("search", null, `cannot build the search index: ${causeOf(thrown)}. Set search = false to do without`),
    );
  } finally {
    if (--users === 0) await pagefind.close();
  }
}
