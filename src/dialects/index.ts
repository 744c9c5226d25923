import type { Config } from "../config/index.js";
import type { Extension } from "../syntax/extension.js";
import type { Dialect } from "./dialect.js";
import { hugo } from "./hugo/index.js";
import { jekyll } from "./jekyll/index.js";
import { logseq } from "./logseq/index.js";
import { obsidian } from "./obsidian/index.js";
import { orgRoamV1 } from "./org-roam-v1/index.js";
import { oxHugo } from "./ox-hugo/index.js";

export const DIALECTS = [oxHugo, logseq, obsidian, orgRoamV1, hugo, jekyll];

/** What the words of the tools that `dialect` names mean in one format. */
export function meaningsIn<Format extends "org" | "markdown">(format: Format, config: Pick<Config, "dialect">) {
  return DIALECTS.filter(({ setting }) => config.dialect.some((name) => name === setting))
    .map((dialect) => dialect[format])
    .filter((meanings): meanings is NonNullable<Dialect[Format]> => !!meanings);
}

const extensions = new Map<string, Extension & Required<Pick<Extension, "spans" | "elements">>>();

/** All the syntax that those tools add to a format. The readers remember what they have made of the same rows. */
export function syntaxIn(format: "org" | "markdown", config: Pick<Config, "dialect">) {
  const key = `${format} ${config.dialect}`;
  const all = meaningsIn(format, config).flatMap(({ syntax }) => syntax ?? []);
  const extension = extensions.get(key) ?? {
    spans: all.flatMap(({ spans = [] }) => spans),
    elements: all.flatMap(({ elements = [] }) => elements),
    blocks: all.flatMap(({ blocks = [] }) => blocks),
    address: all.find(({ address }) => address)?.address,
    body: all.find(({ body }) => body)?.body,
  };
  extensions.set(key, extension);
  return extension;
}
