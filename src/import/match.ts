import type { Progress } from "../build.js";
import type { Config } from "../config/index.js";
import { wantedRoute } from "../links/permalink.js";
import { ROUTES } from "../links/routes.js";
import type { Parsed } from "../parse/index.js";
import { type Evidence, evidenceOf, type NoteTraits, type PageTraits, traitsOf } from "./evidence.js";
import type { OldPage } from "./old-site.js";
import { type Pairs, partOf, patternsOf, routeUnder } from "./patterns.js";
import { has } from "./words.js";

interface Candidate<Note = Parsed> extends Evidence {
  note: NoteTraits<Note>;
  page: PageTraits;
  /** Set if the old site's own way of making addresses, from a `file` or a `title`, puts the note at this page. */
  placedBy?: Placing;
}

type Placing = "file" | "title";

/**
 * The note of each old page that plainly has one, by the page's route. The old site may also have pages of notes that
 * are private now, with the same titles or much the same text, so no single likeness is enough.
 */
export function matchPages<Note extends Parsed>(notes: Note[], pages: OldPage[], config: Config, progress?: Progress) {
  const tick = progress?.("Matching", pages.length);
  const traits = traitsOf(notes, pages, config);
  const resembling = finderAmong(traits.notes);
  const candidate = (note: NoteTraits<Note>, page: PageTraits): Candidate<Note> => ({
    note,
    page,
    ...evidenceOf(note, page),
  });
  const candidates = traits.pages.map((page) => {
    tick?.();
    return resembling(page).map((note) => candidate(note, page));
  });

  // The pages that match on their own show how the old tool made its addresses, which then speaks for the rest.
  const pairs: Pairs = choose(candidates).map(({ note, page }) => [note.note, page.route]);
  const placed = placesOf(traits.notes, pairs, config);
  for (const [at, page] of traits.pages.entries()) {
    const found = candidates[at] as Candidate<Note>[];
    for (const [note, placedBy] of placed.get(placeKey(page.route)) ?? []) {
      if (!found.some((each) => each.note === note)) found.push(candidate(note, page));
      for (const each of found) if (each.note === note && each.placedBy !== "file") each.placedBy = placedBy;
    }
  }
  return new Map(choose(candidates).map(({ note, page }) => [page.route, note.note]));
}

function isConvincing(candidate: Candidate): boolean {
  const { note, page, sameTitle, sameName, sameDay, shared, ofNote, ofPage, placedBy } = candidate;
  const [least, most] = [Math.min(ofNote, ofPage), Math.max(ofNote, ofPage)];
  const isPlaced = placedBy === "file" || (placedBy !== undefined && sameDay === true);
  // The note has its place and its title still, whatever became of its text.
  if (isPlaced && sameTitle) return true;
  if (page.isListing) return sameTitle && least >= 0.5;
  if (isPlaced) return note.isShort ? saysNoMore(candidate) : shared >= 3 && most >= 0.5;
  if (sameDay === false) return sameTitle && ofNote >= 0.8 && (ofPage >= 0.8 || shared >= 50);
  if (note.isShort) return sameTitle ? saysNoMore(candidate) : sameName && ofNote === 1 && ofPage >= 0.5;
  if (sameTitle) return shared >= 3 && most >= (placedBy || sameDay ? 0.25 : 0.5);
  if (sameName) return least >= 0.5;
  return shared >= 10 && ofNote >= 0.8 && ofPage >= 0.6 && !isQuoted(candidate);
}

/** A page that has a note's title beside its text, though not as its own title, only quotes the note. */
function isQuoted({ note, page }: Candidate): boolean {
  const telling = note.titleWords.filter((word) => !has(note.words, word) && !has(page.titleWords, word));
  return telling.length > 0 && telling.every((word) => has(page.own.words, word));
}

/** Whether the page has a short note's words, and too few others to be another note of the same title. */
function saysNoMore({ note, page, ofNote, placedBy }: Candidate): boolean {
  const others = page.strange().filter((word) => !has(note.words, word)).length;
  const isThere = ofNote >= 0.75 || note.words.length === 0;
  return others === 0 || (isThere && others <= (placedBy ? 100 : 2) + 3 * note.words.length);
}

function scoreOf({ note, page, sameTitle, sameName, sameDay, ofNote, ofPage, placedBy }: Candidate): number {
  const hints = [sameName, sameDay, placedBy, placedBy === "file", !page.isListing].filter(Boolean).length;
  return (ofNote + ofPage) * (note.isShort ? 0.5 : 1) + Number(sameTitle) * 0.5 + hints * 0.1;
}

