import type { Listed } from "../format.js";
import { loadCatalogue } from "./files.js";
import { type Hit, hitsOf, respelled } from "./hits.js";
import { isOneSlipFrom, isSlipOf, likeness, type Name, nameOf, namesOf } from "./names.js";
import { type Query, segmented } from "./query.js";

/** Why a note is found, best first. */
const REASONS = [
  "same",
  "same but for case",
  "same letters",
  "same but for the last letter",
  "has the words",
  "slip, with no wrong letter",
  "slip",
  "passage",
  "has forms of the words",
  "text",
] as const;
type Reason = (typeof REASONS)[number];

export interface Found {
  id: string;
  /** Lower is better. It counts before the score. */
  place: number;
  score: number;
  /** The title or alias that it was found by, if any. */
  name: string | undefined;
}

interface Asked {
  query: Query;
  typed: Name;
  hits: Map<string, Hit>;
  /** What some note says, letter for letter, is not taken for a slip of the finger. */
  isMeant: boolean;
}

/** The notes that answer a query, best first, and the query as it was understood. */
export async function rank(written: Query): Promise<{ query: Query; found: Found[] }> {
  const { query, hits } = await understand(await respelled(written));
  const isMeant = [...hits.values()].some(({ isLiteral }) => isLiteral);
  const asked = { query, typed: nameOf(query.written), hits, isMeant };
  const { notes } = await loadCatalogue();
  return { query, found: notes.flatMap((note) => waysToFind(note, asked).sort(byMerit)[0] ?? []).sort(byMerit) };
}

const byMerit = (a: Found, b: Found) => a.place - b.place || b.score - a.score;

/** A sentence in an unspaced script that no note has is looked for word by word. */
async function understand(query: Query) {
  const hits = await hitsOf(query);
  const inWords = hits.size ? undefined : segmented(query);
  return inWords ? { query: inWords, hits: await hitsOf(inWords) } : { query, hits };
}

function waysToFind(note: Listed, asked: Asked): Found[] {
  const [id, size] = note;
  const hit = asked.hits.get(id);
  const score = hit?.score ?? 0;
  const inText = hit?.isPassage ? "passage" : "text";
  const ways: Found[] = hit ? [{ id, place: placeOf(inText, size), score, name: undefined }] : [];
  for (const [at, name] of namesOf(note).entries()) {
    const reason = reasonFor(name, asked, hit !== undefined);
    if (!reason) continue;
    // A name that is mostly the query goes before a longer one, and a title before an alias.
    const bonus = 20 / (1 + Math.abs(name.letters.length - asked.typed.letters.length) / 10) + (at ? 0 : 5);
    ways.push({ id, place: placeOf(reason, size), score: score + bonus, name: name.written });
  }
  return ways;
}

/** An empty note comes last, unless it was asked for by its whole name. */
function placeOf(reason: Reason, size: number): number {
  const isWholeName = reason.startsWith("same") || reason.startsWith("slip");
  return REASONS.indexOf(reason) + (size ? 0 : isWholeName ? 0.5 : REASONS.length);
}

function reasonFor(name: Name, { query, typed, hits, isMeant }: Asked, isHit: boolean): Reason | undefined {
  if (name.written === typed.written) return "same";
  if (name.written.toLowerCase() === typed.written.toLowerCase()) return "same but for case";
  if (!typed.letters) return undefined;
  if (name.letters === typed.letters) return "same letters";
  if (isHit && name.letters.slice(0, -1) === typed.letters) return "same but for the last letter";

  const fits = isHit ? query.parts.map(({ fit }) => Math.max(0, ...name.spellings.map(fit))) : [0];
  if (fits.every((fit) => fit === 1)) return "has the words";
  if ((isHit || !isMeant) && isSlipOf(typed.letters, name.letters))
    return [...typed.letters].every((letter) => name.letters.includes(letter)) ? "slip, with no wrong letter" : "slip";
  const hasNearly = (word: string) =>
    name.words.some((other) => other === word || (word.length >= 5 && isOneSlipFrom(word, other)));
  const isGuess = !hits.size && !query.parts.some(({ isQuoted }) => isQuoted) && typed.words.every(hasNearly);
  return isGuess || !fits.includes(0) ? "has forms of the words" : undefined;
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
