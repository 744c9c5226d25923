import { inflateSync } from "node:zlib";
import { zlibSync } from "fflate";

// A WOFF file is an OpenType font whose tables are compressed one by one. Each has a head, a list of tables, and then
// the tables, padded to four bytes.

const padded = (bytes: Buffer) => Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
const sizeOf = (parts: Buffer[]) => parts.reduce((sum, part) => sum + part.length, 0);

export function fromWoff(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12);
  const head = Buffer.alloc(12 + 16 * count);
  woff.copy(head, 0, 4, 8);
  head.writeUInt16BE(count, 4);
  const parts: Buffer[] = [head];
  for (let index = 0; index < count; index++) {
    const [tag, start, stored, length, checksum] = numbersAt(woff, 44 + 20 * index, 5);
    const bytes = woff.subarray(start, start + stored);
    writeNumbers(head, 12 + 16 * index, [tag, checksum, sizeOf(parts), length]);
    parts.push(padded(stored < length ? inflateSync(bytes) : bytes));
  }
  return Buffer.concat(parts);
}

export function toWoff(font: Buffer): Buffer {
  const count = font.readUInt16BE(4);
  const head = Buffer.alloc(44 + 20 * count);
  const parts: Buffer[] = [head];
  let unpacked = 12 + 16 * count;
  for (let index = 0; index < count; index++) {
    const [tag, checksum, start, length] = numbersAt(font, 12 + 16 * index, 4);
    const bytes = font.subarray(start, start + length);
    // Node's own zlib packs differently from one build of Node to the next.
    const packed = Buffer.from(zlibSync(bytes));
    const stored = packed.length < length ? packed : bytes;
    writeNumbers(head, 44 + 20 * index, [tag, sizeOf(parts), stored.length, length, checksum]);
    parts.push(padded(stored));
    unpacked += padded(bytes).length;
  }
  head.write("wOFF");
  writeNumbers(head, 4, [font.readUInt32BE(0), sizeOf(parts), count << 16, unpacked]);
  return Buffer.concat(parts);
}

const numbersAt = (bytes: Buffer, start: number, count: number) =>
  Array.from({ length: count }, (_, at) => bytes.readUInt32BE(start + 4 * at)) as [
    number,
    number,
    number,
    number,
    number,
  ];

function writeNumbers(bytes: Buffer, start: number, numbers: number[]): void {
  for (const [at, number] of numbers.entries()) bytes.writeUInt32BE(number, start + 4 * at);
}
