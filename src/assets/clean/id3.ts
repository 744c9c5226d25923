import { type Range, type Source, textAt } from "../source.js";

/** What lies between the tags that programs put before and after any sound file: ID3, APE and Lyrics3. */
export function withoutTags(source: Source): Range {
  let [start, end] = [0, source.size];
  while (textAt(source, start, 3) === "ID3") start += id3Length(source.read(start, 10));
  for (let length = lastTagLength(source, end); length; length = lastTagLength(source, end)) end -= length;
  if (start > end) throw new Error("a tag is longer than the file");
  return { start, end };
}

/** From a header or a footer. The size has seven bits to a byte, and counts neither. */
function id3Length(head: Buffer): number {
  const size = [6, 7, 8, 9].reduce((sum, at) => sum * 128 + (head.readUInt8(at) & 0x7f), 0);
  return size + (head.readUInt8(5) & 0x10 ? 20 : 10);
}

function lastTagLength(source: Source, end: number): number {
  const says = (back: number, text: string) => end >= back && textAt(source, end - back, text.length) === text;
  if (says(32, "APETAGEX")) {
    const footer = source.read(end - 32, 32);
    return Math.max(32, footer.readUInt32LE(12)) + (footer.readUInt8(23) & 0x80 ? 32 : 0);
  }
  if (says(10, "3DI")) return id3Length(source.read(end - 10, 10));
  if (says(9, "LYRICS200") && end >= 15) return 15 + Math.abs(Number(textAt(source, end - 15, 6)) || 0);
  if (says(128, "TAG")) return says(355, "TAG+") ? 355 : 128;
  return 0;
}
