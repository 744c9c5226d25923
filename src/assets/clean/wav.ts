import type { Cleaned } from "../asset.js";
import { riffChunks } from "../riff.js";
import { type Piece, type Source, totalLength } from "../source.js";

/** The format, the sound, and where a sampler loops it. */
const KEPT = new Set(["fmt ", "fact", "data", "smpl"]);

export function cleanWav(source: Source): Cleaned {
  const chunks = riffChunks(source, 12, source.size).filter(({ type }) => KEPT.has(type));
  if (!chunks.some(({ type }) => type === "data")) throw new Error("it has no sound");
  const pieces = chunks.flatMap(({ start, end }): Piece[] => [
    { start: start - 8, end },
    Buffer.alloc(end < source.size ? (end - start) % 2 : 0),
  ]);
  const head = source.read(0, 12);
  head.writeUInt32LE(4 + totalLength(pieces), 4);
  return { pieces: [head, ...pieces] };
}
