import type { Config } from "../config/index.js";
import { advice, type Diagnostic } from "../problems.js";

/** The settings for a look at a site whose code is not to run. */
export function withoutPlugins(config: Config, problems: Diagnostic[]): Config {
  const message = "the site's plugins were not run, so what they add or change is missing here; --plugins runs them";
  if (config.plugins.length) problems.push(advice("plugins", config.placeOf("plugins"), message));
  return { ...config, plugins: [] };
}
