import type { Config } from "../config/index.js";
import { contentOf } from "../document/document.js";
import { textOf } from "../document/tree.js";
import type { Parsed } from "../parse/index.js";
import { dateFromPath } from "../syntax/filename.js";
import { mayBeListing } from "./listings.js";
import type { OldPage } from "./old-site.js";
import { partOf } from "./patterns.js";
import {
  countShared,
  frequentIn,
  type Hashes,
  has,
  nameKey,
  phrasesIn,
  pooled,
  sequenceOf,
  type Wording,
  without,
  wordingOf,
} from "./words.js";

/** A note or an old page, as far as the two can be compared. */
export interface Traits extends Wording {
  titles: string[];
  titleWords: Hashes;
  /** What its file or its address calls it. */
  names: string[];
  /** The dates that it has, or that its path has, as `YYYY-MM-DD`. */
  days: string[];
}

export interface NoteTraits<Note = Parsed> extends Traits {
  note: Note;
  /** Whether it has too few phrases of its own to be known by them, so that single words must do. */
  isShort: boolean;
}

export interface PageTraits extends Traits {
  route: string;
  isListing: boolean;
  /** Its words and its phrases, less those that the old theme puts on most pages. */
  own: Wording;
  /** Those of its words that are not from the theme, nor quoted from a public note as backlinks and teasers are. */
  strange(): Uint32Array;
}

/** What speaks for and against a page being a note's. */
export interface Evidence {
  sameTitle: boolean;
  sameName: boolean;
  /** Undefined unless both have a date. */
  sameDay: boolean | undefined;
  /** How many phrases they share. */
  shared: number;
  /** The share of the note's text that is on the page. */
  ofNote: number;
  /** The share of the page's own text that is in the note. */
  ofPage: number;
}

const FEW_PHRASES = 6;

/** What a theme's dates are made of. */
const DATE_WORDS = [
  ...Array.from({ length: 60 }, (_, at) => `${at} 0${at} ${1990 + at}`),
  "january february march april may june july august september october november december",
  "jan feb mar apr jun jul aug sep oct nov dec mon tue wed thu fri sat sun",
].join(" ");

export function traitsOf<Note extends Parsed>(notes: Note[], pages: OldPage[], config: Config) {
  const wordings = notes.map((note) => wordingOf(sequenceOf(bodyText(note))));
  const published = pooled(wordings.map(({ phrases }) => phrases));
  // What several notes say, as from a template, tells none of them from a private one.
  const common = frequentIn(published, 3);
  const noteTraits = notes.map((note, at): NoteTraits<Note> => {
    const { words, phrases: all } = wordings[at] as Wording;
    const phrases = without(all, common);
    const { aliases, date } = note.note.header;
    const parts = ["{path}", "{name}", "{slug}", "{id}"].map((name) => partOf(name, note, config));
    return {
      note,
      words,
      phrases,
      isShort: phrases.length < FEW_PHRASES,
      days: [date?.day ?? [], daysIn(note.note.source)].flat(),
      titleWords: sequenceOf(note.document.title).sort(),
      titles: keysOf([note.document.title, ...aliases]),
      names: keysOf(parts.map(lastPart)),
    };
  });

  const isListing = mayBeListing(pages.map(({ route }) => route));
  const read = pages.map((page) => ({ ...page, ...wordingOf(page.sequence), isListing: isListing(page.route) }));
  const posts = read.filter(({ isListing }) => !isListing);
  const onMost = (unit: keyof Wording) =>
    frequentIn(pooled(posts.map((post) => post[unit])), Math.max(2, Math.ceil(posts.length * 0.6)));
  const theme = { words: onMost("words"), phrases: onMost("phrases") };
  const headers = notes.flatMap(({ document, note }) => [document.title, ...note.header.tags]);
  const labels = new Set([...theme.words, ...sequenceOf([...headers, DATE_WORDS].join(" "))]);

  function strangeIn(sequence: Uint32Array): Uint32Array {
    const isKnown = [...phrasesIn(sequence)].map((phrase) => theme.phrases.has(phrase) || has(published, phrase));
    return sequence.filter((word, at) => !(labels.has(word) || isKnown[at] || isKnown[at - 1] || isKnown[at - 2]));
  }

  const lessSiteName = siteNameRemover(pages);
  const pageTraits = read.map(({ route, sequence, words, titles, headings, isListing, phrases: all }): PageTraits => {
    const phrases = without(all, common);
    let strange: Uint32Array | undefined;
    return {
      route,
      words,
      phrases,
      isListing,
      days: daysIn(route),
      titleWords: sequenceOf(titles.join(" ")).sort(),
      // A listing's headings are the titles of what it lists.
      titles: keysOf([...titles.flatMap(lessSiteName), ...(isListing ? [] : headings)]),
      names: keysOf([lastPart(route), lastPart(route).replace(/^\d{4}-\d\d-\d\d-/, "")]),
      own: { words: without(words, theme.words), phrases: without(phrases, theme.phrases) },
      strange: () => (strange ??= strangeIn(sequence)),
    };
  });
  return { notes: noteTraits, pages: pageTraits };
}

export function evidenceOf(note: NoteTraits, page: PageTraits): Evidence {
  const unit = note.isShort ? "words" : "phrases";
  const [shared, own] = [countShared(note[unit], page[unit]), page.own[unit]];
  const isDated = note.days.length > 0 && page.days.length > 0;
  return {
    sameTitle: note.titles.some((title) => page.titles.includes(title)),
    sameName: note.names.some((name) => page.names.includes(name) || page.titles.includes(name)),
    sameDay: isDated ? note.days.some((day) => page.days.some((other) => isNear(day, other))) : undefined,
    shared: note.isShort ? 0 : shared,
    ofNote: shared / (note[unit].length || 1),
    ofPage: countShared(note[unit], own) / (own.length || 1),
  };
}

function bodyText({ document }: Parsed): string {
  const { body, asides } = contentOf(document);
  const footnotes = asides.flatMap(([key, nodes]) => (key.startsWith("footnote:") ? nodes : []));
  return textOf([...body, ...footnotes]);
}

const daysIn = (path: string) => [dateFromPath(path)?.slice(0, 10) ?? []].flat();

/** Tools disagree about time zones. */
const isNear = (day: string, other: string) => Math.abs(Date.parse(day) - Date.parse(other)) <= 86_400_000;

const keysOf = (names: string[]) => [...new Set(names.map(nameKey))].filter(Boolean);

const lastPart = (path: string) => path.replace(/(?:\/_?index)?(?:\.x?html?|\/)?$/, "").replace(/^.*\//, "");

/** Gives a title as it stands, and less a beginning or an end that other pages' titles have too. */
function siteNameRemover(pages: OldPage[]): (title: string) => string[] {
  const cuts = (title: string) =>
    [...title.matchAll(/\s(?:[-–—|·•:»«/~]|::)+\s|[:|｜]\s?/g)].flatMap(({ index, 0: mark }) => {
      const [start, end] = [title.slice(0, index), title.slice(index + mark.length)];
      return [
        { kept: start, affix: `$${end}` },
        { kept: end, affix: `^${start}` },
      ];
    });
  const counts = new Map<string, number>();
  for (const { titles } of pages)
    for (const affix of new Set(titles.flatMap(cuts).map(({ affix }) => affix)))
      counts.set(affix, (counts.get(affix) ?? 0) + 1);
  const isSiteName = (affix: string) => (counts.get(affix) ?? 0) * 3 >= pages.length;
  return (title) => [title, ...cuts(title).flatMap(({ kept, affix }) => (isSiteName(affix) ? kept : []))];
}
