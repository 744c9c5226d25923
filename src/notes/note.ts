import type { Config } from "../config/index.js";
import type { Header } from "../header.js";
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
