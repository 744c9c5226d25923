// These stand apart so that the package's declarations need no types but their own: not even Node's.
import type { Root } from "hast";
import type { PluggableList } from "unified";
import type { Diagnostic } from "./problems.js";

export interface PageReport {
  /** The note's file, from the notes folder. */
  source: string;
  /** From the host's root. */
  url: string;
  /** From the output folder. */
  file: string;
  title: string;
  id: string | null;
  /** ISO 8601. */
  date: string | null;
  tags: string[];
}

export interface AssetReport {
  source: string;
  file: string;
}

/** What a build made public. It failed, and changed nothing, if any diagnostic is an error. */
export interface Report {
  pages: PageReport[];
  assets: AssetReport[];
  diagnostics: Diagnostic[];
}

/** A stretch of a note that is on no page. Lines and characters count from 1, and both ends are included. */
export interface HiddenReport {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  why: string;
}

/** What `check FILE --json` says of one file. */
export interface NoteReport {
  source: string;
  /** Whether any of it is on a page. */
  public: boolean;
  /** Whether its pages are subtrees of a file that is otherwise private. */
  partial: boolean;
  draft: boolean;
  why: string;
  /** The address of each of its pages, and the line on which that starts. */
  urls: string[];
  lines: number[];
  text: string;
  hidden: HiddenReport[];
}

/** A private note, and how many links lead to it from public ones. */
export interface WantedReport {
  source: string;
  title: string;
  links: number;
}

/** The settings that an editor needs to know. The paths are absolute. */
export interface SiteReport {
  folder: string;
  notes: string;
  /** Null if no `url` is set. */
  origin: string | null;
  tags: string[];
  plugins: string[];
}

export interface CheckReport extends Report {
  site?: SiteReport;
  notes?: NoteReport[];
  wanted?: WantedReport[];
}

export interface PageData extends PageReport {
  summary: string;
  type: "note" | "page";
  /** The note's body, with links resolved, and math and code typeset. */
  hast: Root;
  /** `hast`, as HTML. */
  html: string;
}

export interface Pages extends Report {
  pages: PageData[];
}

/** What users add to a build. Each sees public text only. */
export interface Plugins {
  /** They run on each page's body once its links are resolved, before math and code are typeset. */
  rehypePlugins?: PluggableList;
  /** For `[[TYPE:PATH]]`: a URL, or an address on the site that starts with `/`, or nothing for plain text. */
  linkTypes?: Record<string, (path: string) => string | { url: string; text?: string } | undefined>;
  // biome-ignore lint/suspicious/noExplicitAny: a template may pass a filter anything.
  filters?: Record<string, (value: any, ...rest: any[]) => unknown>;
}
