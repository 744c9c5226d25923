import type { Asset } from "../assets/asset.js";
import { type Given, Large, plugged, shared } from "../cache/step.js";
import type { Config } from "../config/index.js";
import { type Words, wordsFor } from "../config/words.js";
import type { Document } from "../document/document.js";
import { isFindable, isPage, type Page, pageReport } from "../links/page.js";
import type { Answered, Answers } from "../links/queries/answer.js";
import type { Resolution, Resolutions } from "../links/resolve.js";
import type { SiteUrl } from "../links/routes.js";
import type { Parsed } from "../parse/index.js";
import type { PageReport } from "../public-types.js";

/** What a page may know of a note that it refers to. */
export interface NoteTarget {
  /** Undefined for a note that can be embedded and is no page. */
  route: string | undefined;
  /** The words of a link that has none of its own. */
  text: string;
  /** The anchor's id; empty for the whole note. */
  id: string;
  /** Where the page holds the note's text: its place among the page's sources, and the anchor's among its anchors. */
  source?: number;
  anchor?: number;
  /** Whether an embed of it may link to where it came from. */
  isFindable?: boolean;
}

export type Target = { note: NoteTarget } | { asset: Asset; fragment?: string } | { route: string } | null;

/** All that a page's body is made of. */
export interface BodyInput {
  site: SiteUrl;
  words: Words;
  macros: Config["math_macros"];
  /** The page's sources: its own document, and then each that it embeds. */
  documents: Document[];
  /** For each source, what each of its references leads to. */
  targets: Target[][];
  /** For each source, the answer to each of its queries. */
  answers: (Answered | null)[][];
  route: string;
  place: { file: string; line: number };
  description: string | undefined;
  plugins: Config["rehypePlugins"];
  /** What plugins are told. */
  page: PageReport | undefined;
}

export function bodyInput(page: Page, resolutions: Resolutions, answers: Answers, config: Config): Given<BodyInput> {
  const sources = sourcesOf(page, resolutions);
  const { file, line, header } = page.note;
  const plugins = config.rehypePlugins;
  return {
    site: { origin: config.origin, base: config.base },
    words: shared(wordsFor(header.language ?? config.language, config)),
    macros: config.math_macros,
    documents: new Large(sources.map(({ hash }) => hash).join(), () => sources.map(({ document }) => document)),
    targets: sources.map((source) => (resolutions.get(source) ?? []).map((each) => targetOf(each, sources))),
    answers: sources.map((source) => answers.get(source) ?? []),
    route: page.route,
    place: { file, line },
    description: header.description,
    plugins: plugged(plugins),
    page: plugins.length ? pageReport(page, config) : undefined,
  };
}

function sourcesOf(page: Page, resolutions: Resolutions): Parsed[] {
  const sources = new Set<Parsed>([page]);
  for (const source of sources)
    for (const [at, resolution] of (resolutions.get(source) ?? []).entries())
      if (resolution && "page" in resolution && source.document.references[at]?.use === "embed")
        sources.add(resolution.page);
  return [...sources];
}

function targetOf(resolution: Resolution, sources: Parsed[]): Target {
  if (!resolution || !("page" in resolution)) return resolution ?? null;
  const { page, anchor } = resolution;
  const note = {
    route: isPage(page) ? page.route : undefined,
    text: anchor?.text ?? page.document.title,
    id: anchor?.id ?? "",
  };
  const source = sources.indexOf(page);
  if (source < 0) return { note };
  const place = anchor && page.document.anchors.indexOf(anchor);
  return { note: { ...note, source, anchor: place, isFindable: isFindable(page) } };
}