/** Scores as near as this tell nothing apart. */
const TIE = 0.02;

function isClearlyBetter(best: Candidate, next: Candidate): boolean {
  // Between namesakes that both belong there, a few lines of one may be only a teaser on the other's page.
  const isAsLikely = next.sameTitle && next.placedBy === best.placedBy && next.ofNote === 0 && best.ofNote < 0.5;
  return !isAsLikely && scoreOf(best) - scoreOf(next) >= TIE;
}

/** Each page's best note, unless another is as good, or that note has a better page of which this is no copy. */
function choose<Note extends Parsed>(byPage: Candidate<Note>[][]): Candidate<Note>[] {
  const bestFirst = (a: Candidate, b: Candidate) => scoreOf(b) - scoreOf(a);
  const byNote = new Map<NoteTraits, Candidate<Note>[]>();
  for (const candidates of byPage) {
    const [best, next] = candidates.filter(isConvincing).sort(bestFirst);
    if (best && (!next || isClearlyBetter(best, next))) addTo(byNote, best.note, best);
  }
  return [...byNote.values()].flatMap((rivals) => {
    const [best, ...others] = rivals.sort(bestFirst) as [Candidate<Note>, ...Candidate<Note>[]];
    const isCopy = ({ note, page, sameTitle, ofNote, ofPage }: Candidate) =>
      sameTitle &&
      !note.isShort &&
      !page.isListing &&
      ofNote >= Math.max(best.ofNote, 0.9) &&
      ofPage >= best.ofPage - TIE;
    const isTied = others.some((other) => !isCopy(other) && scoreOf(best) - scoreOf(other) < TIE);
    return isTied ? [] : [best, ...others.filter(isCopy)];
  });
}

function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** Phrases are in the order of their hashes, so the first few are a fair sample. */
const SAMPLE = 16;
/** A title or a name that more notes share is no lead. Their text or their place still finds them. */
const MOST_NAMESAKES = 50;

/** Finds the notes that share a page's title, its name or much of its text, without comparing every pair. */
function finderAmong<Note>(notes: NoteTraits<Note>[]): (page: PageTraits) => NoteTraits<Note>[] {
  const index = new Map<string | number, NoteTraits<Note>[]>();
  for (const note of notes) {
    const sample = note.isShort ? [] : note.phrases.subarray(0, SAMPLE);
    for (const key of new Set([...note.titles, ...note.names, ...sample])) addTo(index, key, note);
  }
  return ({ titles, names, phrases }) => {
    const hits = new Map<NoteTraits<Note>, number>();
    for (const phrase of phrases) for (const note of index.get(phrase) ?? []) hits.set(note, (hits.get(note) ?? 0) + 1);
    const alike = [...hits].flatMap(([note, count]) =>
      count * 3 >= Math.min(SAMPLE, note.phrases.length) ? note : [],
    );
    const namesakes = [...titles, ...names].map((key) => index.get(key) ?? []);
    return [...new Set([...namesakes.filter(({ length }) => length <= MOST_NAMESAKES).flat(), ...alike])];
  };
}

/** Tools differ in case, in punctuation, and in how an address ends. */
const placeKey = (route: string) =>
  route
    .normalize("NFC")
    .toLowerCase()
    .replace(/(?:\/_?index)?(?:\.x?html?|\/)?$/, "")
    .replace(/[^\p{L}\p{N}/+#]/gu, "");

/** Where the old tool would have put each note, going by where it put the notes of `pairs`. */
function placesOf<Note extends Parsed>(notes: NoteTraits<Note>[], pairs: Pairs, config: Config) {
  const learned = patternsOf(pairs, config).filter(({ keeps }) => keeps >= 2 && keeps * 5 >= pairs.length);
  const permalinks = new Set(["/{path}", ...learned.map(({ permalink }) => permalink)]);
  const places = new Map<string, [NoteTraits<Note>, Placing][]>();
  for (const each of notes) {
    const add = (route: string, by: Placing) => addTo(places, placeKey(route), [each, by]);
    // A subtree's title stands in for its file's path.
    const hasFile =
      !each.note.note.partial || partOf("{path}", each.note, config) !== partOf("{title}", each.note, config);
    for (const permalink of permalinks)
      add(routeUnder(permalink, each.note, config), hasFile && /\{(?:file|path)\}/.test(permalink) ? "file" : "title");
    // With no pattern to follow, a note has only the address that it names itself.
    const named = wantedRoute(each.note, { ...config, permalink: ROUTES.home, hasPermalink: false }, []);
    if (named !== ROUTES.home) add(named, "file");
  }
  return places;
}
