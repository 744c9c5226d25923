// The one style of citation: author and year.
import { type Names, type Phrase, type Work, webAddress, wordsOf } from "../../syntax/work.js";

/** A work as it is printed. Nothing else of a bibliography crosses the privacy boundary. */
export interface Printed {
  /** "Wu et al.", and the same with every name. A work that has no people goes by its title. */
  authors: string;
  allAuthors: string;
  year: string;
  date: string;
  title: Phrase[];
  url: string;
  /** Its entry in a list is these two: the names and the year, and all that follows. */
  lead: string;
  rest: Phrase[];
}

const MOST_LISTED = 10;

/** Works that would be cited alike become 2020a and 2020b. */
export function printAll(works: [key: string, work: Work][]): Printed[] {
  const labels = works.map(([key, work]) => `${shortNames(work, key)}\n${yearOf(work)}`);
  const last = new Map(labels.map((label, at) => [label, at]));
  const seen = new Map<string, number>();
  return works.map(([key, work], at) => {
    const label = labels[at] as string;
    const earlier = seen.get(label) ?? 0;
    seen.set(label, earlier + 1);
    return print(key, work, earlier || last.get(label) !== at ? lettersFor(earlier) : "");
  });
}

const lettersFor = (at: number): string =>
  (at < 26 ? "" : lettersFor(Math.floor(at / 26) - 1)) + ((at % 26) + 10).toString(36);

export function print(key: string, work: Work, letters = ""): Printed {
  const plainYear = yearOf(work);
  const year = plainYear + (letters && /\D$/.test(plainYear) ? "-" : "") + letters;
  const doi = work.doi.replace(/^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi:)/i, "");
  const url =
    (doi && `https://doi.org/${doi.replace(/[#?<>"\s]/g, encodeURIComponent)}`) ||
    webAddress(work.url) ||
    (work.arxiv && `https://arxiv.org/abs/${work.arxiv.replace(/^arxiv:/i, "")}`);
  const people = work.authors.names.length ? listed(work.authors) : asEditors(listed(work.editors), work.editors);
  const title = work.title.length ? work.title : [url];
  const sentences = [
    wordsOf(title) ? [{ tag: "cite", children: url ? [{ tag: "a", url, children: title }] : title } as const] : [],
    ...sourceOf(work),
  ];
  const identifier = doi ? ` doi:${doi}` : work.arxiv && ` arXiv:${work.arxiv.replace(/^arxiv:/i, "")}`;
  return {
    authors: shortNames(work, key),
    allAuthors: allNames(peopleOf(work)) || shortNames(work, key),
    year,
    date: work.date || year,
    title: work.title,
    url,
    lead: `${people} (${year})`.trimStart(),
    rest: [".", ...sentences.flatMap((each) => asSentence(each as Phrase[])), identifier].filter(Boolean),
  };
}

const yearOf = ({ date }: Work) => date.replace(/^(\d{4})-.*/, "$1") || "n.d.";

const peopleOf = ({ authors, editors }: Work) => (authors.names.length ? authors : editors);

function shortNames(work: Work, key: string): string {
  const { names, hasOthers } = peopleOf(work);
  if (!names[0]) return wordsOf(work.title) || key;
  return names.length > 2 || hasOthers ? `${names[0].family} et al.` : allNames({ names, hasOthers });
}

const allNames = ({ names, hasOthers }: Names) =>
  inWords(
    names.map(({ family }) => family),
    hasOthers,
  );

function inWords(names: string[], hasOthers: boolean): string {
  if (hasOthers) return `${names.join(", ")} et al.`;
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" & ");
}

/** Family names first, as a list is sorted. */
function listed({ names, hasOthers }: Names): string {
  const shown = names.slice(0, MOST_LISTED).map(({ family, given }) => (given ? `${family}, ${given}` : family));
  return shown.join("; ") + (hasOthers || shown.length < names.length ? " et al." : "");
}

/** Given names first, as they are spoken. */
function spoken({ names, hasOthers }: Names): string {
  const shown = names
    .slice(0, MOST_LISTED)
    .map(({ family, given }) => given.replace(/,|$/, (end) => ` ${family}${end}`).trim());
  return inWords(shown, hasOthers || shown.length < names.length);
}

const asEditors = (people: string, { names }: Names) => people && `${people} (${names.length > 1 ? "Eds." : "Ed."})`;

/** The sentences that say where a work is to be found. */
function sourceOf(work: Work): Phrase[][] {
  const { book, journal, volume, number, genre, publisher } = work;
  const editors = work.authors.names.length ? asEditors(spoken(work.editors), work.editors) : "";
  const translators = work.translators.names.length ? `Trans. ${spoken(work.translators)}` : "";
  const pages = work.pages.replace(/(?<=\w) ?[-–—]+ ?(?=\w)/g, "–");
  if (journal.length && !book.length)
    return [
      [translators],
      commaList(journal, volume ? volume + (number && `(${number})`) : number && `no. ${number}`, pages),
    ];

  const edition = /^\d+$/.test(work.edition) ? ordinal(work.edition) : work.edition;
  const details = [
    edition && (/\b(?:ed|éd|aufl)/i.test(edition) ? edition : `${edition} ed.`),
    volume && `vol. ${volume}`,
    !genre && number && `no. ${number}`,
    pages && (/^\w+$/.test(pages) ? (book.length ? `p. ${pages}` : `${pages} pp.`) : `pp. ${pages}`),
  ];
  const inBook = book.length ? ["In ", ...commaList(editors, book, ...details)] : commaList(editors, ...details);
  return [[translators], inBook, commaList(genre && [genre, number].join(" ").trim(), publisher)];
}

const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });
const ENDINGS: Record<string, string> = { one: "st", two: "nd", few: "rd" };
const ordinal = (digits: string) => digits + (ENDINGS[ORDINALS.select(Number(digits))] ?? "th");

function commaList(...parts: (Phrase[] | string | false)[]): Phrase[] {
  const given = parts.filter((part): part is Phrase[] | string => part !== false && part.length > 0);
  return given.flatMap((part, at) => (at ? [", ", part].flat() : part));
}

function asSentence(phrases: Phrase[]): Phrase[] {
  const words = wordsOf(phrases);
  if (!words) return [];
  const started = phrases.map((phrase, at) =>
    at || typeof phrase !== "string" ? phrase : phrase.replace(/^(?:vol|no|pp)\./, capital),
  );
  return [" ", ...started, /[.?!]$/.test(words) ? "" : "."];
}

const capital = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
