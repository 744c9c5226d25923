import type { ElementContent } from "hast";
import { h } from "hastscript";
import { squeeze, text } from "../document/tree.js";
import { isSafeUrl } from "../document/urls.js";
import type { BibEntry } from "../notes/note.js";
import type { Context } from "./context.js";

/** A cited work: how the text names it, and its entry in the reference list. */
export interface Work {
  authors: string;
  year: string;
  entry: ElementContent[];
}

const ACCENTS: Record<string, string> = {
  ...{ "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", u: "\u0306", ".": "\u0307" },
  ...{ '"': "\u0308", r: "\u030a", H: "\u030b", v: "\u030c", d: "\u0323", c: "\u0327", k: "\u0328" },
};
const COMMANDS: Record<string, string> = {
  ...{ ss: "ß", o: "ø", O: "Ø", l: "ł", L: "Ł", aa: "å", AA: "Å", ae: "æ", AE: "Æ", oe: "œ", OE: "Œ", i: "ı" },
  ...{
    TeX: "TeX",
    LaTeX: "LaTeX",
    textendash: "–",
    textemdash: "—",
    ldots: "…",
    textquoteright: "’",
    textquotesingle: "'",
  },
};

const worksByPage = new WeakMap<Context, Map<string, Work>>();

export function worksOf(context: Context): Map<string, Work> {
  const known = worksByPage.get(context);
  if (known) return known;
  const named = context.text.citations.map(([key, fields]) => {
    const people = peopleOf(fields.author ?? fields.editor ?? "");
    const year = /\d{4}/.exec(fields.year ?? fields.date ?? "")?.[0] ?? "n.d.";
    return {
      key,
      fields,
      people,
      year,
      authors: shortNames(people.map(({ family }) => family)) || fromTex(fields.title ?? key),
    };
  });
  const works = new Map<string, Work>();
  for (const work of named) {
    // Works that would be cited alike become 2020a and 2020b.
    const alike = named.filter(({ authors, year }) => authors === work.authors && year === work.year);
    const year = work.year + (alike.length > 1 ? (alike.indexOf(work) + 10).toString(36) : "");
    const names = work.people.map(({ family, given }) => (given ? `${family}, ${given}` : family));
    works.set(work.key, { authors: work.authors, year, entry: entryOf(names, year, work.fields) });
  }
  worksByPage.set(context, works);
  return works;
}

function shortNames(families: string[]): string {
  return families.length > 2 || families[1] === "others" ? `${families[0]} et al.` : families.join(" & ");
}

function entryOf(names: string[], year: string, fields: BibEntry): ElementContent[] {
  const field = (...keys: string[]) => fromTex(keys.map((key) => fields[key]).find(Boolean) ?? "");
  const listed = names.slice(0, 10).filter((name) => name !== "others");
  const people = listed.join("; ") + (listed.length < names.length ? " et al." : "");
  const venue = field(
    "journal",
    "journaltitle",
    "booktitle",
    "publisher",
    "school",
    "institution",
    "organization",
    "howpublished",
  );
  const issue = field("volume") + (fields.number ? `(${field("number")})` : "");
  const source = [venue, issue, field("pages")].filter(Boolean).join(", ");
  const doi = fields.doi?.replace(/^https?:\/\/(?:dx\.)?doi\.org\//, "");
  const url = (doi ? `https://doi.org/${doi}` : (fields.url ?? "")).replace(/[\\{}\s]/g, "");
  return [
    text(`${people} (${year}). `.trimStart()),
    h("cite", isSafeUrl(url) ? h("a", { href: url }, field("title") || url) : field("title")),
    text(`${/[.?!]$/.test(field("title")) ? "" : "."}${source && ` ${source}.`}`),
  ];
}

/** BibTeX's name lists: `Family, Given` or `Given von Family`, joined by `and`; braces keep words together. */
function peopleOf(list: string): { family: string; given: string }[] {
  let depth = 0;
  const guarded = squeeze(list).replace(/[{} ,]/g, (character) => {
    depth += character === "{" ? 1 : character === "}" ? -1 : 0;
    return depth > 0 && character === " " ? "\u00a0" : depth > 0 && character === "," ? "\u201a" : character;
  });
  const plain = (words: string) => fromTex(words.replaceAll("\u00a0", " ").replaceAll("\u201a", ","));
  return guarded
    .split(/ and /i)
    .filter(Boolean)
    .map((name) => {
      const [family = "", ...given] = name.split(",");
      if (given.length) return { family: plain(family), given: plain(given.at(-1) ?? "") };
      const words = name.split(" ");
      const particle = words.findIndex((word) => /^\p{Ll}/u.test(word));
      const at = particle < 0 ? words.length - 1 : particle;
      return { family: plain(words.slice(at).join(" ")), given: plain(words.slice(0, at).join(" ")) };
    });
}

function fromTex(tex: string): string {
  const plain = tex
    .replace(
      /\\(?:([`'^~=."])|([urHvdck])(?![a-zA-Z]))\s*\{?\\?([a-zA-Z])\}?/g,
      (_, sign, letter, base) => base + ACCENTS[sign ?? letter],
    )
    .replace(/\\([a-zA-Z]+)\s*|\\(.)|[{}$]|~/g, (all, command, escaped) =>
      all === "~" ? " " : (escaped ?? (Object.hasOwn(COMMANDS, command) ? COMMANDS[command] : "")),
    )
    .replace(/---?|``|''/g, (sign) => ({ "---": "—", "--": "–", "``": "“" })[sign] ?? "”");
  return squeeze(plain).normalize("NFC");
}
