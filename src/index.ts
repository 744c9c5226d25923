import { buildSite } from "./build.js";
import { loadConfig, type Settings } from "./config/index.js";
import type { Pages } from "./pages.js";
import { problemsOf } from "./problems.js";
import { failedReport, type Report } from "./report.js";

export type { Settings } from "./config/index.js";
export type { Plugins } from "./config/plugins.js";
export type { PageData, Pages } from "./pages.js";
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

/** The public pages as data, newest first. It writes nothing, and fails as `build` does. */
export async function readPages(settings: Settings = {}): Promise<Pages> {
  try {
    return await (await import("./pages.js")).pagesAsData(loadConfig(settings));
  } catch (thrown) {
    return { ...failedReport(problemsOf(thrown), settings?.cwd ?? process.cwd()), pages: [] };
  }
}
