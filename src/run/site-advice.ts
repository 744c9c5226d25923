import { posix } from "node:path";
import type { Config } from "../config/index.js";
import { didYouMean } from "../config/suggest.js";
import { decodePath, hasScheme } from "../document/urls.js";
import { isInside, portablePath } from "../files/paths.js";
import type { SiteFile } from "../files/site-file.js";
import { advice, type Diagnostic } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import type { Theme } from "../theme/files.js";
import { languageAdvice } from "./language-advice.js";
import { templateAdvice } from "./template-advice.js";

/** Advice on settings and templates that are allowed, and are seldom meant. */
export function siteAdvice(notes: RenderedNote[], files: SiteFile[], theme: Theme, config: Config): Diagnostic[] {
  const sources = notes.map(({ note }) => note);
  return [
    ...menuAdvice(notes, files, config),
    ...templateAdvice(theme, sources),
    ...languageAdvice(sources, config),
    ...outputAdvice(config),
  ];
}

function menuAdvice(notes: RenderedNote[], files: SiteFile[], config: Config): Diagnostic[] {
  const local = config.menu.filter(({ url }) => !hasScheme(url) && !/^(?:\/\/|#)/.test(url));
  const paths = new Set(local.length ? files.map(({ path }) => path) : []);
  return local.flatMap(({ title, url }) => {
    const path = posix.normalize(decodePath(url.replace(/[?#].*/s, "")).replace(/^\/?/, "./")).replace(/^\.\//, "");
    const served = [path, `${path}.html`, posix.join(path, "index.html")].some((file) => paths.has(file));
    // What lies above the site's own path is not ours to know.
    if (served || path.startsWith("..")) return [];
    const nameOf = (route: string) => posix.basename(route, ".html").toLowerCase();
    const routes = notes.map(({ route }) => route);
    const namesake = routes.find((route) => nameOf(route) === nameOf(path));
    const mend = namesake ? ` Did you mean "${namesake}"?` : didYouMean(`/${path}`, routes);
    const message = `the menu's link "${title}" leads nowhere: the site has nothing at ${url}.${mend}`;
    return advice("site-folder", config.placeOf("menu"), message);
  });
}

/** Editors pass over a hidden folder. */
function outputAdvice({ out, notes, placeOf }: Config): Diagnostic[] {
  if (!isInside(out, notes) || /(?:^|\/)\./.test(portablePath(notes, out))) return [];
  const harm = "where your editor and its sync will meet it";
  const message = `the output folder ${out} lies inside the notes folder, ${harm}; choose one outside with --out`;
  return [advice("site-folder", placeOf("out"), message)];
}
