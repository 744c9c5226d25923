import { join } from "node:path";
import { Assets } from "./assets/index.js";
import { Cache } from "./cache.js";
import type { Config } from "./config/index.js";
import { withPlugins } from "./config/plugins.js";
import { assignAddresses } from "./links/addresses.js";
import { readHistory, writeHistory } from "./links/history.js";
import { resolveAll } from "./links/resolve.js";
import { selectNotes } from "./notes/index.js";
import { type Written, writeSite } from "./output/write.js";
import { parseNotes } from "./parse.js";
import { type Diagnostic, error, Failure, problemsOf, warning } from "./problems.js";
import { failedReport, hasErrors, type Report, reportOf } from "./report.js";
import { renderEntries } from "./site/entries.js";
import { siteFiles } from "./site/index.js";
import { searchFiles } from "./site/search.js";
import { readSiteFolder } from "./site/site-folder.js";

/** Hears that `step` starts, with so many things to do, and returns what to call after each. */
export type Progress = (step: string, total: number) => () => void;

export interface Run {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  progress?: Progress;
  /** Whether to look for every near miss of the tag. */
  thorough?: boolean;
}

/** The pipeline, from the notes folder to a list of files that are not yet made. It writes nothing. */
export async function plan({ config: given, cache, problems, progress, thorough = false }: Run) {
  const config = await withPlugins(given);
  const selection = await selectNotes(config, thorough, problems);
  const folder = await readSiteFolder(config, selection.access, cache, problems);

  const parsed = await parseNotes(
    selection.notes,
    config,
    cache,
    problems,
    progress?.("Reading", selection.notes.length),
  );
  // These are unpublished, so they stay out of the cache.
  const allowed = await parseNotes(selection.allowed, config, new Cache(), []);

  const historyBefore = readHistory(config);
  const { pages, history } = assignAddresses(parsed, historyBefore, config, problems);
  const assets = new Assets(selection.access, cache, config.html === "sanitize");
  const staticRoutes = folder.statics.map(({ path }) => `/${path}`);
  const resolutions = await resolveAll(pages, allowed, { config, selection, assets, staticRoutes, problems });

  const entries = await renderEntries(
    pages,
    resolutions,
    config,
    cache,
    problems,
    progress?.("Rendering", pages.length),
  );
  const files = siteFiles(entries, folder, assets, config, cache, problems);

  const warnings = problems.filter(({ severity }) => severity === "warning").length;
  if (config.strict && warnings)
    problems.push(
      error("strict", null, `--strict fails on a warning, and there ${warnings > 1 ? `are ${warnings}` : "is one"}`),
    );
  return {
    config,
    entries,
    files,
    search: () => searchFiles(entries, config, cache),
    statics: folder.statics,
    resolutions,
    access: selection.access,
    record: () => writeHistory(config, history, historyBefore),
  };
}

export const cacheFolder = ({ site }: Config) => join(site, ".roampress-cache");

export const openCache = (config: Config) => (config.cache ? Cache.read(cacheFolder(config)) : new Cache());

/** The default address suits a first look, so this warning alone does not count for --strict. */
export function urlWarnings({ hasUrl, origin }: Config): Diagnostic[] {
  return hasUrl
    ? []
    : [
        warning(
          "no-url",
          null,
          `feeds and canonical links point at ${origin}; set --url before the site goes on a server`,
        ),
      ];
}

/** Builds the site into the output folder. With `record`, urls.json learns of its addresses. */
export async function buildSite(
  config: Config,
  options: { record: boolean; progress?: Progress },
): Promise<{ report: Report; written?: Written }> {
  const { progress } = options;
  const problems: Diagnostic[] = [];
  const cache = openCache(config);
  try {
    const { entries, files, search, record } = await plan({ config, cache, problems, progress });
    if (hasErrors(problems)) throw new Failure();
    const beforeSwitch = options.record && !config.drafts ? record : () => {};
    const written = await writeSite(files, search(), {
      out: config.out,
      cache,
      beforeSwitch,
      tick: progress?.("Writing", files.length),
    });
    if (config.cache) cache.write(cacheFolder(config));
    return { report: reportOf(entries, [...problems, ...urlWarnings(config)], config), written };
  } catch (thrown) {
    return { report: failedReport([...problems, ...problemsOf(thrown)], config.cwd) };
  }
}
