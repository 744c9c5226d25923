import type { BibEntry } from "../bibliography.js";
import type { Line, Property } from "../note.js";

export interface PublicHeading extends Line {
  level: number;
  todo?: string;
  done?: boolean;
  priority?: string;
  tags: string[];
  id?: string;
  customId?: string;
  aliases: string[];
  unnumbered: boolean;
  /** Where `text`, the heading's title, starts in its line. */
  column: number;
}

/**
 * A heading and the lines up to the next one. Whatever was cut out of the lines is marked by a bare `#`, which ends
 * a paragraph as the original did.
 */
export interface PublicSection {
  heading?: PublicHeading;
  lines: Line[];
  /** The folders to look in for `attachment:` links, the likeliest first. */
  attachments: string[];
}

/** A page of Org with nothing private left in it. */
export interface OrgText {
  format: "org";
  title: string;
  subtitle: string;
  properties?: Property[];
  /** What links call the heading that a subtree page is made from. */
  names: { heading: string; customId: string | undefined } | undefined;
  sections: PublicSection[];
  /** The values of `#+options`, as written. */
  options: Record<string, string>;
  /** The macros, link abbreviations and bibliography entries that the text uses. */
  macros: [name: string, template: string][];
  abbreviations: [name: string, template: string][];
  citations: [key: string, entry: BibEntry][];
}
