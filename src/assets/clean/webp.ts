import type { CleanImage } from "../asset.js";
import { asShown, orientationOnly, readOrientation } from "../exif.js";

const KEPT = new Set(["VP8 ", "VP8L", "VP8X", "ALPH", "ANIM", "ANMF", "ICCP"]);
const [HAS_EXIF, HAS_XMP, IS_ANIMATED] = [0x08, 0x04, 0x02];

export function cleanWebp(bytes: Buffer): CleanImage {
  const chunks: [type: string, data: Buffer][] = [];
  let orientation = 1;
  const size = Math.min(bytes.length, 8 + bytes.readUInt32LE(4));
  for (let at = 12; at + 8 <= size; ) {
    const type = bytes.toString("latin1", at, at + 4);
    const length = bytes.readUInt32LE(at + 4);
    const data = bytes.subarray(at + 8, at + 8 + length);
    if (type === "EXIF") orientation = readOrientation(data);
    if (KEPT.has(type)) chunks.push([type, type === "VP8X" ? Buffer.from(data) : data]);
    at += 8 + length + (length % 2);
  }
  const [type, first] = chunks[0] ?? [];
  if (!first) throw new Error("no picture");
  // Only the extended form of the format can say that it has EXIF data.
  if (type !== "VP8X") orientation = 1;
  else first.writeUInt8((first.readUInt8() & ~(HAS_EXIF | HAS_XMP)) | (orientation > 1 ? HAS_EXIF : 0));
  if (orientation > 1) chunks.push(["EXIF", orientationOnly(orientation)]);

  const body = Buffer.concat([Buffer.from("WEBP"), ...chunks.map(([name, data]) => chunk(name, data))]);
  const animated = type === "VP8X" && (first.readUInt8() & IS_ANIMATED) > 0;
  return { bytes: chunk("RIFF", body), extension: "webp", animated, ...asShown(...sizeIn(type, first), orientation) };
}

function sizeIn(type: string | undefined, data: Buffer): [number, number] {
  if (type === "VP8X") return [data.readUIntLE(4, 3) + 1, data.readUIntLE(7, 3) + 1];
  if (type === "VP8L") return [(data.readUInt32LE(1) & 0x3fff) + 1, ((data.readUInt32LE(1) >> 14) & 0x3fff) + 1];
  return [data.readUInt16LE(6) & 0x3fff, data.readUInt16LE(8) & 0x3fff];
}

function chunk(type: string, data: Buffer): Buffer {
  const head = Buffer.alloc(8, type, "latin1");
  head.writeUInt32LE(data.length, 4);
  return Buffer.concat([head, data, Buffer.alloc(data.length % 2)]);
}
