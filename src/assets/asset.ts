import type { MediaKind } from "../document/urls.js";
import type { Refusal } from "../notes/access.js";
import type { Piece } from "./source.js";

/** Why a file stays at home. `secret` is set where it holds a key or a token. */
export interface Withheld extends Refusal {
  secret?: true;
}

/** A file that may leave the author's machine. */
export interface Asset {
  /** The file's real path. */
  source: string;
  /** Its place on the site. The name holds a hash of the content, so browsers may keep it for ever. */
  route: string;
  kind: MediaKind | "file";
  /** As shown, after any rotation. */
  width?: number;
  height?: number;
  /** Smaller WebP copies of a large photo. */
  variants: { route: string; width: number }[];
  /** What it holds out of sight that could not be removed. */
  holds?: Finding[];
}

/** An image with nothing left in it but the picture. */
export interface CleanImage {
  bytes: Buffer;
  extension: string;
  width?: number;
  height?: number;
  animated?: boolean;
  holds?: Finding[];
}

/** Something that a file holds out of sight, in words for the author, and what it says where that is known. */
export type Finding = [what: string, value?: string];

/** What may be published of a file, and what that still holds. With no `pieces`, the file goes out as it is. */
export interface Cleaned {
  pieces?: Piece[];
  holds?: Finding[];
}
