import { Assets } from "./assets/index.js";
import { Cache, type Caches, openCaches } from "./cache/store.js";
import type { Config } from "./config/index.js";
import { withPlugins } from "./config/plugins.js";
import { assignAddresses } from "./links/addresses.js";
import { readHistory, writeHistory } from "./links/history.js";
import { resolveAll } from "./links/resolve.js";
import { type Selection, selectNotes } from "./notes/index.js";
import { checkConfigEncoding } from "./notes/misread-exclude.js";
import { type Written, writeSite } from "./output/write.js";
import { parseNotes } from "./parse/index.js";
import { advice, type Diagnostic, error, Failure, failsStrict, problemsOf } from "./problems.js";
import type { Report } from "./public-types.js";
import { renderEntries } from "./render/index.js";
import { Typesetter } from "./render/typesetter.js";
import { LastBuild } from "./run/last-build.js";
import { failedReport, hasErrors, reportOf, tidy } from "./run/report.js";
import { Search } from "./search/index.js";
import { siteFiles } from "./site/index.js";
import { readSiteFolder, type SiteFolder } from "./theme/index.js";

/** Hears that `step` starts, with so many things to do, and returns what to call after each. */
export type Progress = (step: string, total: number) => () => void;

export interface Run {
  config: Config;
  caches: Caches;
  problems: Diagnostic[];
  progress?: Progress;
  /** Whether to look for every near miss of the tag. */
  thorough?: boolean;
  /** Is given each page's text as soon as there is one. */
  search?: Search;
}

/** The public text, and the site's own files. */
export interface Inputs {
  config: Config;
  selection: Selection;
  folder: SiteFolder;
}

async function readInputs({
  config: given,
  caches: { inputs: cache },
  problems,
  thorough = false,
}: Run): Promise<Inputs> {
  checkConfigEncoding(given, problems);
  const config = await withPlugins(given);
  const selection = await selectNotes(config, cache, thorough, problems);
  return { config, selection, folder: await readSiteFolder(config, selection.access, cache, problems) };
}

/** The pipeline, from the notes folder to a list of files that are not yet made. It writes nothing. */
export async function plan(run: Run, inputs?: Inputs) {
  const { config, selection, folder } = inputs ?? (await readInputs(run));
  const { problems, progress, search } = run;
  const cache = run.caches.pages;

  const typesetter = new Typesetter();
  const reading = progress?.("Reading", selection.notes.length);
  const parsed = await parseNotes(selection.notes, { config, cache, problems, listener: typesetter, tick: reading });
  const typesetting = typesetter.results();
  // These are unpublished, so they stay out of the cache.
  const allowed = await parseNotes(selection.allowed, { config, cache: new Cache(), problems: [] });

  const historyBefore = readHistory(config);
  const { pages, history } = assignAddresses(parsed, historyBefore, config, problems);
  const assets = new Assets(selection.access, cache, config.html === "sanitize");
  const staticRoutes = folder.statics.map(({ path }) => `/${path}`);
  const resolutions = await resolveAll(pages, allowed, { config, selection, assets, staticRoutes, problems });

  const typeset = await typesetting;
  const tick = progress?.("Rendering", pages.length);
  const entries = await renderEntries(pages, resolutions, { config, cache, problems, typeset, search, tick });
  const files = siteFiles(entries, folder, assets, config, cache, problems);

  const warnings = problems.filter(failsStrict).length;
  if (config.strict && warnings) {
    const count = warnings > 1 ? `are ${warnings}` : "is one";
    problems.push(error("strict", null, `--strict fails on a warning, and there ${count}`));
  }
  const record = () => writeHistory(config, history, historyBefore);
  return { config, entries, files, resolutions, record, statics: folder.statics, access: selection.access };
}

/** Builds the site into the output folder. With `record`, urls.json learns of its addresses. */
export async function buildSite(
  config: Config,
  { record, progress }: { record: boolean; progress?: Progress },
): Promise<{ report: Report; written?: Written }> {
  const [early, problems]: [Diagnostic[], Diagnostic[]] = [[], []];
  const caches = openCaches(config);
  const search = new Search(config, caches.pages);
  try {
    const inputs = await readInputs({ config, caches, problems: early });
    const last = new LastBuild(inputs, caches.inputs, [record, early]);
    const same = last.stillHolds();
    if (same) {
      const diagnostics = tidy([...early, ...same.problems, ...urlWarnings(config)], config.cwd);
      return { report: { pages: same.pages, assets: same.assets, diagnostics }, written: { written: 0, removed: 0 } };
    }

    for (const problem of early) problems.push(problem);
    const planned = await plan({ config, caches, problems, progress, search }, inputs);
    if (hasErrors(problems)) throw new Failure();
    const { stamp, ...written } = await writeSite(planned.files, search.files(planned.entries), {
      out: config.out,
      cache: caches.pages,
      beforeSwitch: record && !config.drafts ? planned.record : () => {},
      tick: progress?.("Writing", planned.files.length),
    });
    const report = reportOf(planned.entries, [...problems, ...urlWarnings(config)], config);
    last.remember(report, problems.slice(early.length), stamp);
    // In this order, so that after a kill the next build does not end early and leave old text in the cache.
    for (const cache of [caches.pages, caches.inputs]) cache.write();
    return { report, written };
  } catch (thrown) {
    return { report: failedReport([...early, ...problems, ...problemsOf(thrown)], config.cwd) };
  } finally {
    await search.close();
  }
}

/** The default address suits a first look. */
export function urlWarnings({ hasUrl, origin }: Config): Diagnostic[] {
  const message = `feeds and canonical links point at ${origin}; set --url before the site goes on a server`;
  return hasUrl ? [] : [advice("no-url", null, message)];
}
