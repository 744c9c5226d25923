import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { hashBytes } from "../files/hash.js";
import { causeOf, type Diagnostic, error, Failure } from "../problems.js";
import type { Plugins } from "../public-types.js";
import { checkSettings } from "./check.js";
import type { Config } from "./index.js";
import { PLUGIN_KEYS } from "./schema.js";

/** The bundle is a script, which cannot import, so scripts/entries/load.js gives it this. */
declare const importModule: ((url: string) => Promise<Record<string, unknown>>) | undefined;
const importUrl = (url: string) => (typeof importModule === "function" ? importModule(url) : import(url));

/** Adds what the modules in `plugins` export, ahead of what the library was given. */
export async function withPlugins(config: Config): Promise<Config> {
  const all: Plugins[] = [];
  for (const file of config.plugins) all.push(await load(file));
  all.push(config);
  return {
    ...config,
    rehypePlugins: all.flatMap(({ rehypePlugins = [] }) => rehypePlugins),
    linkTypes: Object.assign({}, ...all.map(({ linkTypes }) => linkTypes)),
    filters: Object.assign({}, ...all.map(({ filters }) => filters)),
  };
}

async function load(file: string): Promise<Plugins> {
  let exported: Record<string, unknown>;
  try {
    // Node keeps a module by its URL, so an edited one needs a new URL.
    exported = await importUrl(`${pathToFileURL(file)}?${hashBytes(readFileSync(file))}`);
  } catch (thrown) {
    throw new Failure(error("config", { file }, `cannot load this plugin: ${causeOf(thrown)}`));
  }
  const names = Object.keys(PLUGIN_KEYS);
  const named = Object.fromEntries(Object.entries(exported).filter(([name]) => names.includes(name)));
  const problems: Diagnostic[] = [];
  const plugins = checkSettings({ ...(exported.default as object), ...named }, PLUGIN_KEYS, () => ({ file }), problems);
  if (!problems.length && !Object.keys(plugins).length)
    problems.push(error("config", { file }, `this plugin exports none of ${names.join(", ")}`));
  if (problems.length) throw new Failure(...problems);
  return plugins;
}
