import type { CleanImage } from "../asset.js";

const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b];
const [FRAME_CONTROL, APPLICATION] = [0xf9, 0xff];
/** The application blocks that say how often to loop, and the colour profile. */
const KEPT = new Set(["NETSCAPE2.0", "ANIMEXTS1.0", "ICCRGBG1012"]);

/** Keeps the frames, their timing and their looping. Comments, XMP and whatever follows the picture go. */
export function cleanGif(bytes: Buffer): CleanImage {
  let at = 13 + paletteSize(bytes.readUInt8(10));
  const kept = [bytes.subarray(0, at)];
  // Browsers forgive a missing trailer.
  while (at < bytes.length && bytes[at] !== TRAILER) {
    const start = at;
    if (bytes[at] === FRAME) {
      at = endOfData(bytes, at + 11 + paletteSize(bytes.readUInt8(at + 9)));
      kept.push(bytes.subarray(start, at));
    } else if (bytes[at] === EXTENSION) {
      const [label, name] = [bytes[at + 1], bytes.toString("latin1", at + 3, at + 14)];
      at = endOfData(bytes, at + 2);
      if (label === FRAME_CONTROL || (label === APPLICATION && KEPT.has(name))) kept.push(bytes.subarray(start, at));
    } else if (bytes[at] === 0) at++;
    else throw new Error("it has a block of no known kind");
  }
  return {
    bytes: Buffer.concat([...kept, Buffer.of(TRAILER)]),
    extension: "gif",
    width: bytes.readUInt16LE(6),
    height: bytes.readUInt16LE(8),
    animated: true,
  };
}

const paletteSize = (flags: number) => (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0);

/** Data comes in runs, each after its length, up to one of length zero. */
function endOfData(bytes: Buffer, from: number): number {
  let at = from;
  while (bytes.readUInt8(at)) at += 1 + bytes.readUInt8(at);
  return at + 1;
}
