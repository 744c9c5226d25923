// Finds the notes whose text has a query's words, and scores them by BM25.
import { signOf } from "../format.js";
import { gramSize, isUnspaced, termsOf, wordOf, wordsOf } from "../words.js";
import { loadCatalogue, loadTermsNear, loadText } from "./files.js";
import { type Part, partOf, type Query, SHORTEST_PASSAGE } from "./query.js";

export interface Hit {
  score: number;
  /** Whether the note has the very words, side by side. */
  isLiteral: boolean;
  /** Whether they are several, and its text has been fetched to make sure of that. */
  isPassage: boolean;
}

/** For each note that has a part: how often, and the signs of what follows the very word. */
type Uses = Map<string, { count: number; signs: string }>;

const EMBEDDED_COUNTS_LESS = 10;
const SATURATION = 1.2;
const LENGTH_MATTERS = 0.5;
/** The index may take other words for a phrase. Up to this many notes are fetched to make sure. */
const MOST_CHECKED = 40;
/** As many as a page of results, which would be fetched anyway. */
const MOST_CHECKED_FOR_PASSAGE = 8;

export async function hitsOf({ parts, phrases }: Query): Promise<Map<string, Hit>> {
  const [{ notes }, uses] = await Promise.all([loadCatalogue(), Promise.all(parts.map(usesOf))]);
  const usualSize = notes.reduce((total, [, size]) => total + size, 0) / notes.length;
  const rarity = uses.map(({ size }) => Math.log(1 + notes.length / (size || 1)));
  const signs = parts.map(({ word }) => signOf(termsOf(word)[0] as string));
  const hits = new Map<string, Hit>();
  for (const [id, size] of notes) {
    const found = uses.flatMap((each) => each.get(id) ?? []);
    if (!parts.length || found.length < parts.length) continue;
    const damping = SATURATION * (1 - LENGTH_MATTERS + LENGTH_MATTERS * Math.min(2 ** (size - usualSize), 8));
    const score = found.reduce((total, { count }, at) => total + ((rarity[at] ?? 0) * count) / (count + damping), 0);
    const joined = found.filter((use, at) => use.signs !== "" && use.signs.includes(signs[at + 1] ?? "")).length;
    hits.set(id, { score: score * (1 + joined / parts.length), isLiteral: joined === parts.length, isPassage: false });
  }
  for (const phrase of phrases) await keepPhrase(hits, phrase);
  if (parts.length >= SHORTEST_PASSAGE) await findPassage(hits, parts);
  return hits;
}

/** A word that is typed with no accents takes those that the notes give it, so that its other forms are found. */
export async function respelled(query: Query): Promise<Query> {
  async function respell(part: Part): Promise<Part> {
    if (part.spelling !== part.word || isUnspaced(part.word)) return part;
    const accented = (await loadTermsNear(part.word)).find(
      ([term]) => term !== part.word && wordOf(term) === part.word,
    );
    return accented ? partOf(accented[0], part.isQuoted) : part;
  }
  return { ...query, parts: await Promise.all(query.parts.map(respell)) };
}

function postingsIn(postings = ""): [id: string, signs: string][] {
  return postings ? postings.split(" ").map((posting) => posting.split(":") as [string, string]) : [];
}

async function usesOf({ word, fit }: Part): Promise<Uses> {
  const size = gramSize(word);
  const grams = isUnspaced(word) ? termsOf(word).filter((term) => [...term].length === size) : undefined;
  if (grams?.length) return usesOfChain(grams);
  const uses: Uses = new Map();
  for (const [term, postings] of await loadTermsNear(word)) {
    const weight = grams ? Number(term.startsWith(word)) : fit(term);
    for (const [id, signs] of weight ? postingsIn(postings) : []) {
      const use = uses.get(id) ?? { count: 0, signs: "" };
      uses.set(id, { count: use.count + weight * signs.length, signs: weight === 1 ? use.signs + signs : use.signs });
    }
  }
  return uses;
}

/** For each note that has `word`, with any accents, the signs of what follows it. */
async function signsOf(word: string): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  const spellings = (await loadTermsNear(word)).filter(([term]) => wordOf(term) === word);
  for (const [id, signs] of spellings.flatMap(([, postings]) => postingsIn(postings)))
    found.set(id, (found.get(id) ?? "") + signs);
  return found;
}

/** Where `terms` stand one after the other. */
async function usesOfChain(terms: string[]): Promise<Uses> {
  const links = await Promise.all(terms.map(signsOf));
  const next = terms.slice(1).map(signOf);
  const uses: Uses = new Map();
  for (const [id, signs] of links.at(-1) ?? []) {
    const counts = next.map((sign, at) => (links[at]?.get(id) ?? "").split(sign).length - 1);
    if (!counts.includes(0)) uses.set(id, { count: Math.min(signs.length, ...counts), signs });
  }
  return uses;
}

async function keepPhrase(hits: Map<string, Hit>, words: string[]): Promise<void> {
  if (!words.some(isUnspaced)) {
    const likely = await usesOfChain(words);
    for (const id of hits.keys()) if (!likely.has(id)) hits.delete(id);
  }
  if (hits.size > MOST_CHECKED) return;
  const check = async (id: string) => (await says(id, words)) || hits.delete(id);
  await Promise.all([...hits.keys()].map(check));
}

async function findPassage(hits: Map<string, Hit>, parts: Part[]): Promise<void> {
  const words = parts.map(({ word }) => word);
  const likely = [...hits].filter(([, { isLiteral }]) => isLiteral).sort(([, a], [, b]) => b.score - a.score);
  const check = async ([id, hit]: [string, Hit]) => ((await says(id, words)) ? [{ hit, ...(await loadText(id)) }] : []);
  const saying = (await Promise.all(likely.slice(0, MOST_CHECKED_FOR_PASSAGE).map(check))).flat();
  for (const { hit, embeds } of saying) {
    hit.isPassage = true;
    // The note that the words are from goes before one that embeds them.
    if (saying.some(({ url }) => embeds.includes(url))) hit.score /= EMBEDDED_COUNTS_LESS;
  }
}

/** Whether a note has `words` side by side. */
async function says(id: string, words: string[]): Promise<boolean> {
  const { title, aliases, sections } = await loadText(id);
  const texts = [title, ...aliases, ...sections.flatMap(([, heading, text]) => [heading, text])];
  return texts.some((text) => wordsOf(text).join(" ").includes(words.join(" ")));
}
