import { posix } from "node:path";
import { isInside, portablePath } from "../../files/paths.js";
import type { DialectContext } from "../dialect.js";
import { type Table, tableOf } from "../settings-data.js";
import { defaultLanguageOf, languageOfFolder, settingsFor, siteOf } from "./site.js";

/** The public values of a key of the front matter, which is given in lower case. */
export type Values = (key: string) => string[];

/** A page of either format, as Hugo sees it. */
export interface HugoPage {
  file: string;
  values: Values;
  /** The site's configuration, for the page's language. */
  settings: Table;
  language: string;
  defaultLanguage: string;
  /** The file's folder, from that of the content. The top one is `""`. */
  folder: string;
  /** The file's name, less its language and extension. */
  name: string;
  kind: "section" | "bundle" | "page";
  /** The page's place in the content: a bundle or a section goes by its folder. */
  path: string;
}

export function hugoPage(file: string, values: Values, context: DialectContext): HugoPage {
  const site = siteOf(context);
  const content = site.content.find((each) => isInside(file, each)) ?? context.config.notes;
  const { dir: folder, name: stem } = posix.parse(portablePath(content, file).normalize("NFC"));
  const { name, language: written } = splitLanguage(stem, site.settings);
  const defaultLanguage = defaultLanguageOf(site);
  const language = written ?? languageOfFolder(site, content) ?? defaultLanguage;
  const kind = name === "_index" || (name === "index" && !folder) ? "section" : name === "index" ? "bundle" : "page";
  const path = kind === "page" ? posix.join(folder, name) : folder;
  return { file, values, settings: settingsFor(site, language), language, defaultLanguage, folder, name, kind, path };
}

/** `tea.fr` is French only on a site that has that language. */
export function splitLanguage(stem: string, settings: Table): { name: string; language?: string } {
  const [, name = "", code = ""] = /^(.+)\.([\w-]+)$/.exec(stem) ?? [];
  const language = code.toLowerCase();
  const isKnown = Object.hasOwn(tableOf(settings.languages), language);
  return isKnown || language === (settings.defaultcontentlanguage ?? "en") ? { name, language } : { name: stem };
}

export const parentOf = (path: string) => path.replace(/\/?[^/]*$/, "");

/** The keys whose values are the terms of a taxonomy. */
export function taxonomiesOf({ settings }: HugoPage): string[] {
  const named = settings.taxonomies ? Object.values(tableOf(settings.taxonomies)) : ["tags", "categories"];
  return named.map((plural) => String(plural).toLowerCase());
}
