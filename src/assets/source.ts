import { closeSync, fstatSync, openSync, readSync } from "node:fs";

/** A file that is read in parts, since a video may be larger than the memory. */
export interface Source {
  size: number;
  /** Fewer bytes than `length` where the file ends. */
  read(at: number, length: number): Buffer;
}

export interface Range {
  start: number;
  end: number;
}

/** A part of a cleaned file: new bytes, or a range of the original. */
export type Piece = Buffer | Range;

export const lengthOf = (piece: Piece) => (Buffer.isBuffer(piece) ? piece.length : piece.end - piece.start);
export const totalLength = (pieces: Piece[]) => pieces.reduce((sum, piece) => sum + lengthOf(piece), 0);
export const textAt = (source: Source, at: number, length: number) => source.read(at, length).toString("latin1");
export const whole = (source: Source) => source.read(0, source.size);

export const sourceOf = (bytes: Buffer): Source => ({
  size: bytes.length,
  read: (at, length) => Buffer.from(bytes.subarray(at, at + length)),
});

export function withSource<T>(path: string, use: (source: Source) => T): T {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const read = (at: number, length: number) => {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - at)));
      return bytes.subarray(0, bytes.length && readSync(descriptor, bytes, 0, bytes.length, at));
    };
    return use({ size, read });
  } finally {
    closeSync(descriptor);
  }
}

const CHUNK = 2 ** 20;

/** The bytes that `pieces` stand for, a little at a time. */
export function* chunksOf(source: Source, pieces: Piece[]): Generator<Buffer> {
  for (const piece of pieces) {
    if (Buffer.isBuffer(piece)) yield piece;
    else for (let at = piece.start; at < piece.end; at += CHUNK) yield source.read(at, Math.min(CHUNK, piece.end - at));
  }
}
