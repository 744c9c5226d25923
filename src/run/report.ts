import { relative } from "node:path";
import type { Config } from "../config/index.js";
import { compareText, isInside, portablePath } from "../files/paths.js";
import { pageReport } from "../links/page.js";
import type { Diagnostic } from "../problems.js";
import type { Report, SiteReport } from "../public-types.js";
import type { RenderedNote } from "../render/index.js";

export const hasErrors = (problems: Diagnostic[]) => problems.some(({ severity }) => severity === "error");

export function reportOf(entries: RenderedNote[], problems: Diagnostic[], config: Config): Report {
  const used = entries
    .flatMap(({ body }) => body.assets)
    .map(({ source, route }) => ({ source: portablePath(config.notes, source), file: route.slice(1) }));
  const assets = [...new Map(used.map((asset) => [`${asset.source}\n${asset.file}`, asset]))].sort(([a], [b]) =>
    compareText(a, b),
  );
  return {
    pages: entries.map((entry) => pageReport(entry, config)),
    assets: assets.map(([, asset]) => asset),
    diagnostics: tidy(problems, config.cwd),
  };
}

export const siteReport = ({ site, notes, hasUrl, origin, all, tags, plugins }: Config): SiteReport => ({
  folder: site,
  notes,
  origin: hasUrl ? origin : null,
  tags: all ? [] : tags,
  plugins,
});

export const failedReport = (problems: Diagnostic[], cwd: string): Report => ({
  pages: [],
  assets: [],
  diagnostics: tidy(problems, cwd),
});

/** Each problem once, in the order of the files, under a path that leads to the file from the working directory. */
export function tidy(problems: Diagnostic[], cwd: string): Diagnostic[] {
  const shown = problems.map((problem) =>
    problem.file && isInside(problem.file, cwd) ? { ...problem, file: relative(cwd, problem.file) || "." } : problem,
  );
  const unique = [...new Map(shown.map((problem) => [JSON.stringify(problem), problem])).values()];
  // Errors come last, where the eye is when the command ends.
  const rank = ({ severity }: Diagnostic) => Number(severity === "error");
  return unique.sort(
    (a, b) =>
      rank(a) - rank(b) ||
      compareText(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
