import type { Config } from "../config/index.js";

type Setting = Pick<Config, "properties">;

const anyOf = (names: string) => new RegExp(`^(?:${names.trim().split(/\s+/).join("|")})$`);

/** The keys that tools write or read for their own use. They hold paths, addresses and secrets, and say nothing of a subject. */
const BOOKKEEPING = [
  // Identity, addresses and publishing, in any tool.
  anyOf(`(?:custom[-_])?id identifier uu?id guid slug permalink layout redirect[-_].+
    publish public private draft unlisted share(?:_.+)? password passphrase secret token`),
  // Obsidian, its plugins, and Quartz.
  anyOf(`css-?class(?:es)? position dg-?(?:home|publish|passfrontmatter) dg-.+ excalidraw-.+ kanban-plugin
    obsidian(?:ui|editing)mode banner_.+ enabletoc`),
  // Hugo and Jekyll.
  anyOf("_?build cascade headless outputs resources sitemap menus? markup expirydate translationkey"),
  // Logseq.
  anyOf(`collapsed heading filters background[-_].+ ls-type (?:created|updated|last[-_]modified)[-_]at
    todo doing now later done (?:query|card|hl)-.+ logseq template(?:-.+)? exclude-from-graph-view file file-path`),
  // Org's settings.
  anyOf(`options startup setupfile include macro link property bind constants columns priorities (?:seq|typ)_todo
    (?:select|exclude)_tags creator email bibliography cite_export print_bibliography drawers archive(?:_.+)?
    toc name caption header results? call tblfm plot index transclude downloaded infojs_opt auto_tangle`),
  // Org's properties, and those of its back-ends and packages.
  anyOf(`dir attach_dir(?:_inherit)? header-args(?::.+)? visibility ordered logging noblocking cookie_data unnumbered
    alt_title last_repeat crypt.+ .+_all .+\\+ (?:export|attr|roam|org|noter|interleave|anki|drill|fc)[-_].+
    (?:html|latex|beamer|odt|texinfo|man|ascii|md|hugo|reveal|pandoc|icalendar)(?:_.+)?`),
];

/** `a`, `a.b` and `a.b.c`, for the last of them. */
const withOuterKeys = (key: string) => key.split(".").map((_, at, parts) => parts.slice(0, at + 1).join("."));

const isBookkeeping = (key: string) => key.split(".").some((part) => BOOKKEEPING.some((keys) => keys.test(part)));

export const namesEveryProperty = ({ properties }: Setting) => properties.includes("*");

/** Whether `properties` names a key, by itself or by `*`. */
export function isPublicProperty(written: string, config: Setting): boolean {
  const key = written.toLowerCase();
  return (
    config.properties.some((name) => name.toLowerCase() === key) || (namesEveryProperty(config) && !isBookkeeping(key))
  );
}

/** Whether a query may read a value at this key. A table that is named is public with all that it holds. */
export function isReadableProperty(written: string, config: Setting): boolean {
  const outer = withOuterKeys(written.toLowerCase());
  return config.properties.some((name) => outer.includes(name.toLowerCase())) || isPublicProperty(written, config);
}
