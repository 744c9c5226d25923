import type { Document } from "../document/document.js";
import type { PublicNote } from "../notes/note.js";

export interface Parsed {
  note: PublicNote;
  document: Document;
  /** Changes whenever the document does. */
  hash: string;
}

/** A note with its address. */
export interface Page extends Parsed {
  route: string;
  /** Its earlier addresses, oldest first. */
  pastRoutes: string[];
  /** The address that it was first published under. */
  firstRoute: string;
}

export const isPage = (parsed: Parsed): parsed is Page => "route" in parsed;

/** Whether the page belongs in listings and feeds. */
export const isListed = ({ note, route }: Page) => note.header.type === "note" && route !== "/";
