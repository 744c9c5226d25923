import { join, posix } from "node:path";
import picomatch from "picomatch";
import { isInside } from "../../files/paths.js";
import type { FolderRule, FolderSettings, SettingsPlace } from "../dialect.js";
import { foldersAbove, isTable, parseSettingsFile, type Table, tableOf, tablesIn, textsIn } from "../settings-data.js";

const ALWAYS_EXCLUDED = ["gemfiles", "Gemfile", "vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/"];
const SKIPPED_NAME = /^[._#~]|[.~]$/;
const POST_NAME = /^\d{2,4}-\d{1,2}-\d{1,2}-/;

const unrooted = (path: string) => path.replace(/^\.?\/+/, "");

/** Ruby's `fnmatch`, whose `*` and `?` cross slashes. */
function wildcardOf(entry: string): RegExp {
  const source = entry.replace(/\[[!^]?[^\]]+\]|\*+|\\?./gs, (part) => {
    if (part.startsWith("*")) return ".*";
    if (part === "?") return ".";
    if (part.length > 2) return part.replace(/^\[!/, "[^");
    return part.slice(-1).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
  });
  return new RegExp(`^${source}$`, "s");
}

/** An entry of `exclude` or `include` is how a path starts, or a pattern for the whole of it. */
function listOf(entries: string[]): (path: string) => boolean {
  const starts = entries.map(unrooted).filter(Boolean);
  const patterns = starts.map(wildcardOf);
  return (path) => starts.some((start) => path.startsWith(start)) || patterns.some((pattern) => pattern.test(path));
}

/** `include` lifts no entry, and an entry that was written as a shell's glob is obeyed as that too. */
function excludedBy(settings: Table): (path: string) => boolean {
  const entries = [...textsIn(settings.exclude), ...ALWAYS_EXCLUDED];
  const isListed = listOf(entries);
  const globs = entries.map((entry) => unrooted(entry).replace(/\/$/, "")).filter(Boolean);
  const isGlobbed = picomatch(globs);
  return (path) => [...foldersAbove(path), path].some((each) => isListed(each) || isGlobbed(each));
}

/** The label of each collection, by its folder, and whether its documents are written out. */
function collectionsOf(settings: Table) {
  const { collections, collections_dir } = settings;
  const entries = isTable(collections)
    ? Object.entries(collections)
    : textsIn(collections).map((label) => [label, {}] as const);
  const folderOf = (label: string) => posix.join(String(collections_dir ?? ""), `_${label}`);
  return new Map(entries.map(([label, own]) => [folderOf(label), { label, isWritten: !!tableOf(own).output }]));
}

/** Whether Jekyll passes over a step of the path for its name. `isGiven` knows the steps that lead to the notes. */
function skippedBy(settings: Table, isGiven: (step: string) => boolean): (path: string) => boolean {
  const collections = collectionsOf(settings);
  const included = textsIn(settings.include).map(unrooted);
  const isIncluded = listOf(included);
  const container = unrooted(posix.join(String(settings.collections_dir ?? "."), "/"));
  // Posts may lie at any depth, but not among other posts or in a collection.
  const holdsPosts = (step: string) =>
    posix.basename(step) === "_posts" &&
    step.startsWith(container) &&
    !isPost(step) &&
    !foldersAbove(step).some((folder) => collections.has(folder));
  const isSkipped = (step: string) => {
    const name = posix.basename(step);
    if (!SKIPPED_NAME.test(name) || holdsPosts(step)) return false;
    return !isIncluded(name) && !collections.get(step)?.isWritten && !isGiven(step);
  };
  return (path) => !included.includes(path) && [...foldersAbove(path), path].some(isSkipped);
}

const isPost = (path: string) => `/${path}`.includes("/_posts/");

/** The values of `defaults` for a path. A longer scope beats a shorter, one with a type one without, and then the later. */
function defaultsOf(settings: Table): (path: string) => Table[] {
  const collections = collectionsOf(settings);
  const container = settings.collections_dir ? `${settings.collections_dir}/` : "";
  const inContainer = (path: string) => (path.startsWith(container) ? path.slice(container.length) : path);
  const sets = tablesIn(settings.defaults).map(({ scope, values }) => {
    const { path, type } = tableOf(scope);
    const start = typeof path === "string" ? path.normalize("NFC") : "";
    const weight = start.replace(/^\//, "").length * 2 + (type ? 1 : 0);
    const plural = type && String(type).replace(/^(?:page|post|draft)$/, "$&s");
    return { isIn: scopeOf(inContainer(start)), type: plural, weight, values: tableOf(values) };
  });
  sets.sort((a, b) => a.weight - b.weight);

  return (path) => {
    const collection = foldersAbove(path).find((folder) => collections.has(folder));
    const type = collections.get(collection ?? "")?.label ?? (isPost(path) ? "posts" : "pages");
    const applying = sets.filter((set) => (!set.type || set.type === type) && set.isIn(inContainer(path)));
    return applying.length ? [Object.assign({}, ...applying.map(({ values }) => values))] : [];
  };
}

function scopeOf(start: string): (path: string) => boolean {
  if (!start.includes("*")) return (path) => path.startsWith(start);
  const isMatch = picomatch(start.replace(/\/$/, ""));
  return (path) => [...foldersAbove(path), path].some((each) => isMatch(each));
}

function readSite(text: string, { file, folder, config }: SettingsPlace): FolderRule[] {
  const settings = parseSettingsFile(text, file);
  const source = unrooted(posix.join(String(settings.source ?? "."), "/"));
  const fromSource = (path: string) => (path.startsWith(source) ? path.slice(source.length) : path);
  const isExcluded = excludedBy(settings);
  const isSkipped = skippedBy(settings, (step) => isInside(config.notes, join(folder, source, step)));
  const defaults = defaultsOf(settings);
  // Hexo's file has the same name, and its posts need no date.
  const needsDates = !("new_post_name" in settings || "source_dir" in settings);
  return [
    { covers: (path) => isExcluded(path) || isExcluded(fromSource(path)), keepsHome: "all files" },
    {
      covers: (path) => isSkipped(fromSource(path)),
      why: "Jekyll skips such a name, unless it is included or is a collection with output",
      keepsHome: "all but media",
    },
    {
      covers: (path) => needsDates && isPost(path) && !POST_NAME.test(posix.basename(path)),
      why: "Jekyll skips a post whose name starts with no date",
    },
    { handsDown: (path) => defaults(fromSource(path)) },
  ];
}

export const JEKYLL_SETTINGS: FolderSettings[] = ["_config.yml", "_config.yaml", "_config.toml"].map((name) => ({
  name,
  yieldsToTag: true,
  strongWords: /\bdefaults\b/,
  read: readSite,
}));
