import type { DialectContext } from "../dialects/dialect.js";
import type { Header } from "../header.js";
import type { Placing } from "../privacy/folders.js";
import type { HiddenRange, Judging } from "../privacy/hiding.js";
import type { Scope } from "../privacy/scope.js";
import type { Place } from "../problems.js";
import type { Preamble } from "../syntax/latex/preamble.js";
import type { Root } from "../syntax/tree.js";
import type { Access } from "./access.js";
import type { Printed } from "./citations/format.js";

/** A work that a page cites, as it is printed. Comments, abstracts, keywords and file paths are left behind. */
export interface CitedWork extends Printed {
  key: string;
  /** The keys that the page cites it by. */
  citedAs: string[];
  /** The options of each of the page's reference lists that takes it. */
  lists: string[];
}

/** All of a page's text that crosses the privacy boundary. */
export interface PublicText {
  /** `html` is HTML under front matter, which is one node. */
  format: "org" | "markdown" | "html";
  /** Its header's values come first. */
  tree: Root;
  /** The title of a page of Markdown, if neither its header nor a heading gives one. */
  name?: string;
  /** What links call the heading that a subtree page is made from. */
  heading?: { name: string; customId: string | undefined } | undefined;
  /** The values of `#+options`, as written. */
  options: Record<string, string>;
  /** The TeX macros that its formulas use, and the kinds of theorem that its blocks are of. */
  preamble?: Omit<Preamble, "files"> | undefined;
  /** The link abbreviations and bibliography entries that the tree uses. */
  abbreviations: [name: string, template: string][];
  citations: CitedWork[];
}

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

export interface ReadNote extends PublicNote {
  text: PublicText;
}

/** A page on its way to hast. Its note is read only if `hash`, which covers its text, is new. */
export interface Selected {
  note: PublicNote;
  hash: string;
  /** Its `PublicText`, as JSON. Once it is taken it is let go of, unless `keep` is set. */
  take(keep?: boolean): string;
}

export type NoteStart = Pick<PublicNote, "file" | "line">;

export interface NoteFile {
  file: string;
  source: string;
}

/** What a reader of any format is given. */
export interface NotesContext extends Judging, DialectContext, Pick<Scope, "leadsToPublic"> {
  access: Access;
  /** Why a note is left out for where it lies, by its path. */
  placings: Map<string, Placing>;
  /** The files that are taken to have the publishing tag. */
  asPublic?: Set<string> | undefined;
  /** Hears of each tag that publishes a page. */
  onSelect?: (where: Partial<Place>, tag: string) => void;
  /** Hears what is hidden of a file that has pages. */
  onHidden?: ((ranges: HiddenRange[]) => void) | undefined;
}

/** One way of writing notes. */
export interface Format {
  /** The file's public pages. */
  pages(file: NoteFile, text: string, context: NotesContext): ReadNote[];
  /** Whether the file as a whole is one of them. */
  isPage(file: NoteFile, text: string, context: NotesContext): boolean;
  /** The whole file less its never-public parts, whatever its tags: for a note that `allow` names. */
  allowed(file: NoteFile, text: string, context: NotesContext): ReadNote | undefined;
  /** The tags that could select the file or a part of it. */
  tags(file: NoteFile, text: string, context: Pick<NotesContext, "config">): string[];
}
