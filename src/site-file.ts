import { hashBytes } from "./hash.js";

/** A file of the site, not yet made. */
export interface SiteFile {
  /** From the output folder, with forward slashes. */
  path: string;
  /** Changes whenever the content would. It is asked again after `content`, which may have learned what it needs. */
  key(): string;
  content(): FileContent | Promise<FileContent>;
  /** Making it takes long and finds no mistake of the author's, so `check` leaves it unmade. */
  costly?: boolean;
}

export type FileContent = string | Uint8Array | { copyOf: string };

export function textFile(path: string, text: string): SiteFile {
  return { path, key: () => hashBytes(text), content: () => text };
}
