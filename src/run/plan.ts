import { join } from "node:path";
import { type BuildContext, type Inputs, planSite, readInputs } from "../build.js";
import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { withPlugins } from "../config/plugins.js";
import { advice, type Diagnostic, error, failsStrict } from "../problems.js";
import { bibliographyAdvice } from "./bibliography-advice.js";
import { excusePrivateLinks, unresolvedIn } from "./private-links.js";
import { siteAdvice } from "./site-advice.js";

/** `inputs` is small, and all that a build with nothing to do has to read. */
export type Caches = Record<"inputs" | "pages", Cache>;

export function openCaches({ cache, site }: Config): Caches {
  const open = (name: string) => new Cache(cache ? join(site, ".roampress-cache", name) : undefined);
  return { inputs: open("inputs"), pages: open("pages") };
}

export interface RunOptions extends Omit<BuildContext, "cache"> {
  caches?: Caches;
}

/** Reads the inputs, and returns them with a function that plans the site. */
export async function startRun({ caches: given, ...options }: RunOptions) {
  const caches = given ?? openCaches(options.config);
  const context = { ...options, config: await withPlugins(options.config) };
  const inputs: Inputs = await readInputs({ ...context, cache: caches.inputs });
  const plan = async () => {
    const planned = await planSite(inputs, { ...context, cache: caches.pages });
    context.problems.push(...siteAdvice(planned.notes, planned.files, inputs.folder.theme, context.config));
    const unresolved = unresolvedIn(planned.resolutions);
    excusePrivateLinks(unresolved, inputs.selection, context);
    checkStrict(context);
    return { ...planned, ...inputs, unresolved };
  };
  return { config: context.config, inputs, plan };
}

export async function plan(options: RunOptions) {
  const planned = await (await startRun(options)).plan();
  options.problems.push(...bibliographyAdvice(options.problems, planned.selection, options.config));
  return planned;
}

export function checkStrict({ config, problems }: RunOptions): void {
  const warnings = config.strict ? problems.filter(failsStrict).length : 0;
  const count = warnings > 1 ? `are ${warnings}` : "is one";
  if (warnings) problems.push(error("strict", null, `--strict fails on a warning, and there ${count}`));
}

/** The default address suits a first look. */
export function urlWarnings({ hasUrl, origin }: Config): Diagnostic[] {
  const message = `feeds and canonical links point at ${origin}; set --url before the site goes on a server`;
  return hasUrl ? [] : [advice("no-url", null, message)];
}
