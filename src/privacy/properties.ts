import type { Config } from "../config/index.js";

type Setting = Pick<Config, "properties" | "dialect">;

/** The format that a key is written in. Without one, only what is bookkeeping everywhere counts. */
type Format = "org" | "markdown" | undefined;

const anyOf = (names: string) => new RegExp(`^(?:${names.trim().split(/\s+/).join("|")})$`);

// The keys that tools write or read for their own use. They hold paths, addresses and secrets, and tell of no subject.

const OF_ANY_TOOL = anyOf(`(?:custom[-_])?id identifier uu?id guid slug permalink layout redirect[-_].+
  publish public private draft unlisted share(?:_.+)? password passphrase secret token
  css-?class(?:es)? dg-?(?:home|publish|passfrontmatter) dg-.+ excalidraw-.+ kanban-plugin obsidian(?:ui|editing)mode
  banner_.+ enabletoc _build cascade headless sitemap expirydate translationkey`);

const OF_ORG = anyOf(`options startup setupfile include macro link property bind constants columns priorities
  (?:seq_|typ_)?todo (?:select|exclude)_tags creator email bibliography cite_export print_bibliography drawers
  archive(?:_.+)? toc name caption header results? call tblfm plot index transclude downloaded infojs_opt auto_tangle
  dir attach_dir(?:_inherit)? header-args(?::.+)? visibility ordered logging noblocking cookie_data unnumbered
  alt_title last_repeat crypt(?:key|tag) .+_all .+\\+ (?:export|attr|roam|org|noter|interleave|anki|drill|fc)[-_].+
  (?:html|latex|beamer|odt|texinfo|man|ascii|md|hugo|reveal|pandoc|icalendar)(?:_.+)?`);

const OF_DIALECTS: Record<string, RegExp | undefined> = {
  logseq: anyOf(`collapsed heading filters background[-_].+ ls-type (?:created|updated|last[-_]modified)[-_]at
    todo doing now later done (?:query|card|hl)-.+ logseq template(?:-.+)? exclude-from-graph-view file file-path`),
  hugo: anyOf("build outputs resources menus? markup url weight linktitle"),
};

function isBookkeeping(key: string, format: Format, { dialect }: Setting): boolean {
  const parts = key.split(".");
  const ofNote = [format === "org" ? OF_ORG : undefined, ...dialect.map((name) => OF_DIALECTS[name])];
  return parts.some((part) => OF_ANY_TOOL.test(part)) || ofNote.some((keys) => keys?.test(parts[0] ?? ""));
}

/** `a`, `a.b` and `a.b.c`, for the last of them. */
const withOuterKeys = (key: string) => key.split(".").map((_, at, parts) => parts.slice(0, at + 1).join("."));

export const namesEveryProperty = ({ properties }: Setting) => properties.includes("*");

/** Whether `properties` names a key, by itself or by `*`. */
export function isPublicProperty(written: string, format: Format, config: Setting): boolean {
  const key = written.toLowerCase();
  if (config.properties.some((name) => name.toLowerCase() === key)) return true;
  return namesEveryProperty(config) && !isBookkeeping(key, format, config);
}

/** Whether a query may read a value at this key. A table that is named is public with all that it holds. */
export function isReadableProperty(written: string, format: Format, config: Setting): boolean {
  const outer = withOuterKeys(written.toLowerCase());
  const isInNamed = config.properties.some((name) => outer.includes(name.toLowerCase()));
  return isInNamed || isPublicProperty(written, format, config);
}
