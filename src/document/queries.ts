// What a document holds for the sake of queries: its own, and the facts that any may read of it.
import type { Place } from "../problems.js";
import type { Request } from "../query/request.js";

/** A base that a note embeds. `paths` are tried first, and then `name` anywhere among the notes. */
export interface EmbeddedBase {
  paths: string[];
  name: string | undefined;
  view: string | undefined;
  written: string;
}

/** The place of a block is that of its opening line. */
export type FoundQuery = Place &
  (
    | { form: "block"; request: Request }
    /** A span that is not sure stays code if it cannot be run. */
    | { form: "span"; request: Request; isSure: boolean }
    | { form: "file"; base: EmbeddedBase }
  );

/** One of the document's references, with the words that the page has for it. */
export interface PhraseLink {
  reference: number;
  words: string;
}

export type Phrase = (string | PhraseLink)[];

export interface TextItem {
  text: Phrase;
  status?: string | undefined;
  parent?: number | undefined;
  section?: string | undefined;
  blockId?: string | undefined;
}

export interface TextFacts {
  properties: [key: string, value: Phrase][];
  /** The lines outside lists that may hold an inline field. */
  lines: Phrase[];
  items: TextItem[];
  links: PhraseLink[];
}
