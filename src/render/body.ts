import type { ElementContent } from "hast";
import type { Asset } from "../assets/asset.js";
import { Ids } from "../document/ids.js";
import { eachElement, mapElements, text, textOf } from "../document/tree.js";
import { typesetLine } from "../document/typeset-line.js";
import { absoluteUrlOf } from "../links/routes.js";
import { type Diagnostic, warning } from "../problems.js";
import { assemble } from "./assemble.js";
import { layOutCanvases } from "./canvas/index.js";
import { highlightCode } from "./code.js";
import { contentsList, fillContentsSlots, headingsOf } from "./contents.js";
import { decorate, forFeed } from "./decorate.js";
import { toHtml } from "./html.js";
import type { BodyInput } from "./input.js";
import { typesetMath } from "./math/index.js";
import { headingsAbove, type Mention } from "./mentions.js";
import { runPlugins } from "./plugins.js";
import { type Section, sectionsOf } from "./sections.js";
import { shapeOutline } from "./shape.js";
import { minutesOf, summaryOf } from "./summary.js";

/** A note as HTML, and what the rest of the site needs to know of it. */
export interface Body {
  html: string;
  /** The title as plain text, with its formulas in words. */
  title: string;
  titleHtml: string;
  subtitleHtml: string;
  /** The HTML of each public property's value. */
  propertiesHtml: [key: string, html: string][];
  /** Empty on a page that is too short to need it. */
  contentsHtml: string;
  summary: string;
  /** The words, for search. */
  sections: Section[];
  minutes: number;
  hasMath: boolean;
  /** What its formulas need of the math font, besides ASCII. */
  mathCharacters: string;
  assets: Asset[];
  /** The mentions of each other page, by that page's route. */
  links: [route: string, mentions: Mention[]][];
  /** The mentions of its own headings that have an ID. */
  innerLinks: Mention[];
  /** For each anchor that is a heading or stands under one, that heading's words. */
  headingsAbove: [anchor: string, heading: string][];
  problems: Diagnostic[];
}

/** The page's finished hast, before anything is added for the theme's sake. */
export async function finishedTree(input: BodyInput) {
  const { words, place } = input;
  const assembled = assemble(input);
  assembled.body = shapeOutline(assembled.body);
  if (input.plugins.length) assembled.body = await runPlugins(assembled.body, input);
  const { title, subtitle, problems } = assembled;
  const ids = new Ids();
  eachElement(assembled.body, ({ properties }) => !properties.id || ids.claim(String(properties.id)));

  const mathCharacters = await typesetMath(
    [...title, ...subtitle, ...assembled.properties.flatMap(([, nodes]) => nodes), ...assembled.body],
    (line, message) => problems.push(warning("math", { file: place.file, line: line || place.line }, message)),
    input.macros,
  );
  layOutCanvases(assembled.body, ids, words);
  const minutes = minutesOf(textOf(assembled.body, false));
  const sections = sectionsOf([...subtitle, text(" "), ...assembled.body]);
  const summary = input.description ?? summaryOf(assembled.body);
  const mentions = assembled.mentions();
  const links = [...mentions].filter(([route]) => route !== input.route);
  const innerLinks = mentions.get(input.route) ?? [];
  await highlightCode(assembled.body);
  const headings = headingsOf(assembled.body);
  const body = fillContentsSlots(assembled.body, headings, ids, words.contents);
  return { ...assembled, body, headings, sections, minutes, summary, links, innerLinks, mathCharacters, words };
}

export async function renderBody(input: BodyInput): Promise<Body> {
  const { body, title, subtitle, properties, headings, words, ...rest } = await finishedTree(input);
  const { summary, sections, minutes, mathCharacters, assets, links, problems } = rest;
  const isLong = headings.length >= 4 || (headings.length >= 2 && minutes >= 4);
  const contents = contentsList(headings, input.documents[0]?.contentsDepth ?? (isLong ? 3 : 0));
  // A title stands inside links, in listings.
  const unlinked = (nodes: ElementContent[]) =>
    mapElements(nodes, ({ tagName, children }) => (tagName === "a" ? children : undefined));
  return {
    innerLinks: rest.innerLinks,
    headingsAbove: headingsAbove(body, headings, input.documents[0]?.anchors ?? []),
    contentsHtml: contents ? toHtml([contents]) : "",
    html: toHtml(decorate(body, words)),
    title: typesetLine(title) || (input.documents[0]?.title ?? ""),
    titleHtml: toHtml(unlinked(title)),
    subtitleHtml: toHtml(subtitle),
    propertiesHtml: properties.map(([key, nodes]) => [key, toHtml(nodes)]),
    hasMath: mathCharacters !== undefined,
    mathCharacters: mathCharacters ?? "",
    ...{ summary, sections, minutes, assets, links, problems },
  };
}

export async function renderForFeed(input: BodyInput): Promise<string> {
  const { body } = await finishedTree(input);
  return toHtml(forFeed(body, absoluteUrlOf(input.site, input.route)));
}
