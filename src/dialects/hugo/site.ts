import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isInside } from "../../files/paths.js";
import { readText } from "../../files/read-text.js";
import type { DialectContext } from "../dialect.js";
import { parseSettingsFile, type Table, tableOf } from "../settings-data.js";
import { contentFolders, isHugoConfig } from "./folders.js";

/** The Hugo site that a notes folder belongs to. */
export interface HugoSite {
  folder: string;
  /** Its configuration, with the keys in lower case. */
  settings: Table;
  /** Its folders of content, innermost first. */
  content: string[];
}

type Read = DialectContext["readSettings"];

const ENDINGS = ["toml", "yaml", "yml", "json"];
const MAIN_FILES = ["hugo", "config", "config/_default/hugo", "config/_default/config"];
/** The keys that may have a file of their own in `config/_default`. */
const OWN_FILES = ["permalinks", "taxonomies", "languages", "params", "markup", "menus", "menu"];
/** The notes may be as far down as `content/en/posts`. */
const LEVELS = 4;

/** The site whose content the notes folder holds, or is a part of. */
function findSite(notes: string, read: Read): HugoSite | undefined {
  for (let folder = notes, level = 0; level < LEVELS; folder = dirname(folder), level++) {
    const main = mainSettingsIn(folder, read);
    if (!main) continue;
    const own = OWN_FILES.map((key) => [key, readFirst(join(folder, "config/_default", key), read)?.settings]);
    const settings = { ...Object.fromEntries(own), ...main };
    const content = contentFolders(settings, folder).sort((a, b) => b.length - a.length);
    const holdsNotes = folder === notes || content.some((each) => isInside(notes, each) || isInside(each, notes));
    return holdsNotes ? { folder, settings, content } : undefined;
  }
  return undefined;
}

function mainSettingsIn(folder: string, read: Read): Table | undefined {
  for (const name of MAIN_FILES) {
    const found = readFirst(join(folder, name), read);
    if (found && (name !== "config" || isHugoConfig(found.text, { folder }))) return found.settings;
  }
  return undefined;
}

/** The last reading of each file, since every note asks for the same ones. */
const readings = new Map<string, { text: string; settings: Table }>();

function readFirst(stem: string, read: Read) {
  for (const file of ENDINGS.map((ending) => `${stem}.${ending}`)) {
    const text = read(file);
    if (text === undefined) continue;
    if (readings.get(file)?.text !== text) readings.set(file, { text, settings: settingsIn(text, file) });
    return readings.get(file);
  }
  return undefined;
}

function settingsIn(text: string, file: string): Table {
  try {
    return parseSettingsFile(text, file);
  } catch {
    // The rules of folders read the configuration too, and tell the author.
    return {};
  }
}

/** Notes with no configuration above them have Hugo's defaults, and are its content. */
export function siteOf({ config: { notes }, readSettings }: DialectContext): HugoSite {
  return findSite(notes, readSettings) ?? { folder: notes, settings: {}, content: [] };
}

/** The same outside a build, where a file that cannot be read is only a hint less. */
export function siteAround(notes: string): HugoSite | undefined {
  try {
    return findSite(notes, (file) => (existsSync(file) ? readText(file) : undefined));
  } catch {
    return undefined;
  }
}

/** Whether a folder with no configuration is laid out as Hugo's content is. Zola's is too, and has a `config.toml`. */
export function hasSections(notes: string): boolean {
  const has = (file: string) => existsSync(join(notes, file));
  const isOtherTools = [".obsidian", "config.toml", "../config.toml"].some(has);
  return !isOtherTools && [".", "posts", "post", "blog"].some((section) => has(`${section}/_index.md`));
}

export const defaultLanguageOf = ({ settings }: HugoSite) =>
  String(settings.defaultcontentlanguage ?? "en").toLowerCase();

/** The language that has this folder for its own content, if one has. */
export function languageOfFolder({ folder, settings }: HugoSite, content: string): string | undefined {
  const owners = Object.entries(tableOf(settings.languages)).filter(([, language]) => {
    const { contentdir } = tableOf(language);
    return contentdir !== undefined && resolve(folder, String(contentdir)) === content;
  });
  return owners.length === 1 ? owners[0]?.[0] : undefined;
}

/** The settings for one language, whose own stand over the site's. */
export function settingsFor({ settings }: HugoSite, language: string): Table {
  const own = tableOf(tableOf(settings.languages)[language]);
  return { ...settings, ...own, params: { ...tableOf(settings.params), ...tableOf(own.params) } };
}
