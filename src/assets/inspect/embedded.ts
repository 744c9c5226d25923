import type { Finding } from "../asset.js";
import { type Source, whole } from "../source.js";
import { field } from "./findings.js";
import { xmpIn } from "./properties.js";

const TEXT_TAGS = new Map([
  [0x010d, "title"],
  [0x010e, "description"],
  [0x010f, "make"],
  [0x0110, "model"],
  [0x013b, "artist"],
  [0x8298, "copyright"],
]);
const [GPS_DIRECTORY, LATITUDE] = [0x8825, 2];

export const inspectEmbedded = (source: Source) => embeddedIn(whole(source));

/** EXIF and XMP look the same in every format that has them, so they are found without reading what is around them. */
export function embeddedIn(bytes: Buffer): Finding[] {
  const findings = xmpIn(bytes);
  if (bytes.toString("latin1", 0, 2) === "II" && bytes[2] !== 0x2a) findings.push(...exifIn(bytes));
  for (const mark of ["II*\0", "MM\0*"])
    for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 4))
      findings.push(...exifIn(bytes.subarray(at)));
  return findings;
}

function exifIn(tiff: Buffer): Finding[] {
  const little = tiff.toString("latin1", 0, 2) === "II";
  const number = (at: number, size: number) => (little ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size));
  const entries = (at: number) =>
    Array.from({ length: Math.min(number(at, 2), 200) }, (_, index) => at + 2 + index * 12);
  try {
    return entries(number(4, 4)).flatMap((at): Finding[] => {
      const [tag, type, length] = [number(at, 2), number(at + 2, 2), number(at + 4, 4)];
      if (tag === GPS_DIRECTORY)
        return entries(number(at + 8, 4)).some((entry) => number(entry, 2) === LATITUDE) ? [["a place"]] : [];
      const name = type === 2 && TEXT_TAGS.get(tag);
      const start = length > 4 ? number(at + 8, 4) : at + 8;
      return name ? field(name, tiff.toString("utf8", start, start + Math.min(length, 1000))) : [];
    });
  } catch {
    // Four bytes of a picture that only looked like the start of EXIF data.
    return [];
  }
}
