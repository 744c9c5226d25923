// What a page imports as pagefind/pagefind.js. It answers to the calls of Pagefind's API that a theme needs.
import { forget, loadCatalogue, loadText } from "./files.js";
import { bestPlace, bestSection, excerptOf, type Pieces, piecesOf } from "./marks.js";
import { type Part, parseQuery, type Query } from "./query.js";
import { type Found, nearestTo, rank } from "./rank.js";

export async function search(typed: string | null) {
  const { query, found } = await rank(parseQuery(typed ?? ""));
  const results = found.map((each) => ({ id: each.id, score: each.score, data: () => dataOf(each, query) }));
  return { results, unfilteredResultCount: results.length, words: query.parts.map(asTyped).join(" ") };
}

const asTyped = ({ spelling, isQuoted }: Part) => (isQuoted ? `"${spelling}"` : spelling);

let latest = 0;

/** Gives null if it is called again before it is done. */
export async function debouncedSearch(typed: string, _options?: unknown, wait = 300) {
  const turn = ++latest;
  await new Promise((resolve) => setTimeout(resolve, wait));
  const found = turn === latest ? await search(typed) : null;
  return turn === latest ? found : null;
}

export const init = loadCatalogue;
export const preload = search;
export const destroy = async () => forget();
/** The index has no filters, and its addresses are whole. */
export const filters = async () => ({});
export const options = async () => {};

/** Up to `most` notes whose names are like `words`. */
export async function nearest(words: string, most: number) {
  const ids = (await nearestTo(words)).slice(0, most);
  return Promise.all(ids.map((id) => dataOf({ id, name: undefined }, parseQuery(""))));
}

/** Gives a function that cuts a text so that every second piece is one of `words`, as `search` gave them. */
export function marker(words: string): (text: string) => Pieces {
  const query = parseQuery(words);
  return (text) => piecesOf(text, query);
}

/** Gives a function that finds where in a text `words` stand best. Its `merit` is 0 if they are not there. */
export function locator(words: string) {
  const query = parseQuery(words);
  return (text: string) => bestPlace(text, query);
}

async function dataOf({ id, name }: Pick<Found, "id" | "name">, query: Query) {
  const [{ url, title, details, sections }, { notes }] = await Promise.all([loadText(id), loadCatalogue()]);
  // A note that is found by its name opens at its top.
  const [anchor, heading, text] = (name === undefined && bestSection(sections, query)) || ["", "", ""];
  const content = sections.flatMap(([, ...words]) => words.filter(Boolean)).join(" ");
  const excerpt = excerptOf(anchor || text ? text : content.slice(0, 1000), query);
  const href = anchor ? `${url}#${encodeURIComponent(anchor)}` : url;
  const place = piecesOf(name === undefined || name === title ? heading : name, query);
  const excerptHtml = (place.length > 1 ? `${asHtml(place)}: ` : "") + asHtml(excerpt);
  const hasTwin = notes.some(([other, , names]) => other !== id && names[0]?.toLowerCase() === title.toLowerCase());
  return {
    url,
    raw_url: url,
    meta: { title },
    content,
    excerpt: excerptHtml,
    sub_results: [{ title: heading || title, url: href, excerpt: excerptHtml }],
    /** The same as plain text, for a theme that makes its own elements. `place` is the heading or alias that matched. */
    shown: {
      href,
      isNamed: name !== undefined,
      title: piecesOf(title, query),
      place,
      excerpt,
      details: hasTwin ? [decodeURI(url), ...details] : [],
    },
  };
}

function asHtml(pieces: Pieces): string {
  const escaped = pieces.map((piece) => piece.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`));
  return escaped.map((piece, at) => (at % 2 ? `<mark>${piece}</mark>` : piece)).join("");
}
