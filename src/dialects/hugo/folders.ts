import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import picomatch from "picomatch";
import { isInside, portablePath } from "../../files/paths.js";
import { readFrontMatter } from "../../syntax/front-matter.js";
import type { FolderRule, FolderSettings, Inheritance, Omission, SettingsPlace } from "../dialect.js";
import {
  fold,
  foldersAbove,
  parseSettings,
  parseSettingsFile,
  type Table,
  tableOf,
  tablesIn,
  textsIn,
} from "../settings-data.js";

const LANGUAGE = String.raw`(?:\.[a-z]{2,3}(?:-[a-z\d]+)+|\.[a-z]{2})?`;
const CONTENT = String.raw`\.(?:md|markdown|mdown|org|html?|adoc|asciidoc|ad|rst|pandoc|pdc)`;
const BUNDLE_PAGE = new RegExp(`^index${LANGUAGE}${CONTENT}$`, "i");
const SECTION_PAGE = new RegExp(String.raw`^_index(?:\.[\w-]+)?${CONTENT}$`, "i");

/** What a site has beside its content. */
const MACHINERY = /^(?:assets|data|i18n|layouts|public|resources|themes)\//;

/** A folder with an `index` is one page, and all else in it is that page's material. The top folder never is one. */
function bundlesIn(top: string, { folder, config, namesIn }: SettingsPlace): Omission {
  const known = new Map<string, boolean>();
  const isBundle = (path: string) => {
    if (!known.has(path)) known.set(path, !isInside(config.notes, path) && namesIn(path).some(isBundlePage));
    return known.get(path);
  };
  return {
    why: "it lies beside or below the index of a Hugo bundle, where Hugo makes no other page",
    covers(path) {
      const file = join(folder, path);
      if (!isInside(file, top)) return false;
      const folders = foldersAbove(portablePath(top, file));
      if (isBundlePage(basename(file))) folders.pop();
      return folders.some((each) => isBundle(join(top, each)));
    },
  };
}

const languageOf = (path: string) => /\.([a-z]{2}(?:-[a-z\d]+)*)\.\w+$/.exec(path.toLowerCase())?.[1];

const isBundlePage = (name: string) => BUNDLE_PAGE.test(name);

/** In Hugo's globs `**` crosses slashes wherever it stands. */
const matches = (glob: unknown, names: string[]) =>
  !glob ||
  names.some((name) => picomatch.isMatch(name, fold(String(glob)), { dot: true, bash: `${glob}`.includes("**") }));

/** Every way that some version of Hugo, with some content folder at or above `folder`, names the page at `file`. */
function namesOfPage(file: string, folder: string): string[] {
  const below = fold(portablePath(folder, file));
  const steps = fold(folder).split(/[\\/]/);
  const paths = [...steps.map((_, at) => `/${[...steps.slice(at + 1), below].join("/")}`)];
  return paths.flatMap((path) => [path, path.replace(/(?:\/_?index)?\.[^/]*$/, "")]);
}

/** A target's language is not looked at, so it reaches the pages of all. */
function reaches(target: Table, file: string, top: string): boolean {
  const kinds = SECTION_PAGE.test(basename(file)) ? ["section", "home", "taxonomy", "term"] : ["page"];
  return (
    matches(target.kind, kinds) &&
    matches(target.environment, ["production"]) &&
    matches(target.path, namesOfPage(file, top))
  );
}

const LONE_TARGET = "Older versions of Hugo ignore _target unless the cascade is a list, so write it as one";

function cascadeIn(top: string, cascade: unknown, { folder }: SettingsPlace): Inheritance[] {
  return tablesIn(cascade).flatMap(({ _target, target, ...values }) => {
    const toThose = (isReached: boolean) => (path: string) => {
      const file = join(folder, path);
      return isInside(file, top) && reaches(tableOf(_target ?? target), file, top) === isReached ? [values] : [];
    };
    const mayReachAll = _target && !Array.isArray(cascade);
    return [{ handsDown: toThose(true) }, ...(mayReachAll ? [{ handsDown: toThose(false), doubt: LONE_TARGET }] : [])];
  });
}

function frontMatterIn(text: string): Table {
  const matter = readFrontMatter(text);
  if ("cause" in matter) {
    if (/cascade|draft/i.test(text)) throw new Error(matter.cause);
    return {};
  }
  if (!matter.fields.has("cascade")) return {};
  const isToml = /^\s*(?:\+\+\+|-+[ \t]*toml)/.test(text);
  return parseSettings(
    matter.raw.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length)),
    isToml ? "toml" : "yaml",
  );
}

