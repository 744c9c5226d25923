import { appendFileSync, copyFileSync, lstatSync, readFileSync, writeFileSync } from "node:fs";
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

export type FileContent = string | Uint8Array | { copyOf: string } | Streamed;

/** Content that may be too large to hold, such as a cleaned video. */
export interface Streamed {
  size: number;
  /** Hands `take` each part in turn. */
  stream(take: (bytes: Buffer) => void): void;
}

export function bytesOf(content: FileContent): Buffer {
  if (typeof content === "string" || content instanceof Uint8Array) return Buffer.from(content);
  if ("copyOf" in content) return readFileSync(content.copyOf);
  const parts: Buffer[] = [];
  content.stream((bytes) => parts.push(bytes));
  return Buffer.concat(parts);
}

export function sizeOf(content: FileContent): number {
  if (typeof content === "string" || content instanceof Uint8Array) return Buffer.byteLength(content);
  return "copyOf" in content ? lstatSync(content.copyOf).size : content.size;
}

export function writeContent(path: string, content: FileContent): void {
  if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(path, content);
  else if ("copyOf" in content) copyFileSync(content.copyOf, path);
  else {
    writeFileSync(path, "");
    content.stream((bytes) => appendFileSync(path, bytes));
  }
}

export function textFile(path: string, text: string): SiteFile {
  return { path, key: () => hashBytes(text), content: () => text };
}
