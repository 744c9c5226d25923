import type { Cleaned } from "../asset.js";
import type { Source } from "../source.js";
import { withoutTags } from "./id3.js";

const [STREAM_INFO, SEEK_TABLE, IS_LAST] = [0, 3, 0x80];

/** Keeps the blocks that a player needs. The seek table counts from the first frame, so it stays right. */
export function cleanFlac(source: Source): Cleaned {
  const { start, end } = withoutTags(source);
  const kept: Buffer[] = [];
  let at = start + 4;
  for (let isLast = false; !isLast; ) {
    const head = source.read(at, 4);
    const [type, length] = [head.readUInt8() & ~IS_LAST, 4 + head.readUIntBE(1, 3)];
    if (type === STREAM_INFO || type === SEEK_TABLE) kept.push(source.read(at, length).fill(type, 0, 1));
    isLast = head.readUInt8() >= IS_LAST;
    at += length;
  }
  const last = kept.at(-1);
  if (!last || at > end) throw new Error("it is cut short");
  last.writeUInt8(last.readUInt8() | IS_LAST);
  return { pieces: [Buffer.from("fLaC"), ...kept, { start: at, end }] };
}
