import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Progress } from "../build.js";
import type { Config } from "../config/index.js";
import { assignAddresses } from "../links/addresses.js";
import { isSameUrls, readUrls, type Urls, writeUrls } from "../links/history.js";
import { isListed, type Page } from "../links/page.js";
import { wantedRoute } from "../links/permalink.js";
import type { PublicText, Selected } from "../notes/note.js";
import { parseNotes } from "../parse/index.js";
import { runsOf } from "../privacy/runs.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import { openCaches } from "../run/caches.js";
import { startRun } from "../run/plan.js";
import { additionsOf } from "./additions.js";
import { guidsOf } from "./guids.js";
import { leadsOf, prefixOf, sectionsOf } from "./leads.js";
import { matchPages } from "./match.js";
import { oldSiteOf } from "./old-site.js";
import { type Pairs, patternsOf } from "./patterns.js";
import { readFolder } from "./read-folder.js";
import { type Inheritance, withInherited } from "./record.js";

interface Importing {
  config: Config;
  problems: Diagnostic[];
  progress?: Progress;
}

export type Import = Awaited<ReturnType<typeof planImport>>;

/** Works out what urls.json should learn from the old site in `folder`. Nothing is written until `record` is called. */
export async function planImport(folder: string, { config: given, problems, progress }: Importing) {
  // A draft is not public, whatever the flags say.
  const config = { ...given, drafts: false };
  const before = readUrls(config);
  const old = oldSiteOf(readFolder(folder, config.out, { problems, progress }), config);
  const { parsed, statics, linesOf } = await publicNotes(config, progress);
  const { pages } = assignAddresses(parsed, before, { config, problems: [] });

  const noteAt = matchPages(pages, old.pages, config, progress);
  const leads = leadsOf(old, noteAt, { pages, statics, config });
  const guids = guidsOf(old.feeds, noteAt);
  const inherited = new Map<string, Inheritance>();
  for (const note of noteAt.values()) inherited.set(note.key, { routes: [], guid: guids.get(note) });
  for (const { route, note } of leads.toNotes) inherited.get(note.key)?.routes.push(route);
  const after: Urls = {
    ...before,
    history: withInherited(before.history, inherited, parsed, config),
    redirects: { ...Object.fromEntries([...leads.toListings, ...leads.toFeeds]), ...before.redirects },
    sections: [...new Set([...before.sections, ...sectionsOf(leads)])],
  };

  const placed = assignAddresses(parsed, after, { config, problems: [] }).pages;
  const prefix = prefixOf(old, config);
  const pairs: Pairs = [...noteAt].map(([route, note]) => [note, prefix + route]);
  return {
    ...leads,
    old,
    pages: placed,
    guids: guids.size,
    isNew: !isSameUrls(before, after),
    urls: after,
    undated: [...guids.keys()].filter((note) => isListed(note) && !note.note.header.date),
    additions: await additionsOf(pages, { oldPages: old.pages, noteAt, linesOf, config }),
    displaced: displaced(pages, placed, before),
    permalink: {
      best: patternsOf(pairs, config)[0],
      keptNow: pairs.filter(([note, route]) => wantedRoute(note, config, []) === route).length,
      of: pairs.length,
    },
    record: () => writeUrls({ ...config, file: config.file ?? startSettings(config) }, after, before),
  };
}

/** The build says what else is amiss in the notes. Only its errors stop an import too. */
async function publicNotes(given: Config, progress: Progress | undefined) {
  const problems: Diagnostic[] = [];
  const caches = openCaches(given);
  const { config, inputs } = await startRun({ config: given, caches, problems });
  // Each text is kept, to find the line of a passage that the old site lacks.
  const notes = inputs.selection.notes.map((each) => ({ ...each, take: () => each.take(true) }));
  const parsed = await parseNotes(notes, { config, cache: caches.pages, problems, progress });
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length) throw new Failure(...errors);
  if (!parsed.length) throw new Failure(error("no-notes", null, "no note is public, so there is nothing to match"));
  const selected = new Map(parsed.map(({ document }, at) => [document, notes[at] as Selected]));
  const linesOf = ({ document, note }: Page) => {
    const { tree }: PublicText = JSON.parse((selected.get(document) as Selected).take());
    return runsOf(tree, note.file);
  };
  return { parsed, linesOf, statics: inputs.folder.statics.map(({ path }) => path) };
}

/** The published notes that have to give their address to the note that had it on the old site. */
function displaced(pages: Page[], placed: Page[], { history }: Urls) {
  const holders = new Map(placed.flatMap((page) => [page.route, ...page.pastRoutes].map((route) => [route, page])));
  const routes = new Map(placed.map(({ key, route }) => [key, route]));
  return pages
    .filter(({ key, route }) => history.has(key) && holders.get(route)?.key !== key)
    .map(({ key, note, route }) => ({ source: note.source, from: route, to: routes.get(key) as string }));
}

/** A build reads urls.json only beside a publish.toml. */
function startSettings({ site }: Config): string {
  const file = join(site, "publish.toml");
  writeFileSync(file, "# The site's settings. While this file is here, urls.json keeps its addresses.\n", {
    flag: "wx",
  });
  return file;
}
