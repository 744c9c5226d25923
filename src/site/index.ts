import type { Assets } from "../assets/index.js";
import type { Cache } from "../cache/store.js";
import type { Threads } from "../cache/threads.js";
import type { Config } from "../config/index.js";
import { wordsFor } from "../config/words.js";
import { type SiteFile, textFile } from "../files/site-file.js";
import { fileOf, ROUTES } from "../links/routes.js";
import { type Diagnostic, error } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import type { SiteFolder } from "../theme/index.js";
import { feedFiles } from "./feeds.js";
import { folderPages } from "./folder-pages.js";
import { graphData } from "./graph.js";
import { listingPages, missingPage } from "./listings.js";
import { mathFontFiles } from "./math-font.js";
import { notePages } from "./note-pages.js";
import { redirectFiles } from "./redirects.js";
import { Site } from "./site.js";
import { sitemapFiles } from "./sitemap.js";
import { socialCards } from "./social-cards/index.js";
import { tagPages } from "./tag-pages.js";

interface SiteContext {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  threads?: Threads;
}

export async function siteOf(entries: RenderedNote[], folder: SiteFolder, context: SiteContext): Promise<Site> {
  const { config, cache } = context;
  const cards = await socialCards(entries, folder, context);
  return new Site({ ...folder, config, cache, entries, cards, assets: folder.bundle.routes });
}

/** Every file of the site. None is made until the output stage asks for it. */
export async function siteFiles(
  entries: RenderedNote[],
  folder: SiteFolder,
  assets: Assets,
  context: SiteContext,
): Promise<SiteFile[]> {
  const { config, problems, threads } = context;
  const site = await siteOf(entries, folder, context);
  const words = wordsFor(config.language, config);
  const made = [
    ...entries.flatMap(({ body }) => body.assets.flatMap((asset) => assets.filesOf(asset))),
    ...folder.bundle.files,
    ...[...site.cards.values()].map(({ file }) => file),
    ...listingPages(site, problems),
    ...tagPages(site),
    ...folderPages(site),
    missingPage(site),
    ...(config.search ? [site.page(ROUTES.search, "search", { kind: "search", title: words.search })] : []),
    ...(config.graph ? [site.page(ROUTES.graph, "graph", { kind: "graph", title: words.graph }), graphData(site)] : []),
    ...feedFiles(site),
    ...sitemapFiles(site),
    // Without it, GitHub Pages drops every name that starts with an underscore.
    textFile(".nojekyll", ""),
  ];
  // A file in static/ stands in for one that we would make, such as robots.txt, but never for a note.
  const files = new Map([...made, ...folder.statics].map((file) => [file.path, file]));
  const statics = new Set(folder.statics.map(({ path }) => path));
  for (const { route, note } of entries) {
    if (route === ROUTES.home ? statics.has(fileOf(route)) : files.has(fileOf(route))) {
      problems.push(
        error(
          "address-taken",
          note,
          `this note's address, ${route}, is also that of a file in static/ or a page of the site's own; change one`,
        ),
      );
    }
  }
  // The font is last, so that another thread has time to cut it.
  const font = mathFontFiles(entries, folder.theme, threads).filter(({ path }) => !statics.has(path));
  const others = [...files.values(), ...notePages(site, problems), ...font];
  const all = [...others, ...redirectFiles(site, others, problems)];
  checkFolders(all, problems);
  problems.push(...dataAdviceOf(folder, entries));
  return all;
}

/** A built-in template that reads data is an example, and counts only where a note has it for a layout. */
function dataAdviceOf({ theme, dataAdvice }: SiteFolder, entries: RenderedNote[]): Diagnostic[] {
  const layouts = new Set(entries.map(({ note }) => note.header.layout?.replace(/(?:\.liquid)?$/, ".liquid")));
  return dataAdvice.flatMap(([name, advice]) => (theme.files.get(name)?.own || layouts.has(name) ? advice : []));
}

function checkFolders(files: SiteFile[], problems: Diagnostic[]): void {
  const paths = new Set(files.map(({ path }) => path));
  for (const path of paths) {
    for (let slash = path.indexOf("/"); slash > 0; slash = path.indexOf("/", slash + 1)) {
      const folder = path.slice(0, slash);
      if (paths.has(folder))
        problems.push(
          error("address-taken", null, `${folder} would be both a file and the folder of ${path}; change one address`),
        );
    }
  }
}
