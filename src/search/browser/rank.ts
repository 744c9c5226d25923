import { loadCatalogue } from "./files.js";
import { type Hit, hitsOf } from "./hits.js";
import { isOneSlipFrom, isSlipOf, likeness, type Name, nameOf, namesOf } from "./names.js";
import { type Query, segmented } from "./query.js";

/** Why a note is found, best first. */
const REASONS = ["same", "same but for case", "same letters", "has the words", "slip", "has forms", "text"] as const;
type Reason = (typeof REASONS)[number];

export interface Found {
  id: string;
  score: number;
  /** The title or alias that it was found by, if any. */
  name: string | undefined;
}

/** The notes that answer a query, best first, and the query as it was understood. */
export async function rank(asked: Query): Promise<{ query: Query; found: Found[] }> {
  const { query, hits } = await understand(asked);
  const typed = nameOf(asked.written);
  // What some note says, letter for letter, is not taken for a slip of the finger.
  const isMeant = [...hits.values()].some(({ isLiteral }) => isLiteral) || query.parts.some((part) => part.isQuoted);
  const ranked = (await loadCatalogue()).notes.flatMap((note) => {
    const [id, size] = note;
    const hit = hits.get(id);
    const byName = namesOf(note).flatMap((name, at) => {
      const reason = reasonFor(name, typed, query, { hit, isMeant, hasHits: hits.size > 0 });
      // A name that is mostly the query goes before a longer one, and a title before an alias.
      const bonus = (20 * typed.letters.length) / Math.max(name.letters.length, typed.letters.length, 1) + (at ? 0 : 5);
      return reason ? [{ reason, bonus, name: name.written as string | undefined }] : [];
    });
    const ways = [...byName, ...(hit ? [{ reason: "text" as Reason, bonus: 0, name: undefined }] : [])];
    const [best] = ways
      .map(({ reason, bonus, name }) => ({ id, name, place: placeOf(reason, !size), score: bonus + (hit?.score ?? 0) }))
      .sort(byMerit);
    return best ?? [];
  });
  return { query, found: ranked.sort(byMerit) };
}

const byMerit = (a: { place: number; score: number }, b: typeof a) => a.place - b.place || b.score - a.score;

/** An empty note comes last, unless it was asked for by its whole name. */
function placeOf(reason: Reason, isEmpty: boolean): number {
  const isWholeName = reason.startsWith("same") || reason === "slip";
  return REASONS.indexOf(reason) + (isEmpty ? (isWholeName ? 0.5 : REASONS.length) : 0);
}

/** A sentence in an unspaced script that no note has is looked for word by word. */
async function understand(query: Query) {
  const hits = await hitsOf(query);
  const inWords = hits.size ? undefined : segmented(query);
  return inWords ? { query: inWords, hits: await hitsOf(inWords) } : { query, hits };
}

interface Evidence {
  hit: Hit | undefined;
  isMeant: boolean;
  hasHits: boolean;
}

function reasonFor(name: Name, typed: Name, query: Query, { hit, isMeant, hasHits }: Evidence): Reason | undefined {
  if (name.written === typed.written) return "same";
  if (name.written.toLowerCase() === typed.written.toLowerCase()) return "same but for case";
  if (!typed.letters) return undefined;
  if (name.letters === typed.letters) return "same letters";
  const fits = hit ? query.parts.map(({ fit }) => Math.max(0, ...name.words.map(fit))) : [0];
  if (fits.every((fit) => fit === 1)) return "has the words";
  if ((hit || !isMeant) && isSlipOf(typed.letters, name.letters)) return "slip";
  if (!fits.includes(0)) return "has forms";
  const hasNearly = (word: string) =>
    name.words.some((other) => other === word || (word.length >= 5 && isOneSlipFrom(word, other)));
  return !hasHits && !isMeant && typed.words.every(hasNearly) ? "has forms" : undefined;
}

const LEAST_LIKENESS = 0.45;

/** The ids of the notes whose name, or the end of whose address, is most like `words`. */
export async function nearestTo(words: string): Promise<string[]> {
  const { letters } = nameOf(words);
  if (!letters) return [];
  const scored = (await loadCatalogue()).notes.map((note) => {
    const names = [...namesOf(note), nameOf(note[3] ?? "")];
    return { id: note[0], score: Math.max(...names.map((name) => likeness(letters, name.letters))) };
  });
  return scored
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .map(({ id }) => id);
}
