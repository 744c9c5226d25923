import { type BuildContext, type Inputs, planSite, readInputs } from "../build.js";
import type { Config } from "../config/index.js";
import { withPlugins } from "../config/plugins.js";
import { advice, type Diagnostic } from "../problems.js";
import { bibliographyAdvice } from "./bibliography-advice.js";
import { type Caches, openCaches } from "./caches.js";
import { excusePrivateLinks, unresolvedIn } from "./private-links.js";
import { siteAdvice } from "./site-advice.js";
import { checkStrict } from "./strict.js";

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

/** The default address suits a first look. */
export function urlWarnings({ hasUrl, origin }: Config): Diagnostic[] {
  const message = `feeds and canonical links point at ${origin}; set --url before the site goes on a server`;
  return hasUrl ? [] : [advice("no-url", null, message)];
}
