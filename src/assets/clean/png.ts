import { crc32 } from "node:zlib";
import type { CleanImage } from "../asset.js";
import { asShown, orientationOnly, readOrientation } from "../exif.js";

/** The chunks that decide what the picture looks like, animation and colour included. */
const KEPT = new Set("IHDR PLTE IDAT tRNS gAMA cHRM sRGB iCCP cICP mDCV cLLI sBIT bKGD pHYs acTL fcTL fdAT".split(" "));

const END = chunk("IEND", Buffer.alloc(0));

/** Overwrites `bytes`: screenshots are most of a site's weight, and fresh memory costs more than the work. */
export function cleanPng(bytes: Buffer): CleanImage {
  if (bytes.toString("latin1", 12, 16) !== "IHDR") throw new Error("no header");
  const kept: Buffer[] = [];
  let [orientation, animated] = [1, false];
  for (let at = 8; at + 12 <= bytes.length; ) {
    const end = at + 12 + bytes.readUInt32BE(at);
    const type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "IEND") break;
    if (type === "eXIf") orientation = readOrientation(bytes.subarray(at + 8, end - 4));
    if (KEPT.has(type) && end <= bytes.length) kept.push(bytes.subarray(at, end));
    animated ||= type === "acTL";
    at = end;
  }
  if (orientation > 1) kept.splice(1, 0, chunk("eXIf", orientationOnly(orientation)));
  const parts = [bytes.subarray(0, 8), ...kept, END];
  const fits = orientation === 1 && parts.reduce((sum, { length }) => sum + length, 0) <= bytes.length;
  const clean = fits
    ? bytes.subarray(
        0,
        parts.reduce((at, part) => at + part.copy(bytes, at), 0),
      )
    : Buffer.concat(parts);
  return {
    bytes: clean,
    extension: "png",
    animated,
    ...asShown(bytes.readUInt32BE(16), bytes.readUInt32BE(20), orientation),
  };
}

function chunk(type: string, data: Buffer): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}
