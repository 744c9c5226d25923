import type { Finding } from "../asset.js";
import { riffChunks } from "../riff.js";
import { type Source, textAt } from "../source.js";
import { field } from "./findings.js";
import { xmpIn } from "./properties.js";

const NAMES: Record<string, string> = {
  IART: "artist",
  INAM: "title",
  ICMT: "comment",
  ISBJ: "subject",
  IKEY: "keywords",
  ICOP: "copyright",
  AUTH: "author",
  NAME: "title",
  ANNO: "comment",
  "(c) ": "copyright",
  bext: "description",
};

/** AVI, AIFF, and the long form of WAV. */
export function inspectChunks(source: Source): Finding[] {
  const bigEndian = textAt(source, 0, 4) === "FORM";
  return riffChunks(source, 12, source.size, bigEndian)
    .flatMap((chunk) =>
      chunk.type === "LIST" && textAt(source, chunk.start, 4) === "INFO"
        ? riffChunks(source, chunk.start + 4, chunk.end)
        : chunk,
    )
    .flatMap(({ type, start, end }): Finding[] => {
      const read = () => source.read(start, Math.min(end - start, 2 ** 20));
      if (type === "_PMX") return xmpIn(read());
      if (/^id3 $/i.test(type)) return [["ID3 tags"]];
      return NAMES[type] ? field(NAMES[type], read().toString()) : [];
    });
}
