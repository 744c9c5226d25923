import { join } from "node:path";
import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";

/** `inputs` is small, and all that a build with nothing to do has to read. */
export type Caches = Record<"inputs" | "pages", Cache>;

export function openCaches({ cache, site }: Config): Caches {
  const open = (name: string) => new Cache(cache ? join(site, ".roampress-cache", name) : undefined);
  return { inputs: open("inputs"), pages: open("pages") };
}
