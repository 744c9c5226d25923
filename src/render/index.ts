import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { hashOf } from "../files/hash.js";
import { compareText } from "../files/paths.js";
import type { Page } from "../links/page.js";
import type { Resolutions } from "../links/resolve.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import type { Search } from "../search/index.js";
import { linkInputs } from "./assemble.js";
import type { Body } from "./body.js";
import type { Typeset } from "./typesetter.js";

/** A page with its body made. */
export interface RenderedNote extends Page {
  /** The page itself, which resolutions know it by. */
  page: Page;
  body: Body;
  /** Changes whenever the body does. */
  bodyHash: string;
  feedHtml(): Promise<string>;
}

interface Rendering {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  typeset: Typeset;
  search: Search | undefined;
  tick: (() => void) | undefined;
}

/** Renders each page whose body is not in the cache. Returns them newest first, and the undated ones by title. */
export async function renderEntries(
  pages: Page[],
  resolutions: Resolutions,
  { config, cache, problems, typeset, search, tick }: Rendering,
) {
  const renderer = () => import("./body.js");
  const settings = hashOf(config.origin, config.base, config.language, config.words);
  const entries: RenderedNote[] = [];
  let hasNews = false;
  for (const page of pages.toSorted((a, b) => compareText(a.route, b.route))) {
    const { description, language } = page.note.header;
    const key = hashOf("body", settings, description, language, linkInputs(page, resolutions));
    const render = async () => {
      hasNews = true;
      return (await renderer()).renderBody(page, resolutions, config, typeset);
    };
    try {
      // No key can cover what a user's plugin depends on.
      const body = await (config.rehypePlugins.length ? render() : cache.memo(key, render));
      const bodyHash = config.rehypePlugins.length ? hashOf(key, body) : key;
      for (const problem of body.problems) problems.push(problem);
      let feedHtml: Promise<string> | undefined;
      entries.push({
        ...page,
        page,
        body,
        bodyHash,
        feedHtml: () =>
          (feedHtml ??= renderer().then(({ renderForFeed }) => renderForFeed(page, resolutions, config, typeset))),
      });
    } catch (thrown) {
      problems.push(
        ...problemsOf(thrown).map((problem) =>
          problem.file ? problem : { ...problem, file: page.note.file, line: 1, column: 1 },
        ),
      );
    }
    if (hasNews) await search?.start(entries);
    tick?.();
  }
  const time = ({ note }: RenderedNote) => note.header.date?.time ?? Number.MIN_SAFE_INTEGER;
  const title = ({ document }: RenderedNote) => document.title.toLowerCase();
  return entries.sort((a, b) => time(b) - time(a) || compareText(title(a), title(b)) || compareText(a.route, b.route));
}
