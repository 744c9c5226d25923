import type { Config } from "../config/index.js";
import type { Diagnostic, Place } from "../problems.js";
import type { Access } from "./access.js";
import type { MarkdownText } from "./markdown/text.js";
import type { OrgText } from "./org/text.js";

/** A line of a note. `file` is set only where the line was included from another file. */
export interface Line {
  text: string;
  line: number;
  file?: string;
}

/** The value of a key that `properties` names, in the syntax of its page's format. */
export interface Property extends Line {
  key: string;
}

/** A moment, and the day that the author wrote for it. */
export interface NoteDate {
  iso: string;
  day: string;
  time: number;
}

/** What a note says about itself, in any format. */
export interface Header {
  id: string | undefined;
  /** Other identifiers that links may use, such as Denote's. */
  otherIds: string[];
  aliases: string[];
  date: NoteDate | undefined;
  /** Topics: the note's tags without the publishing ones. */
  tags: string[];
  description: string | undefined;
  /** The word that stands for the title in the address. */
  slug: string | undefined;
  permalink: string | undefined;
  layout: string | undefined;
  /** A page, unlike a note, has no date and is in no listing or feed. */
  type: "note" | "page";
  author: string | undefined;
  language: string | undefined;
  draft: boolean;
  /** It has a page, to which nothing of the site's own making leads. */
  unlisted?: boolean;
  /** The folder or topic whose page the note introduces. The site's introduction is the note at `/`. */
  introduces?: { folder: string } | { tag: string };
  /** The note's path on the tool's own site, which stands for its file's in an address. */
  path?: string;
  /** Its address, unless `permalink` is set here or in the configuration. */
  address?: string;
  /** Routes that should lead to the note. */
  redirectsFrom?: string[];
  /** The folder that the note is in, like `food/drink`, or `""` at the top. Set only where its name is public. */
  folder?: string;
  /** The keys that `properties` names, spelt as there. Each value is also the document's aside `property:KEY`. */
  properties?: [key: string, text: string][];
  /** Set only if `properties` names `updated`. */
  updated?: NoteDate;
}

export type PublicText = OrgText | MarkdownText;

/** One page. Nothing in it is private but `file` and `source`, which never reach the site. */
export interface PublicNote {
  file: string;
  /** `file`, from the notes folder. */
  source: string;
  line: number;
  /** Whether the page is one subtree of a file that is otherwise private. */
  partial: boolean;
  header: Header;
}

export interface CutNote extends PublicNote {
  text: PublicText;
}

export type OrgNote = PublicNote & { text: OrgText };
export type MarkdownNote = PublicNote & { text: MarkdownText };

/** A page on its way to be parsed. Its text is cut out only if `hash`, which covers it, is new. */
export interface Selected {
  note: PublicNote;
  hash: string;
  /** Once it is taken it is let go of, unless `keep` is set. */
  take(keep?: boolean): Promise<PublicText>;
}

export type NoteStart = Pick<PublicNote, "file" | "line">;

export interface NoteFile {
  file: string;
  source: string;
}

/** Why a note is left out for where it lies. */
export interface Placing {
  why: string;
  /** Whether the note's own publishing tag still publishes it. */
  yieldsToTag: boolean;
  /** The author may not expect it, and so is told. */
  inDoubt?: boolean | undefined;
}

/** What a reader of any format is given. */
export interface NotesContext {
  config: Config;
  access: Access;
  problems: Diagnostic[];
  /** Whether to report every tag that resembles a publishing one, not only those that differ in case. */
  thorough: boolean;
  /** By the path of the note. */
  placings: Map<string, Placing>;
  /** Hears of each tag that publishes a page. */
  onSelect?: (where: Partial<Place>, tag: string) => void;
}

export type DialectContext = { config: Pick<Config, "dialect"> };

/** One way of writing notes. */
export interface Format {
  /** The file's public pages. */
  pages(file: NoteFile, text: string, context: NotesContext): CutNote[] | Promise<CutNote[]>;
  /** The whole file less its never-public parts, whatever its tags: for a note that `allow` names. */
  allowed(file: NoteFile, text: string, context: NotesContext): CutNote | undefined | Promise<CutNote | undefined>;
  /** The tags that could select the file or a part of it. */
  tags(file: NoteFile, text: string, context?: DialectContext): string[] | Promise<string[]>;
}