/** A section's page hands front matter down, takes the section with it if it is a draft, and shows that this is Hugo's. */
function readSection(text: string, place: SettingsPlace): FolderRule[] {
  const { file, folder, config } = place;
  const name = basename(file);
  const language = languageOf(name);
  const hasDefault = place.namesIn(folder).some((each) => SECTION_PAGE.test(each) && !languageOf(each));
  // An unfinished translation holds back only its own language.
  const isInLanguage = (path: string) => !language || (languageOf(path) ?? (hasDefault ? "" : language)) === language;
  const heldBack: Omission = {
    why: `Hugo leaves out a whole section while its ${name} is a draft or waits for its day`,
    keepsHome: "all files",
    covers: (path) => path !== name && isInLanguage(path) && place.isHeldBack(file),
  };
  // In a vault, an index introduces the notes beside it.
  const bundles = config.dialect.includes("obsidian") ? [] : [bundlesIn(folder, place)];
  return [...cascadeIn(folder, frontMatterIn(text).cascade, place), heldBack, ...bundles];
}

/** Hugo makes up a page for each top folder that has none, and a cascade can hold that back as it can any section. */
function impliedSectionsIn(top: string, { folder, namesIn, isHeldBack }: SettingsPlace): Omission {
  return {
    why: "Hugo leaves out a whole section that a cascade makes a draft, or has wait for its day",
    covers(path) {
      const file = join(folder, path);
      const isOwnPage = (name: string) =>
        isBundlePage(name) || (SECTION_PAGE.test(name) && languageOf(name) === languageOf(path));
      const names = isInside(file, top) ? ["", ...foldersAbove(portablePath(top, file)).slice(0, 1)] : [];
      const sections = names.map((name) => join(top, name));
      return sections.some((each) => isHeldBack(join(each, "_index.implied.md")) && !namesIn(each).some(isOwnPage));
    },
  };
}

export function contentFolders(settings: Table, folder: string): string[] {
  const languages = Object.values(tableOf(settings.languages)).map(tableOf);
  const mounts = tablesIn(tableOf(settings.module).mounts).filter(({ target }) => /^content\b/.test(String(target)));
  const names = [settings.contentdir ?? "content", ...languages.map(({ contentdir }) => contentdir)];
  return textsIn([...names, ...mounts.map(({ source }) => source)])
    .map((name) => resolve(folder, name))
    .filter((path) => existsSync(path));
}

/** Go writes a pattern's flags inside it. */
const patternOf = (source: string) => new RegExp(source.replace(/^\(\?i\)/, ""), source.startsWith("(?i)") ? "i" : "");

function readSite(text: string, place: SettingsPlace): FolderRule[] {
  const { file, folder, config } = place;
  const settings = parseSettingsFile(text, file);
  const content = contentFolders(settings, folder);
  // One language's folder may lie in another's, and is then no bundle.
  const innermost = content.filter((each) => !content.some((other) => other !== each && isInside(other, each)));
  const tops = content.length ? content : [folder];
  const ignored = textsIn(settings.ignorefiles).map(patternOf);
  const isIgnored = (path: string) => {
    const whole = join(folder, path).replaceAll("\\", "/");
    return [...foldersAbove(whole), whole].some(
      (each) => each.length > folder.length && ignored.some((one) => one.test(each)),
    );
  };
  const isContent = (path: string) => tops.some((top) => isInside(join(folder, path), top));
  const isOnlyHugos = config.dialect.join() === "hugo" && isInside(folder, config.notes);
  return [
    {
      covers: (path) => isOnlyHugos && !path.endsWith("/") && !isContent(path),
      why: "it lies outside Hugo's folder of content",
    },
    { covers: (path) => isContent(path) && isIgnored(path), keepsHome: "all files" },
    { covers: (path) => isContent(path) && /(?:^|\/)#|~\//.test(path), why: "Hugo skips such a name" },
    { covers: (path) => !isContent(path) && MACHINERY.test(path) && isInside(folder, config.notes) },
    ...(content.length ? innermost : tops).map((top) => bundlesIn(top, place)),
    ...tops.map((top) => impliedSectionsIn(top, place)),
    ...tops.flatMap((top) => cascadeIn(top, settings.cascade, place)),
  ];
}

/** Many programs have a `config.toml`. Zola's stands beside a folder of content too, but has `base_url`. */
export const isHugoConfig = (text: string, { folder }: Pick<SettingsPlace, "folder">) =>
  /\bbase(?:URL|url)["']?\s*[:=]/.test(text) || (existsSync(join(folder, "content")) && !text.includes("base_url"));

const common = { yieldsToTag: true, strongWords: /cascade/i };

export const HUGO_SETTINGS: FolderSettings[] = [
  { ...common, name: /^hugo\.(?:toml|ya?ml|json)$/, read: readSite },
  { ...common, name: /^config\.(?:toml|ya?ml|json)$/, recognises: isHugoConfig, read: readSite },
  { ...common, under: "config/_default", name: /^(?:hugo|config)\.(?:toml|ya?ml|json)$/, read: readSite },
  { ...common, name: SECTION_PAGE, read: readSection },
];
