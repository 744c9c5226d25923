import type { Config } from "../config/index.js";
import { bytesOf, type SiteFile, textFile } from "../files/site-file.js";
import { accentStyles, accentsOf } from "./accent.js";
import { assetPath, type Bundle } from "./bundle.js";
import type { Theme } from "./files.js";
import type { Logo } from "./logo.js";

/**
 * Applies `look`, `accent`, `logo` and `graph` to the bundled assets. They go into the stylesheet and the icon that
 * every theme asks for by name, so they hold for a site with its own `head` too.
 */
export async function dress(bundle: Bundle, theme: Theme, logo: Logo | undefined, config: Config) {
  const routes = { ...bundle.routes };
  const files = new Map(bundle.files.map((file) => [`/${file.path}`, file]));

  function remove(name: string): SiteFile | undefined {
    const file = files.get(routes[name] ?? "");
    files.delete(routes[name] ?? "");
    delete routes[name];
    return file;
  }

  async function rewrite(name: string, change: (text: string) => string): Promise<void> {
    const file = remove(name);
    if (!file) return;
    const text = change(bytesOf(await file.content()).toString());
    const path = assetPath(name, Buffer.from(text));
    routes[name] = `/${path}`;
    files.set(`/${path}`, textFile(path, text));
  }

  const accents = accentsOf(config);
  const added = (bundle.looks[config.look] ?? "") + (config.accent ? accentStyles(accents) : "");
  if (added) await rewrite("style.css", (styles) => styles + added);
  if (logo) routes["icon.svg"] = logo.route;
  else if (added && !theme.files.get("assets/icon.svg")?.own)
    await rewrite("icon.svg", (icon) => icon.replace(/(?<=<rect [^>]*fill=")[^"]*/, accents.light));
  if (!config.graph) for (const name of ["graph.js", "nearby.js"]) remove(name);
  return { routes, files: [...files.values(), ...(logo?.files ?? [])] };
}
