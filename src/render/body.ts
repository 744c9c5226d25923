import type { ElementContent } from "hast";
import type { Asset } from "../assets/asset.js";
import type { Config } from "../config/index.js";
import { wordsFor } from "../config/words.js";
import { Ids } from "../document/ids.js";
import { eachElement, mapElements, textOf } from "../document/tree.js";
import type { Page } from "../links/page.js";
import type { Resolutions } from "../links/resolve.js";
import { absoluteUrlOf } from "../links/routes.js";
import { type Diagnostic, warning } from "../problems.js";
import { type Assembled, assemble } from "./assemble.js";
import { highlightCode } from "./code.js";
import { contentsList, fillContentsSlots, headingsOf } from "./contents.js";
import { decorate, forFeed } from "./decorate.js";
import { toHtml } from "./html.js";
import { typesetMath } from "./math.js";
import { runPlugins } from "./plugins.js";
import { minutesOf, summaryOf } from "./summary.js";
import type { Typeset } from "./typesetter.js";

/** A note as HTML, and what the rest of the site needs to know of it. */
export interface Body {
  html: string;
  titleHtml: string;
  subtitleHtml: string;
  /** Empty on a page that is too short to need it. */
  contentsHtml: string;
  summary: string;
  /** The words, for search. */
  text: string;
  minutes: number;
  hasMath: boolean;
  assets: Asset[];
  links: ReturnType<Assembled["links"]>;
  problems: Diagnostic[];
}

/** The page's finished hast, before anything is added for the theme's sake. */
export async function finishedTree(page: Page, resolutions: Resolutions, config: Config, known: Typeset = new Map()) {
  const words = wordsFor(page.note.header.language ?? config.language, config);
  const assembled = assemble(page, resolutions, config, words);
  if (config.rehypePlugins.length) assembled.body = await runPlugins(assembled.body, page, config);
  const { title, subtitle, problems } = assembled;
  const ids = new Ids();
  eachElement(assembled.body, ({ properties }) => !properties.id || ids.claim(String(properties.id)));

  const hasMath = await typesetMath([...title, ...subtitle, ...assembled.body], known, (line, message) =>
    problems.push(warning("math", { file: page.note.file, line: line || page.note.line }, message)),
  );
  const text = textOf(assembled.body, false);
  const summary = page.note.header.description ?? summaryOf(assembled.body);
  const links = assembled.links();
  await highlightCode(assembled.body, known);
  const headings = headingsOf(assembled.body);
  const body = fillContentsSlots(assembled.body, headings, ids, words.contents);
  return { ...assembled, body, headings, text, summary, links, hasMath, words };
}

export async function renderBody(page: Page, resolutions: Resolutions, config: Config, known: Typeset): Promise<Body> {
  const { body, title, subtitle, headings, text, summary, hasMath, words, assets, links, problems } =
    await finishedTree(page, resolutions, config, known);
  const minutes = minutesOf(text);
  const isLong = headings.length >= 4 || (headings.length >= 2 && minutes >= 4);
  const contents = contentsList(headings, page.document.contentsDepth ?? (isLong ? 3 : 0));
  // A title stands inside links, in listings.
  const unlinked = (nodes: ElementContent[]) =>
    mapElements(nodes, ({ tagName, children }) => (tagName === "a" ? children : undefined));
  return {
    contentsHtml: contents ? toHtml([contents]) : "",
    html: toHtml(decorate(body, words)),
    titleHtml: toHtml(unlinked(title)),
    subtitleHtml: toHtml(subtitle),
    ...{ summary, text, minutes, hasMath, assets, links, problems },
  };
}

export async function renderForFeed(
  page: Page,
  resolutions: Resolutions,
  config: Config,
  known: Typeset,
): Promise<string> {
  const { body } = await finishedTree(page, resolutions, config, known);
  return toHtml(forFeed(body, absoluteUrlOf(config, page.route)));
}
