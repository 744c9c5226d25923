import type { Progress } from "../build.js";
import { Threads } from "../cache/threads.js";
import type { HeldSite } from "../output/hold.js";
import { type Written, writeSite } from "../output/write.js";
import { type Diagnostic, Failure, problemsOf } from "../problems.js";
import type { Report } from "../public-types.js";
import { searchFiles } from "../search/index.js";
import { bibliographyAdvice } from "./bibliography-advice.js";
import { openCaches } from "./caches.js";
import { LastBuild } from "./last-build.js";
import { startRun, urlWarnings } from "./plan.js";
import { failedReport, hasErrors, reportOf, tidy } from "./report.js";

/** Builds the site into the output folder. With `record`, urls.json learns of its addresses. */
export async function buildSite(
  { config, staging }: HeldSite,
  { record, progress }: { record: boolean; progress?: Progress },
): Promise<{ report: Report; written?: Written }> {
  const problems: Diagnostic[] = [];
  const caches = openCaches(config);
  const threads = new Threads();
  try {
    const run = await startRun({ config, caches, problems, progress, threads });
    const early = [...problems];
    const last = new LastBuild({ ...run.inputs, config: run.config }, caches.inputs, [record, early]);
    const withAdvice = (all: Diagnostic[]) => [
      ...all,
      ...bibliographyAdvice(all, run.inputs.selection, config, caches.inputs),
      ...urlWarnings(config),
    ];
    const same = last.stillHolds();
    if (same) {
      const diagnostics = tidy(withAdvice([...early, ...same.problems]), config.cwd);
      return { report: { pages: same.pages, assets: same.assets, diagnostics }, written: { written: 0, removed: 0 } };
    }

    const { notes, files, recordAddresses, unresolved } = await run.plan();
    if (hasErrors(problems)) throw new Failure(...bibliographyAdvice(problems, run.inputs.selection, config));
    const { stamp, ...written } = await writeSite(files, searchFiles(notes, { config, cache: caches.pages, threads }), {
      out: config.out,
      staging,
      cache: caches.pages,
      problems,
      beforeSwitch: record && !config.drafts ? recordAddresses : () => {},
      tick: progress?.("Writing", files.length),
    });
    const report = reportOf(notes, withAdvice(problems), config);
    last.remember(report, problems.slice(early.length), stamp, unresolved);
    // In this order, so that after a kill the next build does not end early and leave old text in the cache.
    for (const cache of [caches.pages, caches.inputs]) cache.write();
    return { report, written };
  } catch (thrown) {
    return { report: failedReport([...problems, ...problemsOf(thrown)], config.cwd) };
  } finally {
    threads.close();
  }
}
