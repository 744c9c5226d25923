import type { Finding } from "../asset.js";
import type { Source } from "../source.js";
import { field } from "./findings.js";

/** Segment, Info, Tracks, TrackEntry, Tags, Tag and SimpleTag: the elements that are entered, and not passed over. */
const PARENTS = new Set(["18538067", "1549a966", "1654ae6b", "ae", "1254c367", "7373", "67c8"]);
const [TITLE, TRACK_NAME, TAG_NAME, TAG_VALUE, ATTACHMENTS] = ["7ba9", "536e", "45a3", "4487", "1941a469"];

/** WebM and MKV. An element is an id and a size, each as many bytes long as its leading zeros say. */
export function inspectMatroska(source: Source): Finding[] {
  const findings: Finding[] = [];
  let name = "";
  for (let at = 0; at < source.size; ) {
    const head = source.read(at, 16);
    const idLength = widthOf(head.readUInt8());
    const sizeLength = widthOf(head.readUInt8(idLength));
    const id = head.toString("hex", 0, idLength);
    const mask = 2n ** BigInt(7 * sizeLength) - 1n;
    const size = BigInt(`0x${head.toString("hex", idLength, idLength + sizeLength)}`) & mask;
    at += idLength + sizeLength;
    // A live recording leaves sizes unknown, as all ones.
    if (PARENTS.has(id) || size === mask) continue;

    const text = () => source.read(at, Math.min(Number(size), 1000)).toString();
    if (id === TITLE || id === TRACK_NAME) findings.push(...field("title", text()));
    if (id === TAG_NAME) name = text();
    if (id === TAG_VALUE) findings.push(...field(name, text()));
    if (id === ATTACHMENTS) findings.push(["an attached file"]);
    at += Number(size);
  }
  return findings;
}

function widthOf(first: number): number {
  if (!first) throw new Error("no element");
  return Math.clz32(first) - 23;
}
