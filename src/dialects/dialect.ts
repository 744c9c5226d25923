import type { Config } from "../config/index.js";
import type { Header } from "../header.js";
import type { Diagnostic } from "../problems.js";
import type { Extension, Reader } from "../syntax/extension.js";
import type { Field, KeyedField, Marks } from "../syntax/fields.js";
import type { FrontMatter } from "../syntax/front-matter.js";
import type { Outline, Section } from "../syntax/org/outline.js";
import type { Node, Root } from "../syntax/tree.js";

/** A mark that keeps text off the site. */
export interface Hiding {
  as: "private" | "draft";
  /** The mark, in words that follow "not published: ". */
  why: string;
  line: number | undefined;
  /** The author may not expect it, and so is warned. */
  inDoubt?: boolean;
}

/** How far a rule of a folder reaches. */
export interface Reach {
  /** Whether it only ignores notes, so that the publishing tag still publishes them. */
  yieldsToTag?: boolean;
  /** The other files that it keeps at home. With nothing set it keeps none. */
  keepsHome?: "all files" | "all but media" | undefined;
}

/** A rule that leaves out some paths, which are given from its folder. A folder's path ends in a slash. */
export interface Omission extends Reach {
  covers(path: string): boolean;
  /** In words that follow "not published: ". With none, the file of settings is named. */
  why?: string;
  /** The tool itself may publish what this covers. */
  inDoubt?: boolean;
}

/** A rule that gives front matter to the pages that do not set those keys themselves. */
export interface Inheritance {
  handsDown(path: string): Record<string, unknown>[];
  /** Why the tool itself may hand nothing down. */
  doubt?: string;
}

export type FolderRule = Omission | Inheritance | { filters: Filter[] };

/** Where a file of settings was found. */
export interface SettingsPlace {
  file: string;
  /** The folder that it governs. */
  folder: string;
  config: Pick<Config, "notes" | "dialect">;
  namesIn(folder: string): string[];
  /** Whether a note is a draft or waits for its day, by its own front matter or by what it inherits. */
  isHeldBack(file: string): boolean;
}

/** A file of a tool's own settings, which governs what lies beside and below it. Its reach is that of its rules. */
export interface FolderSettings extends Reach {
  /** The way to it, from the folder that it governs. */
  under?: string;
  name: string | RegExp;
  /** It counts only in the notes folder, and not above. */
  onlyInNotes?: boolean;
  /** Tells it from other programs' files of the same name. */
  recognises?(text: string, place: SettingsPlace): boolean;
  /** If it cannot be read and has these words, it may hide a note that has the publishing tag too. */
  strongWords?: RegExp;
  /** Throws if the text cannot be read. */
  read(text: string, place: SettingsPlace): FolderRule[];
}

/** What the parser took a piece of text for. `html-code` stands between the author's own tags for code. */
export type PieceKind = "prose" | "html" | "formula" | "address" | "indented" | "html-code" | "code";

/** Two marks that hide what stands between them. */
export interface Comment {
  /** In words that follow "it is". */
  name: string;
  open: RegExp;
  close: RegExp;
  /** The closing mark, in words. */
  closer: string;
  /** Whether one may stand inside another of its kind. */
  nests?: boolean;
  /** Where its marks are mere text, as they always are in code. */
  isTextIn?: PieceKind[];
}

/** A pattern of the author's, which the tool replaces in a note before it publishes. */
export interface Filter {
  pattern: RegExp;
  /** The groups of a match that the replacement keeps; 0 is all of it. */
  keeps: number[];
  why: string;
}

/** What a dialect is told of the build. */
export interface DialectContext {
  config: Config;
  problems: Diagnostic[];
  /** The text of a file of the tool's settings, if it is there. The build then notices when it changes. */
  readSettings(path: string): string | undefined;
}

/** What a dialect may change of a page, beside its tree. */
export interface Description {
  readonly file: string;
  readonly source: string;
  /** Whether the page is one subtree of its file. */
  readonly partial: boolean;
  header: Header;
  /** The words of the title that the note gives itself. */
  title: string | undefined;
  /** The title, if it gives none. */
  name: string;
}

/** What a page of Org is made from. */
export interface OrgPage {
  outline: Outline;
  top: Section;
}

/** What a page of Markdown is made from. */
export interface MarkdownPage {
  file: string;
  matter: FrontMatter;
  /** The values of a key, less what hides in them, for a dialect that is going to show them. */
  publicValues(key: string): string[];
}

