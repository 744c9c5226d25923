import type { MediaKind } from "../document/urls.js";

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
}

/** An image with nothing left in it but the picture. */
export interface CleanImage {
  bytes: Buffer;
  extension: string;
  width?: number;
  height?: number;
  animated?: boolean;
}
