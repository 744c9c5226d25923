import { remembered } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import type { Access } from "../notes/access.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import { bundleAssets } from "./bundle.js";
import { readData } from "./data.js";
import { dress } from "./dress.js";
import { readTheme } from "./files.js";
import { checkDataNames, checkTemplates, templatesInput } from "./fill.js";
import { readLogo } from "./logo.js";
import { staticFiles } from "./static.js";
import { unheededSettings } from "./unheeded.js";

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
  const bundled = await bundleAssets(theme, config.site, cache).catch((thrown) => {
    problems.push(...problemsOf(thrown));
    return { routes: {}, looks: {}, files: [], problems: [] };
  });
  problems.push(...bundled.problems);
  const logo = await readLogo(access, { config, cache, problems });
  const bundle = await dress(bundled, theme, logo, config);
  problems.push(...unheededSettings(theme, config));
  const statics = staticFiles(config, access, problems);
  const data = await readData(config, access, problems);
  const hasData = Object.keys(data).length > 0;
  const names = hasData
    ? await remembered(cache, checkDataNames, { ...templatesInput(theme, config), data })
    : undefined;
  return { theme, bundle, logo, statics, data, dataAdvice: names?.output ?? [] };
}
