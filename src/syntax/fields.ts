import type { Place } from "../problems.js";

/** A value of a note's header, in whatever syntax: front matter, a keyword, a property, `key::`. */
export interface Field extends Partial<Place> {
  value: string;
  /** Where the value starts in its line, if it stands there letter for letter. */
  valueColumn?: number | undefined;
  /** The value as written, once `value` has lost its hidden parts. */
  written?: string | undefined;
}

export type KeyedField = Field & { key: string };

/** What a note, or one Org heading, says of itself. */
export interface Marks {
  /** The values of a key, which is in lower case. Nested keys are joined by dots. */
  values(key: string): Field[];
  /** A heading's first word, and whether that is a TODO keyword which is not done. */
  state?: { word: string; isOpen: boolean; line: number } | undefined;
}
