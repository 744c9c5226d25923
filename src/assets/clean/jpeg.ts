import type { CleanImage } from "../asset.js";
import { asShown, orientationOnly, readOrientation } from "../exif.js";

const [START_OF_SCAN, END_OF_IMAGE, COMMENT, APP0, APP1, APP2, APP14] = [0xda, 0xd9, 0xfe, 0xe0, 0xe1, 0xe2, 0xee];

/** Keeps the picture, its colour profile and its orientation. What follows the picture, often a second one, goes. */
export function cleanJpeg(bytes: Buffer): CleanImage {
  const head: Buffer[] = [bytes.subarray(0, 2)];
  const kept: Buffer[] = [];
  let [width, height, orientation] = [0, 0, 1];
  for (let at = 2; at < bytes.length; ) {
    if (bytes[at] !== 0xff || bytes[at + 1] === 0xff) {
      at++;
      continue;
    }
    const marker = bytes.readUInt8(at + 1);
    if (marker === END_OF_IMAGE) break;
    const segmentEnd = at + 2 + bytes.readUInt16BE(at + 2);
    const end = marker === START_OF_SCAN ? endOfScan(bytes, segmentEnd) : segmentEnd;
    const segment = bytes.subarray(at, end);
    const says = (name: string) => segment.toString("latin1", 4, 4 + name.length) === name;

    if (marker === APP1 && says("Exif")) orientation = readOrientation(segment.subarray(4));
    // The JFIF header, less its thumbnail.
    if (marker === APP0 && says("JFIF\0") && head.length === 1)
      head.push(segmentOf(APP0, segment.subarray(4, 16), Buffer.alloc(2)));
    if (marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker))
      [height, width] = [segment.readUInt16BE(5), segment.readUInt16BE(7)];
    const isMetadata = marker === COMMENT || marker >= APP0;
    if (!isMetadata || (marker === APP2 && says("ICC_PROFILE")) || (marker === APP14 && says("Adobe")))
      kept.push(segment);
    at = end;
  }
  if (!width) throw new Error("no frame");
  if (orientation > 1) head.push(segmentOf(APP1, Buffer.from("Exif\0\0"), orientationOnly(orientation)));
  return {
    bytes: Buffer.concat([...head, ...kept, Buffer.of(0xff, END_OF_IMAGE)]),
    extension: "jpg",
    ...asShown(width, height, orientation),
  };
}

/** In compressed data, 0xff is followed by a zero or a restart marker; anything else starts the next segment. */
function endOfScan(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 2)) {
    const next = bytes[at + 1] ?? 0;
    if (next !== 0 && (next < 0xd0 || next > 0xd7)) return at;
  }
  return bytes.length;
}

function segmentOf(marker: number, ...parts: Buffer[]): Buffer {
  const segment = Buffer.concat([Buffer.of(0xff, marker, 0, 0), ...parts]);
  segment.writeUInt16BE(segment.length - 2, 2);
  return segment;
}
