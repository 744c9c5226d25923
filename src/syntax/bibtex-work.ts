// What the fields of a BibTeX or BibLaTeX entry mean.
import { plainTex, readTex, verbatimTex } from "./tex-text.js";
import type { Name, Names, Phrase, Work } from "./work.js";

/** Values in TeX, by the names of their fields. */
export type Fields = Record<string, string>;

const THESES: Record<string, string> = {
  phdthesis: "PhD thesis",
  mastersthesis: "Master’s thesis",
  mathesis: "Master’s thesis",
  techreport: "Technical report",
  resreport: "Research report",
};
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** `type` is the entry's, as `book`. */
export function workOf(type: string, fields: Fields): Work {
  // org-ref writes nil for what it could not look up.
  const first = (...names: string[]) =>
    names.map((name) => fields[name]).find((value) => value && value !== "nil") ?? "";
  const plain = (...names: string[]) => plainTex(first(...names));
  const isArxiv = /arxiv/i.test(first("eprinttype", "archiveprefix"));
  const genre = /thesis|report/.test(type) ? plain("type") || type : "";
  return {
    authors: namesOf(first("author")),
    editors: namesOf(first("editor")),
    translators: namesOf(first("translator")),
    date: dateOf(plain("year"), plain("month"), plain("date")) || plain("pubstate").replace("inpress", "in press"),
    title: titleOf(first("title"), first("subtitle")),
    book: titleOf(first("booktitle", "maintitle", "eventtitle"), first("booksubtitle")),
    journal: readTex(first("journal", "journaltitle")),
    genre: Object.hasOwn(THESES, genre)
      ? (THESES[genre] as string)
      : genre.replace(/^./, (start) => start.toUpperCase()),
    edition: plain("edition"),
    volume: plain("volume"),
    number: plain("number", "issue"),
    pages: plain("pages", "eid"),
    publisher: readTex(first("publisher", "school", "institution", "organization", "howpublished")),
    doi: verbatimTex(first("doi")),
    arxiv: isArxiv ? verbatimTex(first("eprint")) : "",
    // Mendeley lists several, with spaces between them.
    url: verbatimTex(first("url").replace(/(?<=\S)\s+\w+:\/\/.*/s, "")),
  };
}

/** What an entry takes from the one that its `crossref` names. The parent's title is that of the book or journal. */
export function inheritedFrom(type: string, { title, subtitle, ...rest }: Fields): Fields {
  if (!title) return rest;
  if (type === "periodical") return { journaltitle: title, ...rest };
  return rest.booktitle ? rest : { booktitle: title, booksubtitle: subtitle ?? "", ...rest };
}

/** An entry's own date, in either spelling, stands before any that it inherits. */
export function withDefaults(own: Fields, defaults: Fields): Fields {
  const { year, month, date, ...undated } = defaults;
  return { ...(own.year || own.date ? undated : defaults), ...own };
}

function titleOf(title: string, subtitle: string): Phrase[] {
  if (!title || !subtitle) return readTex(title);
  return readTex(`{${title}}${/[.?!:]$/.test(plainTex(title)) ? "" : ":"} {${subtitle}}`);
}

function dateOf(year: string, month: string, date: string): string {
  const written = year || date;
  const iso = /\d{4}(?:-\d\d(?!\d)){0,2}/.exec(written)?.[0];
  if (!iso) return written;
  const number = MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1 || Number(month);
  return iso.length === 4 && number >= 1 && number <= 12 ? `${iso}-${String(number).padStart(2, "0")}` : iso;
}

/** Splits at a sticky pattern, wherever it stands outside braces. */
function splitOutsideBraces(tex: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < tex.length; at++) {
    separator.lastIndex = at;
    if (depth === 0 && separator.test(tex)) {
      parts.push(tex.slice(start, at));
      start = separator.lastIndex;
      at = start - 1;
    } else if (tex[at] === "\\")
      at +=
        tex
          .slice(at)
          .match(/^\\(?:[a-z]+ ?|.)/i)?.[0]
          .slice(1).length ?? 0;
    else if (tex[at] === "{") depth++;
    else if (tex[at] === "}") depth--;
  }
  return [...parts, tex.slice(start)].map((part) => part.trim());
}

function namesOf(list: string): Names {
  const written = splitOutsideBraces(list.replace(/\s+/g, " "), / and /iy).filter(Boolean);
  const names = written.filter((name) => name !== "others").map(nameOf);
  return { names: names.filter(({ family }) => family), hasOthers: written.includes("others") };
}

const spaced = (...words: (string | undefined)[]) => plainTex(words.filter(Boolean).join(" "));
const withSuffix = (given = "", suffix = "") => [given, suffix].map(plainTex).filter(Boolean).join(", ");

/** `Given von Family`, `von Family, Given`, `von Family, Jr, Given`, or BibLaTeX's `family=…, given=…`. */
function nameOf(written: string): Name {
  const parts = splitOutsideBraces(written, /,/y);
  if (parts.some((part) => /^(?:family|given) ?=/.test(part))) {
    const { family, given, prefix, suffix, useprefix }: Record<string, string | undefined> = Object.fromEntries(
      parts.map((part) => part.split(/ ?= ?(.*)/, 2)),
    );
    if (!family) return { family: spaced(given), given: "" };
    return useprefix === "false"
      ? { family: spaced(family), given: withSuffix([given, prefix].join(" "), suffix) }
      : { family: spaced(prefix, family), given: withSuffix(given, suffix) };
  }
  const [family, ...others] = parts;
  if (others.length) return { family: spaced(family), given: withSuffix(others.pop(), others[0]) };

  const words = splitOutsideBraces(written, /[ ~]+/y);
  const particle = words.findIndex((word) => /^\p{Ll}/u.test(plainTex(word)));
  const at = particle < 0 ? words.length - 1 : particle;
  return { family: spaced(...words.slice(at)), given: spaced(...words.slice(0, at)) };
}
