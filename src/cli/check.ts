import type { Config } from "../config/index.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import { failedReport, hasErrors, siteReport } from "../run/report.js";
import { type Forecast, forecastOf, type Row } from "./forecast.js";
import { withoutPlugins } from "./no-plugins.js";
import { abridged, styled } from "./problem-lines.js";
import { counted, isWatched, manner, markTold, type Outcome, printable, printLines } from "./terminal.js";

const LINKS = "Links to notes that are private or missing, whose words will show";

const WANTED = "Private notes that public ones link to most";

/** The warnings that have a list of their own, by their codes. */
const LISTED = { "near-miss": "Near misses of the tag", "passed-over": "Passed over" };

/** Shows what a build would make public. It writes nothing, not even the cache. */
export async function checkCommand(config: Config, { plugins = true }): Promise<Outcome> {
  const problems: Diagnostic[] = [];
  try {
    const forecast = await forecastOf(plugins ? config : withoutPlugins(config, problems), problems);
    const report = { ...forecast.report, site: siteReport(config), wanted: forecast.wanted };
    if (!isWatched(process.stdout) || manner.json || manner.quiet) return { report, text: everything(forecast) };
    printLines(process.stdout, digest(forecast));
    // The digest has these in its own words.
    markTold([...Object.keys(LISTED).flatMap((code) => withCode(forecast, code)), ...forecast.linkWarnings]);
    return { report };
  } catch (thrown) {
    return { report: failedReport([...problems, ...problemsOf(thrown)], config.cwd) };
  }
}

/** For a pipe: every row, and the totals last. */
function everything(forecast: Forecast): string {
  const marked = ({ mark, words }: Row) => `${(mark ?? "").padEnd(7)}  ${words}`;
  const sections: [string, string[]][] = [
    ["Pages that would be public", forecast.pages.map(marked)],
    ["Files that would be public", forecast.files.map(marked)],
    ["No longer public", forecast.removed],
    ...doubtsOf(forecast),
  ];
  return [
    ...sections.flatMap(([title, rows]) => (rows.length ? [`${title}:`, ...rows.map((row) => `  ${row}`), ""] : [])),
    ...withCode(forecast, "vanishing").map(({ message }) => message),
    verdictOf(forecast),
  ].join("\n");
}

/** For a terminal: the totals, what would change, and a few of each doubt. */
function digest(forecast: Forecast): string[] {
  const marked = (wanted: Row["mark"], rows = [...forecast.pages, ...forecast.files]) =>
    rows.filter(({ mark }) => mark === wanted).map(({ words }) => words);
  const section = (title: string, lines: string[], most: number) => {
    const indented = lines.map((line) => `  ${printable(line)}`);
    const shown = abridged(indented, manner.verbose ? Infinity : most);
    return lines.length ? [styled("strong", `${title} (${lines.length}):`), ...shown, ""] : [];
  };
  const changes = [
    ...section("New pages", marked("new", forecast.pages), 15),
    ...section("New files", marked("new", forecast.files), 5),
    ...section("No longer public", forecast.removed, 15),
    ...section("Moved", marked("moved"), 15),
    ...section("Changed", marked("changed"), 5),
  ];
  const showsUnchanged = manner.verbose || !changes.length;
  return [
    styled("strong", verdictOf(forecast)),
    "",
    ...changes,
    ...(showsUnchanged ? section("Unchanged", marked(undefined), 5) : []),
    ...doubtsOf(forecast).flatMap(([title, lines]) => section(title, lines, 5)),
    ...section(WANTED, wantedLines(forecast), 5),
  ];
}

const wantedLines = ({ wanted }: Forecast) =>
  wanted.map(({ source, title, links }) => `${counted(links, "link")}  "${title}"  in ${source}`);

const withCode = ({ report }: Forecast, wanted: string) => report.diagnostics.filter(({ code }) => code === wanted);

const doubtsOf = (forecast: Forecast): [string, string[]][] => [
  [LINKS, forecast.links],
  ...Object.entries(LISTED).map(([code, title]): [string, string[]] => [
    title,
    withCode(forecast, code).map(({ file, line, message }) => `${file}:${line}  ${message}`),
  ]),
];

function verdictOf({ report: { pages, assets, diagnostics }, newCount }: Forecast): string {
  const totals = `${counted(pages.length, "page")} and ${counted(assets.length, "file")} would be public`;
  const verdict = hasErrors(diagnostics)
    ? "A build would fail"
    : `${totals}, ${newCount} of them new since the last build`;
  return `${verdict}. Nothing was written.`;
}
