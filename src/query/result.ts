/** A value as a page shows it. Every string is text, never markup. */
export type Shown =
  | { kind: "empty" }
  /** `order` is there for numbers, dates and durations, so that a reader can sort a column. */
  | { kind: "text"; text: string; order?: number }
  | { kind: "check"; checked: boolean }
  | ShownLink
  | { kind: "url"; url: string; text: string; image: boolean }
  /** Text with links in it, to be shown on one line. */
  | { kind: "parts"; parts: Shown[] }
  | { kind: "list"; items: Shown[] }
  | { kind: "object"; entries: { key: string; value: Shown }[] }
  | ShownItem;

export interface ShownLink {
  kind: "link";
  /** Null where the target is no public note. */
  note: string | null;
  text: string;
  target: string;
  subpath: string;
  embed: boolean;
  /** The note that the link was written in. */
  from: string;
}

export interface ShownItem {
  kind: "item";
  note: string;
  /** Its place among the note's items. */
  index: number;
  status: string | null;
  text: Shown;
  children: ShownItem[];
}

export interface ShownRow {
  cells: Shown[];
  /** A card's cover. */
  image?: Shown;
}

export interface ShownGroup {
  /** Null for the one group of a view that has no headings. */
  key: Shown | null;
  rows: ShownRow[];
  summaries: { column: number; name: string; value: Shown }[];
}

export interface TaskGroup {
  key: Shown | null;
  tasks: ShownItem[];
  groups: TaskGroup[];
}

export type Cause = "syntax" | "evaluation" | "limit" | "clock" | "file-time" | "file-size" | "script" | "unsupported";

export type Result =
  | { kind: "table" | "list" | "cards"; headers: string[]; groups: ShownGroup[] }
  | { kind: "tasks"; groups: TaskGroup[] }
  | { kind: "value"; value: Shown }
  /** `line` counts from 1, within the query's text. */
  | { kind: "refusal"; cause: Cause; message: string; line: number };

export interface Answer {
  result: Result;
  /** The keys that the query read as empty, because `properties` does not name them. */
  withheldKeys: string[];
  /** Whether it asked for a folder or path that was not given. */
  withheldFolders: boolean;
  /** Where the result departs from what the editor shows. */
  advice: string[];
}

/** The links in a result, or in any part of one. */
export function linksIn(part: object, found: ShownLink[] = []): ShownLink[] {
  if ("kind" in part && part.kind === "link") found.push(part as ShownLink);
  else for (const inner of Object.values(part)) if (inner && typeof inner === "object") linksIn(inner, found);
  return found;
}
