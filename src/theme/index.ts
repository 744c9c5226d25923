import { remembered } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import type { Access } from "../notes/access.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import { bundleAssets } from "./bundle.js";
import { readData } from "./data.js";
import { readTheme } from "./files.js";
import { checkTemplates, templatesInput } from "./fill.js";
import { staticFiles } from "./static.js";

export type SiteFolder = Awaited<ReturnType<typeof readSiteFolder>>;

/** The site's own files: templates/, static/ and data/. Their mistakes are reported here, before any page is made. */
export async function readSiteFolder(
  access: Access,
  { config, cache, problems }: { config: Config; cache: Cache; problems: Diagnostic[] },
) {
  const theme = readTheme(config, problems);
  if ([...theme.files.values()].some(({ own }) => own)) {
    problems.push(...(await remembered(cache, checkTemplates, templatesInput(theme, config))).output);
  }
  const bundle = await bundleAssets(theme, config.site, cache).catch((thrown) => {
    problems.push(...problemsOf(thrown));
    return { routes: {}, files: [] };
  });
  return {
    theme,
    bundle,
    statics: staticFiles(config, access, problems),
    data: await readData(config, access, problems),
  };
}