/** One entry for each pass. `page` still holds private text. */
interface Meanings<Page> {
  /** Read: the rows that it adds to the reader's tables. */
  syntax?: Extension;
  /** Read: the value of a key that `properties` names, where the tool has its own way to write one. */
  property?(key: string, page: Page): Field | undefined;
  /** Read: the keys that the page has in that way, for `properties = ["*"]`. */
  propertyKeys?(page: Page): string[];
  /** Expand: gives a node the children that it stands for. They are expanded in turn, and then pruned. */
  expand?(node: Node, expanding: Expanding, context: DialectContext): void;
  /** Translate: maps the public tree's nodes to those of the format. */
  translate?(tree: Root, page: Page, context: DialectContext): void;
  /** Puts the page's header in our own words. */
  describe?(note: Description, page: Page, context: DialectContext): void;
  /** The export back-ends beside HTML whose text is public. */
  backends?: string[];
}

export interface Expanding {
  file: string;
  /** The readers of the page's own format. */
  reader: Reader;
  /** The nodes that are being expanded around this one, outermost first. */
  above: Node[];
  /** Call it before making so many characters. It fails once the page has had too much. */
  spend(size: number, node: Node): void;
}

export interface OrgMeanings extends Meanings<OrgPage> {
  /** The subtrees that are the file's pages, where the rest of the file is none. */
  posts?(outline: Outline, config: Config): Section[] | undefined;
  /** The tags that a page has beside its own in Org. */
  tags?(page: OrgPage): string[];
  /** Marks that publish a page as a tag would, and are no topics. */
  marks?(page: OrgPage): string[];
  /** The `#+options` that a page has unless it says otherwise. */
  options?: Record<string, string>;
  /** One of our header's keys, where the tool has its own word for it. */
  field?(name: string, page: OrgPage): Field | undefined;
}

export interface MarkdownMeanings extends Meanings<MarkdownPage> {
  /** The front matter's fields, in our own words. */
  frontMatter?(matter: FrontMatter): FrontMatter["fields"];
  /** Whether JSON at the top of a note is front matter like any other. */
  readsJson?: boolean;
  /** Changes the headers of the public pages, of any format, once all are known. */
  arrange?(headers: Header[]): void;
  /** Marks that publish a note as a tag would, and are no topics. */
  marks?(matter: FrontMatter): string[];
}

/** What gives a tool's folder away. */
export interface Signs {
  /** Words at the top of its notes that other tools share. Only `init` goes by them, and only with no other sign. */
  habits?: RegExp;
  files?: string[];
  /** Words at the top of its notes. */
  header: RegExp;
  /** Words anywhere in a note, which few notes have. */
  body?: RegExp;
  /** Whether the tool's own settings show that the notes folder is its. */
  owns?(notes: string): boolean;
  /** The `setting` of a tool that leaves the same signs, and is then the one meant. */
  yieldsTo?: string;
}

/**
 * Another tool. What it keeps private is obeyed in every folder, with no setting. What its words mean, in `org` and
 * `markdown`, counts only where `dialect` names it.
 */
export interface Dialect {
  name: string;
  /** Its value for `dialect`. */
  setting?: string;
  signs?: Signs;
  hides?(marks: Marks): (Hiding | undefined)[];
  /** The front matter that one of its Org keywords, properties or blocks stands for. Every tool's marks count there. */
  frontMatterOf?(field: KeyedField): KeyedField[];
  /** The Org heading whose marks are those of its whole file. */
  speaksForPage?(outline: Outline): Section | undefined;
  /** The keys that hold a note's tags, which hide as ours do. */
  tagKeys?: string[];
  /** The names of the folders that it ignores by convention. */
  ignoredFolders?: string[];
  /** The names of those whose other files are private too. */
  hidingFolders?: string[];
  settings?: FolderSettings[];
  /** The comments of its Markdown. */
  comments?: Comment[];
  /** Those that Org's export hands on to it. */
  orgComments?: Comment[];
  org?: OrgMeanings;
  markdown?: MarkdownMeanings;
}

export const isNo = (value: string) => /^["']?(?:nil|false|no|off|0)["']?$/i.test(value.trim());
export const isYes = (value: string) => /^(?:true|yes)$/i.test(value);
export const isNotNo = (value: string) => value.trim() !== "" && !isNo(value);

/** The first value of `key` that passes `test`, as a mark that hides. */
export function flag(marks: Marks, key: string, test: (value: string) => boolean, as: Hiding["as"]) {
  const field = marks.values(key).find(({ value }) => test(value));
  const value = field?.value.trim() ?? "";
  // A value that is neither yes nor no may not be meant as a mark.
  const inDoubt = !isNo(value) && !/^["']?(?:true|yes|on|t|1|never|link|set)["']?$/i.test(value);
  return field && { as, why: `${key} is ${value}`, line: field.line, inDoubt };
}
