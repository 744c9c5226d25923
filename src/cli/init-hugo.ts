import { existsSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { Config, Settings } from "../config/index.js";
import { KEYS } from "../config/schema.js";
import { defaultLanguageOf, type HugoSite, settingsFor, siteAround } from "../dialects/hugo/site.js";
import { isTable, type Table, tableOf, tablesIn, textsIn } from "../dialects/settings-data.js";
import { readText } from "../files/read-text.js";
import { Access } from "../notes/access.js";
import { noteFiles, pagesOf } from "../notes/census.js";
import { notesContext } from "../notes/context.js";
import { formatOf } from "../notes/formats.js";
import type { NoteFile } from "../notes/note.js";
import { wordsOfValue } from "../notes/values.js";
import { readFrontMatter } from "../syntax/front-matter.js";
import { shortPath } from "./terminal.js";

interface MenuEntry {
  title: string;
  url: string;
  weight: number;
}

/** What a Hugo site's configuration says, in our words, and what to tell its author. */
export function carryOverHugo(config: Config): { settings: Settings; lines: string[] } {
  if (!config.dialect.includes("hugo")) return { settings: {}, lines: [] };
  const site = siteAround(config.notes);
  if (!site) return { settings: { folders: true, clock: true }, lines: [] };

  const language = defaultLanguageOf(site);
  const own = settingsFor(site, language);
  const params = tableOf(own.params);
  const entries = [...menuOfSite(own), ...menuOfPages(config)];
  const menu = entries.sort(byWeight).map(({ title, url }) => ({ title, url }));
  const settings = {
    url: valid("url", own.baseurl)?.replace(/\/$/, ""),
    title: valid("title", own.title),
    description: valid("description", params.description),
    author: valid("author", nameOf(params.author ?? own.author)),
    language: valid("language", own.languagecode ?? own.locale) ?? valid("language", language),
    timezone: valid("timezone", own.timezone),
    menu: menu.length ? menu : undefined,
    folders: true,
    // Hugo holds back a post until its day.
    clock: !own.buildfuture,
  };
  return { settings, lines: adviceOn(site, config) };
}

/** The value, if publish.toml would take it. Hugo allows more, such as `/` for an address. */
function valid(key: "url" | "title" | "description" | "author" | "language" | "timezone", value: unknown) {
  const result = v.safeParse(KEYS[key], value);
  return (result.success && result.output) || undefined;
}

const nameOf = (author: unknown) => (isTable(author) ? tableOf(author).name : [author].flat()[0]);

/** An entry with no weight comes last. */
const weightOf = (written: unknown) => Number(written) || Number.MAX_SAFE_INTEGER;
const byWeight = (a: MenuEntry, b: MenuEntry) => a.weight - b.weight || a.title.localeCompare(b.title, "en");

function menuOfSite(settings: Table): MenuEntry[] {
  const menus = tableOf(settings.menus ?? settings.menu);
  return tablesIn(menus.main ?? Object.values(menus)[0]).flatMap(({ name, title, url, pageref, weight }) => {
    const [words] = textsIn(name ?? title);
    const [address] = textsIn(url ?? (pageref && `${pageref}/`.replace(/(?:\/_?index)?(?:\.md)?\/+$/, "/")));
    if (!words || !address) return [];
    // Our one page of topics stands for each of Hugo's taxonomies.
    const ours = address.replace(/^(?![a-z]+:|[/#])/i, "/").replace(/^\/categories\/?$/, "/tags/");
    return { title: words, url: ours, weight: weightOf(weight) };
  });
}

/** A public page can put itself in the menu. */
function menuOfPages(config: Config): MenuEntry[] {
  return noteFiles(config).flatMap((file) => {
    const fields = fieldsIn(file.file);
    const isInMain = (key: string) => fields?.has(`${key}.main`) || fields?.get(key)?.values.includes("main");
    const key = ["menus", "menu"].find(isInMain);
    const page = key ? pageOf(file, config) : undefined;
    const title = page && wordsOfValue(page.text.tree, "title");
    const weight = weightOf((fields?.get(`${key}.main.weight`) ?? fields?.get("weight"))?.values[0]);
    return title && page.header.address ? { title, url: page.header.address, weight } : [];
  });
}

function pageOf(file: NoteFile, config: Config) {
  if (!pagesOf([file], config).length) return undefined;
  const context = notesContext([file], { config, access: new Access(config), problems: [], thorough: false });
  return formatOf(file)?.pages(file, readText(file.file), context)[0];
}

function fieldsIn(file: string) {
  try {
    const matter = readFrontMatter(readText(file));
    return "fields" in matter ? matter.fields : undefined;
  } catch {
    // A build reports what it cannot read.
    return undefined;
  }
}

function adviceOn({ folder }: HugoSite, { site }: Config): string[] {
  const [statics, shortcodes] = [join(folder, "static"), join(folder, "layouts", "shortcodes")];
  return [
    "Hugo's configuration gave the site's details. Keep it: each build reads its permalinks and what it ignores.",
    ...(folder !== site && existsSync(statics) ? [`Copy ${shortPath(statics)} into this folder, as static.`] : []),
    ...(existsSync(shortcodes) ? ["Write each of your own shortcodes as templates/shortcodes/NAME.liquid."] : []),
  ];
}
