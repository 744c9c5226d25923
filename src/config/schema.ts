import * as v from "valibot";
import type { Plugins } from "../public-types.js";
import { Colour } from "./colour.js";

const text = v.string("must be text in quotes");
const filled = v.pipe(text, v.nonEmpty("must not be empty"));
const flag = v.boolean("must be true or false");
const listOf = (item: v.GenericSchema<string>) =>
  v.pipe(
    v.custom<string | string[]>(
      (value) => typeof value === "string" || Array.isArray(value),
      'must be like ["a", "b"]',
    ),
    v.transform((value) => (typeof value === "string" ? [value] : value)),
    v.array(item),
  );
const count = v.pipe(
  v.number("must be a number"),
  v.integer("must be a whole number"),
  v.minValue(1, "must be 1 or more"),
);
const table = v.record(v.string(), text, "must be a table of texts");

const functions = <Table>() =>
  v.custom<Table>(
    (value) => typeof value === "object" && !!value && Object.values(value).every((each) => typeof each === "function"),
    "must be an object of functions",
  );

const succeeds = (attempt: (value: string) => unknown) => (value: string) => {
  try {
    return attempt(value) !== false;
  } catch {
    return false;
  }
};

const DIALECT_NAMES = ["ox-hugo", "hugo", "logseq", "obsidian", "org-roam-v1"];

export const PLACEHOLDERS = ["title", "slug", "id", "path", "file", "name", "year", "month", "day"] as const;

const permalink = v.pipe(
  text,
  v.check((value) => value.startsWith("/"), "must start with /"),
  v.check(
    (value) => !/(?:^|\/)\.|[\\?#%\p{Cc}]/u.test(value),
    "must hold no \\, ?, # or %, and no part that starts with a dot",
  ),
  v.check(
    (value) => !/[{}]/.test(value.replace(new RegExp(`\\{(?:${PLACEHOLDERS.join("|")})\\}`, "g"), "")),
    `may hold only the placeholders ${PLACEHOLDERS.map((name) => `{${name}}`).join(", ")}`,
  ),
  v.check(
    (value) => /\{(?:title|slug|id|path|file|name)\}/.test(value),
    "needs {title}, {slug}, {id}, {path}, {file} or {name} to tell notes apart",
  ),
);

const isSiteUrl = succeeds((value) => {
  const url = new URL(value);
  return /^https?:$/.test(url.protocol) && !(url.search || url.hash || url.username || url.password);
});

const tag = v.pipe(
  text,
  v.regex(/^[^\s:,]+$/, "must be one tag, with no spaces, commas or colons; repeat --tag for more"),
);

/** A name, or hex, `rgb()`, `hsl()` or `hwb()` notation, which becomes `#rrggbb`. */
const colour = v.pipe(
  text,
  v.transform((value) => value.trim().toLowerCase()),
  v.check(succeeds(Colour), 'must be a colour like "#7a3e9d", "teal" or "rgb(122 62 157)"'),
  v.transform((value) => Colour(value).hex().toLowerCase()),
);

/** Every key of publish.toml. */
export const KEYS = {
  tags: listOf(tag),
  all: flag,
  notes: filled,
  out: filled,
  url: v.pipe(text, v.check(isSiteUrl, "must be a web address like https://example.org or https://example.org/notes")),
  title: text,
  description: text,
  author: text,
  language: v.pipe(text, v.check(succeeds(Intl.getCanonicalLocales), "must be a language code like en, de or pt-BR")),
  timezone: v.pipe(
    text,
    v.check(
      succeeds((timeZone) => new Intl.DateTimeFormat("en", { timeZone })),
      "must be a time zone like UTC or Europe/Berlin",
    ),
  ),
  permalink,
  home: filled,
  exclude: listOf(filled),
  allow: listOf(filled),
  attachments: listOf(filled),
  bibliography: listOf(filled),
  html: v.picklist(["allow", "sanitize"], 'must be "allow" or "sanitize"'),
  redirects: table,
  deploy: filled,
  menu: v.array(v.strictObject({ title: text, url: filled }), 'must be like [{ title = "About", url = "/about" }]'),
  words: table,
  page_size: count,
  feed_size: count,
  dialect: listOf(v.picklist(DIALECT_NAMES, `must be one of ${DIALECT_NAMES.join(", ")}`)),
  folders: flag,
  properties: listOf(filled),
  math_macros: table,
  search: flag,
  graph: flag,
  kind: v.picklist(["wiki", "blog"], 'must be "wiki" or "blog"'),
  look: v.picklist(["book", "plain", "terminal"], 'must be "book", "plain" or "terminal"'),
  accent: colour,
  logo: filled,
  social_cards: flag,
  clock: flag,
  hidden_definitions: flag,
  private_links: v.picklist(["warn", "advice"], 'must be "warn" or "advice"'),
  queries: flag,
  canvases: flag,
  markdown: v.partial(v.strictObject({ attributes: flag, sub_sup: flag, breaks: flag })),
  plugins: listOf(filled),
};

/** What a module in `plugins` exports, and the library takes. */
export const PLUGIN_KEYS = {
  rehypePlugins: v.custom<NonNullable<Plugins["rehypePlugins"]>>(Array.isArray, "must be a list of plugins"),
  linkTypes: functions<NonNullable<Plugins["linkTypes"]>>(),
  filters: functions<NonNullable<Plugins["filters"]>>(),
};

/** What only the command line and the library can say. */
export const RUN_KEYS = {
  drafts: flag,
  strict: flag,
  cache: flag,
  allowEmpty: flag,
  config: filled,
  cwd: filled,
  ...PLUGIN_KEYS,
};

type Inputs<Keys extends Record<string, v.GenericSchema>> = { [Key in keyof Keys]?: v.InferInput<Keys[Key]> };
type Outputs<Keys extends Record<string, v.GenericSchema>> = { [Key in keyof Keys]?: v.InferOutput<Keys[Key]> };

export type Settings = Inputs<typeof KEYS & typeof RUN_KEYS>;
export type Checked = Outputs<typeof KEYS & typeof RUN_KEYS>;
