import type { Range, Source } from "../source.js";

/** MP4 and QuickTime files are made of boxes, each a size, a type and a body that may hold more boxes. */
export interface Box {
  type: string;
  body: Buffer;
}

export interface PlacedBox extends Range {
  type: string;
  bodyStart: number;
}

/** The boxes of `source`, up to the first that does not fit in it. */
export function placeBoxes(source: Source): PlacedBox[] {
  const boxes: PlacedBox[] = [];
  for (let start = 0; start + 8 <= source.size; ) {
    const head = source.read(start, 16);
    // A size of 1 means that a longer one follows, and 0 that the box runs to the end.
    const isLong = head.readUInt32BE() === 1;
    const size = isLong ? Number(head.readBigUInt64BE(8)) : head.readUInt32BE() || source.size - start;
    const [bodyStart, end] = [start + (isLong ? 16 : 8), start + size];
    if (end < bodyStart || end > source.size) break;
    boxes.push({ type: head.toString("latin1", 4, 8), start, bodyStart, end });
    start = end;
  }
  return boxes;
}

/** The boxes in a body, as views of its bytes. */
export function boxesIn(bytes: Buffer): Box[] {
  const placed = placeBoxes({ size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) });
  // QuickTime may end a list with four zeros.
  if (bytes.length - (placed.at(-1)?.end ?? 0) >= 8) throw new Error("its index is cut short");
  return placed.map(({ type, bodyStart, end }) => ({ type, body: bytes.subarray(bodyStart, end) }));
}

/** The bodies of all the boxes at a path of types. */
export function bodiesAt(bytes: Buffer, ...[type, ...rest]: string[]): Buffer[] {
  if (!type) return [bytes];
  return boxesIn(bytes).flatMap((box) => (box.type === type ? bodiesAt(box.body, ...rest) : []));
}

export function writeBox({ type, body }: Box): Buffer {
  const head = Buffer.alloc(8, type, "latin1");
  head.writeUInt32BE(8 + body.length);
  return Buffer.concat([head, body]);
}
