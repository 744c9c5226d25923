import type { Cleaned } from "../asset.js";
import { type Piece, type Range, type Source, totalLength } from "../source.js";
import { bodiesAt, type PlacedBox, placeBoxes, writeBox } from "./boxes.js";
import { chunkOffsets, chunkRanges, cleanBox, isPictureOrSound } from "./mp4-index.js";

const KEPT = new Set(["ftyp", "moov", "mdat", "styp", "sidx", "moof", "mfra"]);

/** MP4, MOV, M4A and 3GP. Only the index, `moov`, is read; the picture and sound in `mdat` are copied as they are. */
export function cleanMp4(source: Source): Cleaned {
  const boxes = placeBoxes(source);
  const moov = boxes.find(({ type }) => type === "moov");
  if (!moov) throw new Error("it is cut short, or has no index");
  const index = source.read(moov.bodyStart, moov.end - moov.bodyStart);
  if (bodiesAt(index, "cmov").length) throw new Error("its index is compressed");
  const rest = source.read(boxes.at(-1)?.end ?? 0, 8);
  if (KEPT.has(rest.toString("latin1", 4))) throw new Error("it is cut short");
  return bodiesAt(index, "mvex").length ? blank(boxes, moov, index) : rebuild(boxes, moov, index);
}

const keptOf = (boxes: PlacedBox[], moov: PlacedBox) =>
  boxes.filter((box) => (box.type === "moov" ? box === moov : KEPT.has(box.type)));

/** Leaves out what is not needed, so that not even its length is published, and tells the index where the samples went. */
function rebuild(boxes: PlacedBox[], moov: PlacedBox, index: Buffer): Cleaned {
  const clean = cleanBox({ type: "moov", body: index }, isPictureOrSound);
  const hidden = bodiesAt(index, "trak")
    .filter((track) => !isPictureOrSound(track))
    .flatMap(chunkRanges)
    .sort((a, b) => a.start - b.start);

  const parts: Piece[][] = [];
  const moves: (Range & { by: number })[] = [];
  let at = 0;
  for (const box of keptOf(boxes, moov)) {
    const part = box === moov ? [clean] : zeroing(box, hidden);
    if (box.type === "mdat") moves.push({ start: box.bodyStart, end: box.end, by: at - box.start });
    parts.push(part);
    at += totalLength(part);
  }
  for (const { offset, set } of bodiesAt(clean, "moov", "trak").flatMap(chunkOffsets)) {
    const move = moves.find(({ start, end }) => start <= offset && offset <= end);
    if (!move) throw new Error("its index points outside its data");
    set(offset + move.by);
  }
  return { pieces: parts.flat() };
}

/** A box, with zeros in place of those of the sorted `ranges` that lie in it. */
function zeroing(box: PlacedBox, ranges: Range[]): Piece[] {
  const pieces: Piece[] = [];
  let at = box.start;
  for (const { start, end } of ranges) {
    if (start < box.bodyStart || start >= box.end) continue;
    if (start < at || end > box.end) throw new Error("its index points outside its data");
    pieces.push({ start: at, end: start }, Buffer.alloc(end - start));
    at = end;
  }
  return [...pieces, { start: at, end: box.end }];
}

/** A file in fragments has offsets all through it. So nothing moves: empty boxes take the place of what goes. */
function blank(boxes: PlacedBox[], moov: PlacedBox, index: Buffer): Cleaned {
  const kept = new Set(keptOf(boxes, moov));
  const pieces = boxes.map((box): Piece => {
    const size = box.end - box.start;
    if (box !== moov) return kept.has(box) ? box : writeBox({ type: "free", body: Buffer.alloc(size - 8) });
    const clean = cleanBox({ type: "moov", body: index }, () => true);
    return padded(clean, size);
  });
  const hasData = !bodiesAt(index, "trak").every(isPictureOrSound);
  return { pieces, holds: hasData ? [["a track of subtitles or timed data, which may give a place"]] : [] };
}

/** A gap too small for a box of its own goes inside the index, where players pass over it. */
function padded(moov: Buffer, size: number): Buffer {
  const gap = size - moov.length;
  if (gap >= 8) return Buffer.concat([moov, writeBox({ type: "free", body: Buffer.alloc(gap - 8) })]);
  return writeBox({ type: "moov", body: Buffer.concat([moov.subarray(8), Buffer.alloc(gap)]) });
}
