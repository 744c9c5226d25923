// Finds the notes whose text has a query's words, and scores them by BM25.
import { signOf } from "../format.js";
import { gramSize, isUnspaced, termsOf, wordsOf } from "../words.js";
import { loadCatalogue, loadTermsNear, loadText } from "./files.js";
import type { Part, Query } from "./query.js";

export interface Hit {
  score: number;
  /** Whether the note has the very words, side by side. */
  isLiteral: boolean;
}

/** For each note that has a part: how often, and the signs of what follows the very word. */
type Uses = Map<string, { count: number; signs: string }>;

const SATURATION = 1.2;
const LENGTH_MATTERS = 0.5;
/** The index may take other words for a phrase. Up to this many notes are fetched to make sure. */
const MOST_CHECKED = 40;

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
    hits.set(id, { score: score * (1 + joined / parts.length), isLiteral: joined === parts.length });
  }
  for (const phrase of phrases) await keepPhrase(hits, phrase);
  return hits;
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

/** Where `terms` stand one after the other. */
async function usesOfChain(terms: string[]): Promise<Uses> {
  const links = await Promise.all(
    terms.map(async (term) => new Map(postingsIn((await loadTermsNear(term)).find(([each]) => each === term)?.[1]))),
  );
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
  const check = async (id: string) => {
    const { title, aliases, sections } = await loadText(id);
    const texts = [title, ...aliases, ...sections.flatMap(([, heading, text]) => [heading, text])];
    if (!texts.some((text) => wordsOf(text).join(" ").includes(words.join(" ")))) hits.delete(id);
  };
  await Promise.all([...hits.keys()].map(check));
}
