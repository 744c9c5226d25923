import type { Config } from "../config/index.js";
import { portablePath } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import type { Selection } from "../notes/index.js";
import { advice, type Diagnostic } from "../problems.js";

/**
 * Names the BibTeX file among the notes that has the most of the keys that no bibliography has. Org-roam users name
 * theirs in Emacs, where we cannot see it. No public note names the file, so this advice is never cached.
 */
export function bibliographyAdvice(problems: Diagnostic[], { others }: Selection, config: Config): Diagnostic[] {
  const missing = new Set(problems.flatMap(({ code, message }) => (code === "citation" && keyIn(message)) || []));
  if (!missing.size) return [];
  const [best] = others
    .filter(({ file }) => /\.bib$/i.test(file) && !config.bibliography.includes(file))
    .map(({ file }) => ({ file, found: keysOf(file).filter((key) => missing.has(key)).length }))
    .sort((a, b) => b.found - a.found);
  if (!best?.found) return [];
  const inSite = portablePath(config.site, best.file);
  const setting = `bibliography = [${JSON.stringify(inSite.startsWith("../../") ? best.file : inSite)}]`;
  const message = `this file has ${best.found} of the ${missing.size} missing citation keys. To use it, put ${setting} in publish.toml`;
  return [advice("site-folder", { file: best.file }, message)];
}

const keyIn = (message: string) => /the key "(.+?)"/.exec(message)?.[1];

function keysOf(file: string): string[] {
  try {
    return [...new Set([...readText(file).matchAll(/@\w+\s*[{(]\s*([^\s,=]+)\s*,/g)].map(([, key = ""]) => key))];
  } catch {
    // Nothing asked for this file.
    return [];
  }
}
