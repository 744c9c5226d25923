import { buildSite } from "./build.js";
import { loadConfig, type Settings } from "./config/index.js";
import { problemsOf } from "./problems.js";
import { failedReport, type Report } from "./report.js";

export type { Settings } from "./config/index.js";
export type { Diagnostic } from "./problems.js";
export type { Report } from "./report.js";

/** Builds the site, as `publish` does. It never prints, exits or throws: a failure is an error among the diagnostics. */
export async function build(settings: Settings = {}): Promise<Report> {
  try {
    return (await buildSite(loadConfig(settings), { record: true })).report;
  } catch (thrown) {
    return failedReport(problemsOf(thrown), settings?.cwd ?? process.cwd());
  }
}
