import type { Finding } from "../asset.js";
import { type Source, textAt } from "../source.js";
import { field } from "./findings.js";

/** How Vorbis, Opus, Theora and FLAC each start the packet with their comments. */
const COMMENTS = /^(?:[^ -~]vorbis|OpusTags|\x81theora|....)/s;

export function inspectOgg(source: Source): Finding[] {
  return secondPackets(source).flatMap((packet) => {
    let at = COMMENTS.exec(packet.toString("latin1", 0, 8))?.[0].length ?? 0;
    const next = () => {
      const start = at + 4;
      at = start + packet.readUInt32LE(at);
      return packet.toString("utf8", start, at);
    };
    const findings: Finding[] = [];
    // The name of the program that wrote it, then the number of comments.
    next();
    at += 4;
    for (let left = packet.readUInt32LE(at - 4); left > 0; left--) {
      const [name = "", value = ""] = next().split(/=(.*)/s);
      findings.push(...field(name, value));
    }
    return findings;
  });
}

/** The second packet of each stream. A page holds segments of one stream, and one under 255 bytes ends a packet. */
function secondPackets(source: Source): Buffer[] {
  const streams = new Map<number, { packet: number; parts: Buffer[] }>();
  for (let at = 0; textAt(source, at, 4) === "OggS"; ) {
    const head = source.read(at, 27);
    const lengths = source.read(at + 27, head.readUInt8(26));
    at += 27 + lengths.length;
    // Only a stream's first page has this flag. A skeleton stream is an index, and has no comments.
    if (head.readUInt8(5) & 2 && textAt(source, at, 7) !== "fishead")
      streams.set(head.readUInt32LE(14), { packet: 0, parts: [] });
    const stream = streams.get(head.readUInt32LE(14));
    for (const length of lengths) {
      if (stream?.packet === 1) stream.parts.push(source.read(at, length));
      if (stream && length < 255) stream.packet++;
      at += length;
    }
    if (streams.size && [...streams.values()].every(({ packet }) => packet > 1)) break;
  }
  return [...streams.values()].map(({ parts }) => Buffer.concat(parts));
}
