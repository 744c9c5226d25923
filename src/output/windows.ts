import type { SiteFile } from "../files/site-file.js";
import { advice, type Diagnostic } from "../problems.js";

/** A device's name, whatever its extension; a forbidden character; or an ending that Windows drops. */
const REFUSED = /^(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:\.|$)|[<>:"\\|?*\p{Cc}]|[. ]$/iu;

/**
 * Advice on each name that Windows refuses. The file keeps it, since an address is the same on every system, and Node
 * reaches such names there by their `\\?\` paths.
 */
export function windowsAdvice(files: SiteFile[]): Diagnostic[] {
  const refused = files.flatMap(({ path }) => {
    const parts = path.split("/");
    const at = parts.findIndex((name) => REFUSED.test(name));
    return at < 0 ? [] : parts.slice(0, at + 1).join("/");
  });
  const mend = "if that matters, give the note another slug, or rename the tag or the file";
  return [...new Set(refused)].map((path) =>
    advice("site-folder", null, `git and Explorer on Windows cannot hold the name of the site's ${path}; ${mend}`),
  );
}
