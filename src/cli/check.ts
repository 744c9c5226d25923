import type { Config } from "../config/index.js";
import { contentOf } from "../document/document.js";
import { eachElement, lineOf } from "../document/tree.js";
import type { Resolutions } from "../links/resolve.js";
import { compareSite } from "../output/compare.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import { plan, urlWarnings } from "../run/plan.js";
import { failedReport, hasErrors, reportOf } from "../run/report.js";
import { counted, type Outcome, progress, shortPath } from "./terminal.js";
import { vanishingWarnings } from "./vanishing.js";

/** Shows what a build would make public. It writes nothing, not even the cache. */
export async function checkCommand(config: Config): Promise<Outcome> {
  const problems: Diagnostic[] = [];
  try {
    const { notes, files, folder, resolutions } = await plan({
      config,
      problems,
      progress,
      thorough: true,
    });
    const { added, changed, removed } = await compareSite(files, config.out, problems);
    const report = reportOf(notes, [...problems, ...urlWarnings(config)], config);
    const vanishing = vanishingWarnings(removed, report, config);
    report.diagnostics.push(...vanishing);

    const marks = new Map([
      ...added.map((path) => [path, "new"] as const),
      ...changed.map((path) => [path, "changed"] as const),
    ]);
    const row = (file: string, words: string) => `${(marks.get(file) ?? "").padEnd(7)}  ${words}`;
    const rowsOf = (wanted: string) =>
      report.diagnostics
        .filter(({ code }) => code === wanted)
        .map(({ file, line, message }) => `${file}:${line}  ${message}`);
    const sections = {
      "Pages that would be public": report.pages.map(({ file, url, source }) =>
        row(file, `${decodeURI(url)}  from ${source}`),
      ),
      "Files that would be public": [
        ...report.assets,
        ...folder.statics.map(({ path }) => ({ file: path, source: `static/${path}` })),
      ].map(({ file, source }) => row(file, `/${file}  from ${source}`)),
      "No longer public": removed.filter((path) => !path.startsWith("assets/")).map((path) => `/${path}`),
      "Links to notes that are private or missing, whose words will show": unresolvedLinks(resolutions),
      "Near misses of the tag": rowsOf("near-miss"),
      "Passed over": rowsOf("passed-over"),
    };
    const listing = Object.entries(sections).flatMap(([title, rows]) =>
      rows.length ? [`${title}:`, ...rows.map((line) => `  ${line}`), ""] : [],
    );
    const news = [...report.pages, ...report.assets].filter(({ file }) => marks.get(file) === "new").length;
    const verdict = hasErrors(problems)
      ? "A build would fail."
      : `${counted(report.pages.length, "page")} and ${counted(report.assets.length, "file")} would be public, ${news} of them new since the last build.`;
    return {
      report,
      text: [...listing, ...vanishing.map(({ message }) => message), `${verdict} Nothing was written.`].join("\n"),
    };
  } catch (thrown) {
    return { report: failedReport([...problems, ...problemsOf(thrown)], config.cwd) };
  }
}

function unresolvedLinks(resolutions: Resolutions): string[] {
  const rows: string[] = [];
  for (const [{ document }, resolved] of resolutions) {
    if (document.references.every((reference, at) => !reference || resolved[at])) continue;
    const { body, asides } = contentOf(document);
    eachElement([...body, ...asides.flatMap(([, nodes]) => nodes)], ({ properties: { dataRef }, children }) => {
      const reference = document.references[Number(dataRef)];
      if (!reference || resolved[Number(dataRef)] || reference.use === "embed" || reference.use === "attribute") return;
      rows.push(`${shortPath(reference.file)}:${reference.line}  "${lineOf(children)}"  to ${reference.written}`);
    });
  }
  return rows;
}
