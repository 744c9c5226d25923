import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { hashOf, stampOfFile } from "../files/hash.js";
import { portablePath } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import type { Selection } from "../notes/index.js";
import { advice, type Diagnostic } from "../problems.js";
import { readBibtex } from "../syntax/bibtex.js";
import { readCslJson, textOf } from "../syntax/csl-json.js";

/**
 * Names the bibliography among the notes that has the most of the keys that no bibliography has. Org-roam users name
 * theirs in Emacs, where we cannot see it. No public note names the file, so `cache` learns only a count.
 */
export function bibliographyAdvice(
  problems: Diagnostic[],
  { others }: Selection,
  config: Config,
  cache = new Cache(),
): Diagnostic[] {
  const missing = new Set(problems.flatMap(({ message }) => keyIn(message) ?? []));
  if (!missing.size) return [];
  function countIn(file: string): number {
    const key = hashOf("keys", file, stampOfFile(file), [...missing].sort());
    return cache.get<number>(key) ?? cache.set(key, keysOf(file).filter((each) => missing.has(each)).length);
  }
  const [best] = others
    .filter(({ file }) => /\.(?:bib|json)$/i.test(file) && !config.bibliography.includes(file))
    .map(({ file }) => ({ file, found: countIn(file) }))
    .sort((a, b) => b.found - a.found);
  if (!best?.found) return [];
  const inSite = portablePath(config.site, best.file);
  const setting = `bibliography = [${JSON.stringify(inSite.startsWith("../../") ? best.file : inSite)}]`;
  const message = `this file has ${best.found} of the ${missing.size} missing citation keys. To use it, put ${setting} in publish.toml`;
  return [advice("site-folder", { file: best.file }, message)];
}

const keyIn = (message: string) => /^no bibliography has the key "(.+?)"/.exec(message)?.[1];

function keysOf(file: string): string[] {
  try {
    const text = readText(file);
    const items = /\.json$/i.test(file) ? readCslJson(text) : undefined;
    if (!items) return [...new Set(readBibtex(text).map(({ key }) => key))];
    const works = Array.isArray(items) ? items.filter((item) => item.title && item.type) : [];
    return works.map((item) => textOf(item["citation-key"] ?? item.id));
  } catch {
    // Nothing asked for this file.
    return [];
  }
}
