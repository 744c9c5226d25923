import { closeSync, openSync, readFileSync, writevSync } from "node:fs";
import { crc32 } from "node:zlib";
import { PROGRAM } from "../package.js";

// The file is a checksum, the index's length, the index as JSON, and then the long texts. A build opens few of those,
// so they stay bytes until they are asked for, and are written back as they were read.

const LONG = 400;
const HEAD = 8;

type Texts = [field: string, bytes: Buffer][];
type Index = [key: string, short: unknown, texts: [field: string, length: number][]][];

/** How each value that was read from a file is stored. */
const stored = new WeakMap<object, [short: object, texts: Texts]>();

/** Throws if the file is missing, damaged or another version's. */
export function readEntries(path: string): [string, unknown][] {
  const bytes = readFileSync(path);
  if (bytes.readUInt32LE(0) !== crc32(bytes.subarray(4), crc32(PROGRAM))) throw new Error("not this program's cache");
  let at = HEAD + bytes.readUInt32LE(4);
  const index: Index = JSON.parse(bytes.toString("utf8", HEAD, at));
  return index.map(([key, short, lengths]) => {
    if (!lengths.length) return [key, short];
    const value = { ...(short as object) };
    const texts: Texts = [];
    for (const [field, length] of lengths) {
      const text = bytes.subarray(at, at + length);
      at += length;
      texts.push([field, text]);
      Object.defineProperty(value, field, { get: () => text.toString(), enumerable: true });
    }
    stored.set(value, [short as object, texts]);
    return [key, value];
  });
}

export function writeEntries(path: string, entries: Iterable<[string, unknown]>): void {
  const index: Index = [];
  const parts: Buffer[] = [];
  for (const [key, value] of entries) {
    const [short, texts] = split(value);
    index.push([key, short, texts.map(([field, bytes]) => [field, bytes.length])]);
    for (const [, bytes] of texts) parts.push(bytes);
  }
  const head = Buffer.alloc(HEAD);
  parts.unshift(Buffer.from(JSON.stringify(index)));
  head.writeUInt32LE(parts[0]?.length ?? 0, 4);
  head.writeUInt32LE(parts.reduce((sum, part) => crc32(part, sum), crc32(head.subarray(4), crc32(PROGRAM))));
  const descriptor = openSync(path, "w");
  try {
    // A short write spoils the checksum, and so costs only time.
    writevSync(descriptor, [head, ...parts]);
  } finally {
    closeSync(descriptor);
  }
}

function split(value: unknown): [unknown, Texts] {
  if (typeof value !== "object" || !value || Array.isArray(value)) return [value, []];
  const known = stored.get(value);
  if (known) return known;
  const short: Record<string, unknown> = {};
  const texts: Texts = [];
  for (const [field, each] of Object.entries(value)) {
    if (typeof each === "string" && each.length > LONG && each.isWellFormed()) texts.push([field, Buffer.from(each)]);
    else short[field] = each;
  }
  return [short, texts];
}
