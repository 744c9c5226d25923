import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { realPath, resolveFrom } from "../files/paths.js";
import { type Diagnostic, error, Failure, type Place } from "../problems.js";
import type { Plugins } from "../public-types.js";
import { checkSettings } from "./check.js";
import { readClock } from "./clock.js";
import { type Doubt, encodingAdvice } from "./encoding.js";
import { readConfigFile } from "./file.js";
import { checkNotesFolder, checkOutputFolder } from "./folders.js";
import { type Checked, KEYS, RUN_KEYS, type Settings } from "./schema.js";

export type { Settings };

const DEFAULTS = {
  tags: [] as string[],
  all: false,
  title: "Notes",
  description: "",
  author: "",
  language: "en",
  timezone: "UTC",
  permalink: "/blogs/{title}",
  exclude: [] as string[],
  html: "allow" as "allow" | "sanitize",
  redirects: {} as Record<string, string>,
  menu: [] as { title: string; url: string }[],
  words: {} as Record<string, string>,
  page_size: 20,
  feed_size: 20,
  dialect: [] as string[],
  folders: false,
  properties: [] as string[],
  math_macros: {} as Record<string, string>,
  search: true,
  graph: true,
  look: "book" as NonNullable<Checked["look"]>,
  social_cards: false,
  clock: false,
  hidden_definitions: false,
  private_links: "warn" as NonNullable<Checked["private_links"]>,
  queries: false,
  canvases: false,
  markdown: {} as NonNullable<Checked["markdown"]>,
  ...({ rehypePlugins: [], linkTypes: {}, filters: {} } as Required<Plugins>),
  drafts: false,
  strict: false,
  allowEmpty: false,
  cache: true,
};

/** The settings of one run. Every path is absolute. */
export type Config = typeof DEFAULTS &
  Pick<Checked, "deploy" | "home" | "kind" | "accent"> & {
    cwd: string;
    /** The site folder. */
    site: string;
    /** publish.toml, if there is one. */
    file: string | undefined;
    /** Set if publish.toml is not plain ASCII. */
    doubt: Doubt | undefined;
    notes: string;
    out: string;
    allow: string[];
    attachments: string[];
    bibliography: string[];
    plugins: string[];
    logo: string | undefined;
    /** `https://example.org`. */
    origin: string;
    /** The path of the site's URL, encoded, with no slash at the end: `/notes` or nothing. */
    base: string;
    /** The time of the build, in milliseconds. Set only under `clock`. */
    now: number | undefined;
    hasUrl: boolean;
    hasPermalink: boolean;
    /** Where a key was set, for messages. */
    placeOf(key: string): Partial<Place> | null;
  };

/** Merges `given` over publish.toml over the defaults. Fails with every mistake at once. */
export function loadConfig(given: Settings): Config {
  const problems: Diagnostic[] = [];
  const flags = checkSettings(given, { ...KEYS, ...RUN_KEYS }, () => null, problems);
  const cwd = realPath(resolve(flags.cwd ?? "."));
  const candidate = resolveFrom(cwd, flags.config ?? "publish.toml");
  const file = flags.config || existsSync(candidate) ? candidate : undefined;
  const site = realPath(dirname(candidate));
  const stored = file ? readConfigFile(file, problems) : undefined;
  const settings = { ...stored?.settings, ...flags };

  const placeOf = (key: string) => (key in flags || !stored || !(key in stored.settings) ? null : stored.placeOf(key));
  const locate = (key: keyof Checked, path: string) => realPath(resolveFrom(key in flags ? cwd : site, path));
  const locateAll = (key: "allow" | "attachments" | "bibliography" | "plugins") =>
    (settings[key] ?? []).map((path) => locate(key, path));
  const url = new URL(settings.url ?? "http://localhost:8080");

  const config: Config = {
    ...DEFAULTS,
    ...settings,
    all: flags.all ?? (flags.tags?.length ? false : (settings.all ?? false)),
    tags: (settings.tags ?? []).map((tag) => tag.normalize("NFC")),
    cwd,
    site,
    file,
    doubt: stored?.doubt,
    notes: locate("notes", settings.notes ?? "notes"),
    out: locate("out", settings.out ?? "target"),
    allow: locateAll("allow"),
    attachments: locateAll("attachments"),
    bibliography: locateAll("bibliography"),
    plugins: locateAll("plugins"),
    logo: settings.logo && resolveFrom("logo" in flags ? cwd : site, settings.logo),
    origin: url.origin,
    base: url.pathname.replace(/\/{2,}/g, "/").replace(/\/$/, ""),
    now: settings.clock ? readClock(problems) : undefined,
    hasUrl: settings.url !== undefined,
    hasPermalink: settings.permalink !== undefined,
    placeOf,
  };

  if ([flags, stored?.settings].some((source) => source?.all && source.tags?.length)) {
    problems.push(
      error("config", placeOf("all"), "both tags and all are set; all publishes every note, so choose one"),
    );
  }
  // A mistake in publish.toml may be what hides the folder's name, and the default is then not to blame.
  if (settings.notes || stored?.isSound !== false) checkNotesFolder(config, problems);
  checkOutputFolder(config, problems);
  if (problems.length) throw new Failure(...encodingAdvice(config), ...problems);
  return config;
}
