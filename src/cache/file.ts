import { closeSync, openSync, readFileSync, writevSync } from "node:fs";
import { crc32 } from "node:zlib";
import { PROGRAM } from "../package.js";

// The file is a checksum, the index's length, the index as JSON, and then each value: its JSON, and its long texts.
// A run may open few of those, so they stay bytes until they are asked for, and are written back as they were read.

const LONG = 400;
const HEAD = 8;

type Texts = [field: string, bytes: Buffer][];
type Lengths = [field: string, length: number][];
type Index = [key: string, shortLength: number, texts: Lengths][];

/** How each value that was read from a file is stored. */
const stored = new WeakMap<object, [short: Buffer, texts: Texts]>();

/** Each key with a function that opens its value. Throws if the file is missing, damaged or another version's. */
export function readEntries(path: string): [string, () => unknown][] {
  const bytes = readFileSync(path);
  if (bytes.readUInt32LE(0) !== crc32(bytes.subarray(4), crc32(PROGRAM))) throw new Error("not this program's cache");
  let at = HEAD + bytes.readUInt32LE(4);
  const index: Index = JSON.parse(bytes.toString("utf8", HEAD, at));
  return index.map(([key, shortLength, lengths]) => {
    const start = at;
    at += lengths.reduce((sum, [, length]) => sum + length, shortLength);
    let value: unknown;
    return [key, () => (value ??= open(bytes.subarray(start), shortLength, lengths))];
  });
}

function open(bytes: Buffer, shortLength: number, lengths: Lengths): unknown {
  const short = bytes.subarray(0, shortLength);
  const value = JSON.parse(short.toString());
  if (!lengths.length) return value;
  const texts: Texts = [];
  let at = shortLength;
  for (const [field, length] of lengths) {
    const text = bytes.subarray(at, at + length);
    at += length;
    texts.push([field, text]);
    Object.defineProperty(value, field, { get: () => text.toString(), enumerable: true });
  }
  stored.set(value, [short, texts]);
  return value;
}

export function writeEntries(path: string, entries: Iterable<[string, unknown]>): void {
  const index: Index = [];
  const parts: Buffer[] = [];
  for (const [key, value] of entries) {
    const [short, texts] = split(value);
    index.push([key, short.length, texts.map(([field, bytes]) => [field, bytes.length])]);
    parts.push(short);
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

const asJson = (value: unknown) => Buffer.from(JSON.stringify(value) ?? "null");

function split(value: unknown): [Buffer, Texts] {
  if (typeof value !== "object" || !value || Array.isArray(value)) return [asJson(value), []];
  const known = stored.get(value);
  if (known) return known;
  const short: Record<string, unknown> = {};
  const texts: Texts = [];
  for (const [field, each] of Object.entries(value)) {
    if (typeof each === "string" && each.length > LONG && each.isWellFormed()) texts.push([field, Buffer.from(each)]);
    else short[field] = each;
  }
  return [asJson(short), texts];
}
