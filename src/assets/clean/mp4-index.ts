import type { Range } from "../source.js";
import { type Box, bodiesAt, boxesIn, writeBox } from "./boxes.js";

/** What a player needs of each box that holds others. All else goes: `udta`, `meta`, `uuid`, and makers' own boxes. */
const KEPT = new Map(
  Object.entries({
    moov: "mvhd trak mvex",
    mvex: "mehd trex",
    trak: "tkhd tapt edts mdia",
    mdia: "mdhd elng hdlr minf",
    minf: "vmhd smhd nmhd sthd gmhd hdlr dinf stbl",
    stbl: "stsd stts ctts cslg stss stps stsh sdtp stsc stsz stz2 stco co64 sgpd sbgp subs saiz saio senc",
  }).map(([type, children]) => [type, children.split(" ")]),
);

const TABLES = ["mdia", "minf", "stbl"];

/** Any other track is data by the second: places, motion, faces, chapters, or the subtitles in which drones log a flight. */
export const isPictureOrSound = (track: Buffer) =>
  bodiesAt(track, "mdia", "hdlr").some((handler) => /vide|soun|auxv/.test(handler.toString("latin1", 8, 12)));

/** Writes a box of the index anew, with only the tracks that `keeps` chooses. */
export function cleanBox({ type, body }: Box, keeps: (track: Buffer) => boolean): Buffer {
  const kept = KEPT.get(type);
  if (!kept) return writeBox({ type, body: cleanLeaf(type, body) });
  const children = boxesIn(body).filter((box) => kept.includes(box.type) && (box.type !== "trak" || keeps(box.body)));
  return writeBox({ type, body: Buffer.concat(children.map((box) => cleanBox(box, keeps))) });
}

function cleanLeaf(type: string, body: Buffer): Buffer {
  // These start with the times of recording and of the last change, which are longer in version 1.
  if (["mvhd", "tkhd", "mdhd"].includes(type)) return Buffer.from(body).fill(0, 4, body[0] ? 20 : 12);
  // A handler ends in a name of free text.
  if (type === "hdlr" && body.length > 24) return Buffer.concat([body.subarray(0, 24), Buffer.of(0)]);
  return body;
}

/** Where in the file each chunk of a track's samples starts, and a way to change that. */
export function chunkOffsets(track: Buffer): { offset: number; set(offset: number): void }[] {
  const read = (type: string, width: number) =>
    bodiesAt(track, ...TABLES, type).flatMap((table) =>
      entriesOf(table, width).map((entry) => ({
        // Six bytes count 256 TB.
        offset: width === 4 ? entry.readUInt32BE() : entry.readUIntBE(2, 6),
        set: (offset: number) => void (width === 4 ? entry.writeUInt32BE(offset) : entry.writeUIntBE(offset, 2, 6)),
      })),
    );
  return [...read("stco", 4), ...read("co64", 8)];
}

/** The parts of the file that hold a track's samples. */
export function chunkRanges(track: Buffer): Range[] {
  const chunks = chunkOffsets(track);
  if (!chunks.length) return [];
  const [[counts], [sizes]] = [bodiesAt(track, ...TABLES, "stsc"), bodiesAt(track, ...TABLES, "stsz")];
  if (!counts || !sizes) throw new Error("a track does not say where its data is");
  // Each run gives its first chunk, from 1, and the number of samples in each of its chunks.
  const runs = entriesOf(counts, 12);
  const sameSize = sizes.readUInt32BE(4);
  let [run, sample] = [0, 0];
  return chunks.map(({ offset }, index) => {
    while ((runs[run + 1]?.readUInt32BE() ?? Infinity) <= index + 1) run++;
    const count = runs[run]?.readUInt32BE(4) ?? 0;
    let length = sameSize * count;
    if (!sameSize)
      for (const last = sample + count; sample < last; sample++) length += sizes.readUInt32BE(12 + 4 * sample);
    return { start: offset, end: offset + length };
  });
}

function entriesOf(table: Buffer, width: number): Buffer[] {
  const length = table.readUInt32BE(4);
  if (8 + length * width > table.length) throw new Error("its index is cut short");
  return Array.from({ length }, (_, index) => table.subarray(8 + index * width, 8 + (index + 1) * width));
}
