import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Large, rememberedAll } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Threads } from "../cache/threads.js";
import type { Config } from "../config/index.js";
import { compareText } from "../files/paths.js";
import { type SiteFile, textFile } from "../files/site-file.js";
import { isFindable, listedFolders } from "../links/page.js";
import { hrefOf } from "../links/routes.js";
import { topicFinder } from "../links/topics.js";
import { PACKAGE_ROOT } from "../package.js";
import { causeOf, error, Failure } from "../problems.js";
import type { RenderedNote } from "../render/index.js";
import type { Section } from "../render/sections.js";
import { CATALOGUE, type Catalogue, type Listed, type NoteText, numberOf } from "./format.js";
import { fileCounts, type IndexedNote, termFiles, textFiles } from "./spread.js";
import { indexNote } from "./terms.js";
import { wordsOf } from "./words.js";

/** The first release used Pagefind, and copies of its theme load pagefind/pagefind.js. */
export const SEARCH_FOLDER = "pagefind";

/** The search index, and the script that reads it. Only a note whose text has changed is cut into terms again. */
export async function searchFiles(
  rendered: RenderedNote[],
  context: { config: Config; cache: Cache; threads?: Threads },
): Promise<SiteFile[]> {
  const { config } = context;
  if (!config.search) return [];
  const sorted = rendered.filter(isFindable).sort((a, b) => compareText(a.route, b.route));
  const counts = fileCounts(sorted.reduce((total, { body }) => total + lengthOf(body.sections), 0));
  const ids = new Set<string>();
  const notes: IndexedNote[] = [];
  const catalogue: Catalogue = { page_count: sorted.length, ...counts, notes: [] };
  const detailsOf = detailFinder(rendered);
  const indexed = new Set(sorted.map(({ route }) => route));
  const texts = sorted.map((note) => textOf(note, detailsOf(note), indexed, config));
  const inputs = sorted.map(({ bodyHash, note }, at) => {
    const { title, aliases, sections } = texts[at] as NoteText;
    const hash = `${bodyHash} ${note.header.description}`;
    return { names: [title, ...aliases], sections: new Large(hash, () => sections), files: counts.termFiles };
  });
  for (const [at, result] of (await rememberedAll(indexNote, inputs, { ...context, aside: true })).entries()) {
    if ("thrown" in result) throw result.thrown;
    const [note, text, { output: terms, hash }] = [sorted[at] as RenderedNote, texts[at] as NoteText, result];
    const id = claimId(note.route, ids);
    notes.push({ id, text, terms, hash: [hash, text.url, ...text.details, ...text.embeds].join("\n") });
    catalogue.notes.push(listingOf(note, id, text));
  }
  const files = [
    ...termFiles(notes, counts.termFiles),
    ...textFiles(notes, counts.textFiles),
    textFile(CATALOGUE, JSON.stringify(catalogue)),
    scriptFor(config.language),
  ];
  return files.map((file) => ({ ...file, path: `${SEARCH_FOLDER}/${file.path}` }));
}

/** An id comes from the route and not from a count, so that a new note leaves the others' entries as they are. */
function claimId(route: string, taken: Set<string>): string {
  let id = (numberOf(route) % 36 ** 3).toString(36);
  while (taken.has(id)) id += (numberOf(id + route) % 36).toString(36);
  taken.add(id);
  return id;
}

const lengthOf = (sections: Section[]) =>
  sections.reduce((total, [, heading, text]) => total + heading.length + text.length, 0);

/** What tells apart two notes of one title. A folder or a topic is named only if the site has a page for it. */
function detailFinder(rendered: RenderedNote[]): (note: RenderedNote) => string[] {
  const folders = listedFolders(rendered);
  const { topicOf } = topicFinder(rendered);
  return ({ note }) => {
    const { folder = "", date, tags } = note.header;
    return [folders.has(folder) && folder, date?.day, ...tags.filter(topicOf)].flatMap((detail) => detail || []);
  };
}

function textOf(
  { route, document, body, note }: RenderedNote,
  details: string[],
  indexed: Set<string>,
  config: Config,
): NoteText {
  const { aliases, description } = note.header;
  const embedded = body.links.filter(([to, mentions]) => indexed.has(to) && mentions.some(({ isEmbed }) => isEmbed));
  return {
    url: hrefOf(config, route),
    title: document.title,
    aliases,
    details,
    sections: description ? [["", "", description], ...body.sections] : body.sections,
    embeds: embedded.map(([to]) => hrefOf(config, to)),
  };
}

const MEDIA = /<(?:img|svg|video|audio|iframe|object|embed)\b/;

function listingOf({ route, body }: RenderedNote, id: string, text: NoteText): Listed {
  const isEmpty = text.sections.every(([, , words]) => !words) && !MEDIA.test(body.html);
  const size = isEmpty ? 0 : lengthOf(text.sections).toString(2).length;
  const names = [text.title, ...text.aliases];
  const slug = /([^/]*?)(?:\/|\.html)?$/.exec(route)?.[1] ?? "";
  return wordsOf(slug).join("") === wordsOf(text.title).join("") ? [id, size, names] : [id, size, names, slug];
}

/** scripts/bundle-search.js makes it. A language with no stemmer gets the English one, for its English words. */
function scriptFor(language: string): SiteFile {
  const folder = join(PACKAGE_ROOT, "dist/search");
  const own = join(folder, `${/^[a-z]*/.exec(language.toLowerCase())?.[0]}.js`);
  try {
    return textFile("pagefind.js", readFileSync(existsSync(own) ? own : join(folder, "en.js"), "utf8"));
  } catch (thrown) {
    const remedy = "Install roampress again, or set search = false to do without";
    throw new Failure(error("search", null, `cannot read the search script: ${causeOf(thrown)}. ${remedy}`));
  }
}
