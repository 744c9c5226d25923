import { loadConfig } from "./config/index.js";
import type { Settings } from "./config/schema.js";
import { holdSite } from "./output/hold.js";
import { problemsOf } from "./problems.js";
import type { Pages, Report } from "./public-types.js";
import { buildSite } from "./run/build-site.js";
import { failedReport } from "./run/report.js";

export type { Settings } from "./config/schema.js";
export type { Diagnostic } from "./problems.js";
export type { PageData, Pages, Plugins, Report } from "./public-types.js";

/** Builds the site, as `publish` does. It never prints, exits or throws: a failure is an error among the diagnostics. */
export async function build(settings: Settings = {}): Promise<Report> {
  try {
    const { report } = await holdSite({ load: () => loadConfig(settings) }, (site) =>
      buildSite(site, { record: true }),
    );
    return report;
  } catch (thrown) {
    return failedReport(problemsOf(thrown), settings?.cwd ?? process.cwd());
  }
}

/** The public pages as data, newest first. It writes nothing, and fails as `build` does. */
export async function readPages(settings: Settings = {}): Promise<Pages> {
  try {
    return await (await import("./run/read-pages.js")).pagesAsData(loadConfig(settings));
  } catch (thrown) {
    return { ...failedReport(problemsOf(thrown), settings?.cwd ?? process.cwd()), pages: [] };
  }
}
