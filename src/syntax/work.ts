/** Text with a little markup. That of `math` is TeX. */
export type Phrase =
  | string
  | { tag: "em" | "sub" | "sup" | "cite"; children: Phrase[] }
  | { tag: "a"; url: string; children: Phrase[] }
  | { tag: "math"; children: [string] };

/** A person, or a body, which has only a `family`. Particles such as "van" are a part of that. */
export interface Name {
  family: string;
  given: string;
}

export interface Names {
  names: Name[];
  /** Whether the list ends in "and others". */
  hasOthers: boolean;
}

/** All that may be printed of a work, whatever the format of its bibliography. */
export interface Work {
  authors: Names;
  editors: Names;
  translators: Names;
  /** As `2002`, `2002-05` or `2002-05-17`, or in words such as "in press". */
  date: string;
  title: Phrase[];
  /** The book or the proceedings that it is a part of. */
  book: Phrase[];
  journal: Phrase[];
  /** What kind of thesis or report it is. */
  genre: string;
  edition: string;
  volume: string;
  number: string;
  pages: string;
  publisher: Phrase[];
  doi: string;
  arxiv: string;
  url: string;
}

export const wordsOf = (phrases: Phrase[]): string =>
  phrases.map((phrase) => (typeof phrase === "string" ? phrase : wordsOf(phrase.children))).join("");

/** Any other address, such as `file:` or `zotero:`, is the author's own business. */
export const webAddress = (url: string) => (/^(?:https?|ftp):\/\/\S+$/i.test(url) ? url : "");
