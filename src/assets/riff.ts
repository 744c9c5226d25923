import type { Range, Source } from "./source.js";

/**
 * The bodies of the chunks between two places in a WAV, AVI or AIFF file. One that claims too much ends at `to`: a
 * program that records into a pipe cannot know the length.
 */
export function riffChunks(source: Source, from: number, to: number, bigEndian = false): (Range & { type: string })[] {
  const chunks = [];
  for (let at = from; at + 8 <= to; ) {
    const head = source.read(at, 8);
    const [type, length] = [head.toString("latin1", 0, 4), bigEndian ? head.readUInt32BE(4) : head.readUInt32LE(4)];
    if (!/^[ -~]{4}$/.test(type)) break;
    chunks.push({ type, start: at + 8, end: Math.min(at + 8 + length, to) });
    at += 8 + length + (length % 2);
  }
  return chunks;
}
