import type { Config } from "../config/index.js";
import { contentOf } from "../document/document.js";
import { eachElement, lineOf } from "../document/tree.js";
import { readHistory } from "../links/history.js";
import type { Page } from "../links/page.js";
import type { Resolutions } from "../links/resolve.js";
import { fileOf, hrefOf } from "../links/routes.js";
import { compareSite } from "../output/compare.js";
import type { Diagnostic } from "../problems.js";
import type { Report, WantedReport } from "../public-types.js";
import { plan, urlWarnings } from "../run/plan.js";
import { wantedNotes } from "../run/private-links.js";
import { reportOf } from "../run/report.js";
import { progress, shortPath } from "./terminal.js";
import { vanishingWarnings } from "./vanishing.js";

export interface Row {
  mark: "new" | "moved" | "changed" | undefined;
  words: string;
}

/** What a build would do, in rows for `check` to lay out. */
export interface Forecast {
  report: Report;
  pages: Row[];
  files: Row[];
  /** How many of the report's pages and files are new. */
  newCount: number;
  removed: string[];
  /** The links that lead nowhere, and the warnings that say the same. */
  links: string[];
  linkWarnings: Diagnostic[];
  wanted: WantedReport[];
}

export async function forecastOf(config: Config, problems: Diagnostic[]): Promise<Forecast> {
  const planned = await plan({ config, problems, progress, thorough: true });
  const { notes, files, folder, resolutions } = planned;
  const { added, changed, removed } = await compareSite(files, config.out, problems);
  const report = reportOf(notes, [...problems, ...urlWarnings(config)], config);
  report.diagnostics.push(...vanishingWarnings(removed, report, config));

  const moved = formerAddresses(notes, config);
  const marks = new Map<string, Row["mark"]>([
    ...added.map((path) => [path, "new"] as const),
    ...changed.map((path) => [path, "changed"] as const),
    ...[...moved.keys()].map((path) => [path, "moved"] as const),
  ]);
  const row = (file: string, address: string, source: string) => ({
    mark: marks.get(file),
    words: `${address}  from ${source}${moved.has(file) ? `  (was ${moved.get(file)})` : ""}`,
  });
  const links = unresolvedLinks(resolutions);
  const targets = new Map<string, string[]>();
  for (const { place, target } of links) targets.set(place, [...(targets.get(place) ?? []), target]);
  const isListed = ({ code, file, line, message }: Diagnostic) =>
    ["broken-link", "private-link"].includes(code) &&
    targets.get(`${file}:${line}`)?.some((target) => message.includes(target));
  return {
    report,
    pages: report.pages.map(({ file, url, source }) => row(file, decodeURI(url), source)),
    files: [
      ...report.assets.map(({ file, source }) => row(file, `/${file}`, source)),
      ...folder.statics.map(({ path }) => row(path, `/${path}`, `static/${path}`)),
    ],
    newCount: [...report.pages, ...report.assets].filter(({ file }) => marks.get(file) === "new").length,
    removed: removed.filter((path) => !path.startsWith("assets/")).map((path) => `/${path}`),
    links: links.map(({ place, words, target }) => `${place}  "${words}"  to ${target}`),
    linkWarnings: report.diagnostics.filter(isListed),
    wanted: wantedNotes(planned.unresolved, planned.selection, config),
  };
}

/** For the file of each page that the last build had at another address, that address. */
function formerAddresses(pages: Page[], config: Config): Map<string, string> {
  const live = new Map([...readHistory(config)].flatMap(([key, { url, dormant }]) => (dormant ? [] : [[key, url]])));
  const routes = new Set(live.values());
  const moved = new Map<string, string>();
  for (const { key, route, pastRoutes } of pages) {
    // A note with no ID has a new key once its file is renamed.
    const former = live.get(key) ?? pastRoutes.find((past) => routes.has(past));
    if (former && former !== route) moved.set(fileOf(route), decodeURI(hrefOf(config, former)));
  }
  return moved;
}

function unresolvedLinks(resolutions: Resolutions) {
  const links: { place: string; words: string; target: string }[] = [];
  for (const [{ document }, resolved] of resolutions) {
    if (document.references.every((reference, at) => !reference || resolved[at])) continue;
    const { body, asides } = contentOf(document);
    eachElement([...body, ...asides.flatMap(([, nodes]) => nodes)], ({ properties: { dataRef }, children }) => {
      const reference = document.references[Number(dataRef)];
      if (!reference || resolved[Number(dataRef)] || reference.use === "embed" || reference.use === "attribute") return;
      const place = `${shortPath(reference.file)}:${reference.line}`;
      links.push({ place, words: lineOf(children), target: reference.written });
    });
  }
  return links;
}
