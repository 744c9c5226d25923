import type { Config } from "../config/index.js";
import { realPath, resolveFrom } from "../files/paths.js";
import type { Additions } from "../import/additions.js";
import { type Import, planImport } from "../import/index.js";
import type { Miss } from "../import/leads.js";
import { hostOf } from "../import/old-site.js";
import { historyFile } from "../links/history.js";
import { pageReport } from "../links/page.js";
import { slotOf } from "../links/routes.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import { failedReport, tidy } from "../run/report.js";
import { counted, type Outcome, progress, shortPath } from "./terminal.js";

/** Records the addresses of the site in the folder `old`, which another tool built. */
export async function importCommand(
  config: Config,
  old: string,
  { dryRun = false }: { dryRun?: boolean },
): Promise<Outcome> {
  const problems: Diagnostic[] = [];
  try {
    const planned = await planImport(realPath(resolveFrom(config.cwd, old)), { config, problems, progress });
    if (!dryRun && planned.isNew) planned.record();

    const misses = stillMissing(planned);
    const matches = planned.toNotes.map(({ route, note }) => ({ route, source: note.note.source }));
    const ours = [...planned.toListings, ...planned.toFeeds];
    const rows = [...matches.map(({ route, source }) => [route, source]), ...ours].map(
      ([from, to]) => `${from}  →  ${to}`,
    );
    const paragraphs = [
      section("Would be recorded:", dryRun ? rows : []),
      section(
        "These notes move, since their addresses were other notes' on the old site:",
        planned.displaced.map(({ source, from, to }) => `${source}, from ${from} to ${to}`),
      ),
      section(
        "These were in the old feed, and need a date to be in the new one:",
        planned.undated.map(({ note, document }) => `${note.source}:${note.line}  ${document.title}`),
      ),
      missesText(misses),
      filesText(planned.old.others),
      settingsText(planned, config),
      additionsText(planned.additions),
      verdict(planned, misses, config, dryRun),
    ];
    const report = {
      pages: planned.pages.map((page) => pageReport(page, config)),
      assets: [],
      diagnostics: tidy(problems, config.cwd),
      import: {
        notes: matches,
        redirects: Object.fromEntries(ours),
        unmatched: misses,
        permalink: planned.permalink.best?.permalink ?? null,
        added: planned.additions,
      },
    };
    return { report, isAnswer: dryRun, text: paragraphs.filter(Boolean).join("\n\n") };
  } catch (thrown) {
    return { report: failedReport([...problems, ...problemsOf(thrown)], config.cwd) };
  }
}

const section = (title: string, rows: string[]) =>
  rows.length ? [title, ...rows.map((row) => `  ${row}`)].join("\n") : "";

/** Leaves out what urls.json already leads somewhere, and says where one of our notes stands at an unmatched address. */
function stillMissing({ misses, pages, urls }: Import): Miss[] {
  const recorded = new Set([...pages.flatMap(({ pastRoutes }) => pastRoutes), ...Object.keys(urls.redirects)]);
  const present = new Map(pages.map(({ route, note }) => [slotOf(route), note.source]));
  return misses
    .filter(({ route }) => !recorded.has(route))
    .map((miss) => {
      const source = present.get(slotOf(miss.route));
      return source ? { ...miss, why: `${miss.why}, and ${source} is there now` } : miss;
    });
}

function missesText(misses: Miss[]): string {
  const example = misses.find(({ to }) => to) ?? misses[0];
  if (!example) return "";
  const line = [example.route, example.to ?? "/the/new/address"].map((text) => JSON.stringify(text)).join(" = ");
  return [
    section(
      "Not matched:",
      misses.map(({ route, why }) => `${route}  (${why})`),
    ),
    section("To keep one, add it to publish.toml by hand:", ["[redirects]", line]),
  ].join("\n\n");
}

const EXCERPT = 70;

function additionsText({ notes, passages, exclude }: Additions): string {
  const noteRow = ({ source, line, title }: Additions["notes"][number]) => `${source}:${line}  ${title}`;
  const excerpt = (text: string) => (text.length > EXCERPT ? `${text.slice(0, EXCERPT).toWellFormed()}…` : text);
  const patterns = exclude.map((pattern) => JSON.stringify(pattern)).join(", ");
  return [
    section(
      "These notes would be published, and the old site has no page that matches them:",
      notes.filter(({ excludable }) => excludable).map(noteRow),
    ),
    section("This line in publish.toml would hold them back:", exclude.length ? [`exclude = [${patterns}]`] : []),
    section(
      "These headings would be pages, and the old site has none that matches them. To hold one back, tag it noexport:",
      notes.filter(({ excludable }) => !excludable).map(noteRow),
    ),
    section(
      "These passages would be published, and their notes' old pages lack them. To hold one back, make it a comment:",
      passages.map(({ source, line, text }) => `${source}:${line}  ${excerpt(text)}`),
    ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function filesText(others: string[]): string {
  const files = others.filter((path) => !/\.(?:css|m?js|map|json|xml|woff2?|ttf|otf|eot)$|^\/robots\.txt$/.test(path));
  if (!files.length) return "";
  return `The old site also has ${counted(files.length, "other file")}, such as ${files[0]}. To keep a file's address, copy it to the same path under static/.`;
}

function settingsText({ old, permalink: { best, keptNow, of } }: Import, config: Config): string {
  const isElsewhere =
    old.url && (!config.hasUrl || !`${hostOf(old.url)}/`.startsWith(`${hostOf(config.origin)}${config.base}/`));
  const line = (key: string, value = "") => [`${key} = ${JSON.stringify(value)}`];
  const asTheyAre = (count: number) => `${count} of the ${of} matched pages at their old addresses, with no redirect`;
  const permalink =
    best && best.keeps > keptNow
      ? section(`This line in publish.toml would keep ${asTheyAre(best.keeps)}:`, line("permalink", best.permalink))
      : keptNow > 0 &&
        section(
          `The permalink that you have keeps ${asTheyAre(keptNow)}.`,
          config.hasPermalink ? line("permalink", config.permalink) : ["Leave permalink unset."],
        );
  const url =
    isElsewhere && section("Old links arrive only if the site is where the old one was:", line("url", old.url));
  return [permalink, url].filter(Boolean).join("\n\n");
}

function verdict(planned: Import, misses: Miss[], config: Config, dryRun: boolean): string {
  const { toNotes, toListings, toFeeds, guids, isNew } = planned;
  const notes = counted(new Set(toNotes.map(({ note }) => note)).size, "note");
  const found = `Matched ${notes}, ${counted(toListings.length, "listing")}, ${counted(toFeeds.length, "feed")} and ${counted(guids, "feed id")}; ${misses.length} not matched.`;
  const file = shortPath(historyFile(config));
  if (dryRun) return `${found} Nothing was written.`;
  if (!isNew) return `${found} There is nothing new for ${file}.`;
  const started = config.file ? "" : " A build reads it only beside a publish.toml, so there is an empty one now.";
  return `${found} They are in ${file}, and the next build serves them.${started}`;
}
