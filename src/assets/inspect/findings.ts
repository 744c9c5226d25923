import type { Finding } from "../asset.js";

/** The formats' names for a field, in our words. Dates and the names of programs are in nearly every file, and left out. */
const FIELDS: [RegExp, string][] = [
  [/^(?:author|creator|initial-creator|artist|album.?artist|performer|composer|ownername|for)$/i, "an author"],
  [/^(?:lastModifiedBy|operator|printed-by)$/i, "an editor's name"],
  [/^(?:company|manager|organization)$/i, "an organisation"],
  [/^(?:title|album)$/i, "a title"],
  [/^(?:subject|description|synopsis)$/i, "a description"],
  [/^keywords?$/i, "keywords"],
  [/^(?:comments?|usercomment|doccomm)$/i, "a comment"],
  [/^(?:copyright|rights)$/i, "a copyright notice"],
  [/location(?:$|\.ISO6709|-\w+$)|^(?:gpslatitude|city)$/i, "a place"],
  [/^(?:make|model|(?:body)?serialnumber)$|quicktime\.(?:make|model)$/i, "a camera"],
  [/^(?:filePath|lastURL)$/i, "a file's path"],
  [/^(?:metadata_block_picture|coverart)$/i, "a cover picture"],
];

/** A finding, if the field is one that may be private and it is not empty. */
export function field(name: string, value: string): Finding[] {
  const what = FIELDS.find(([pattern]) => pattern.test(name))?.[1];
  const text = value
    .slice(0, 1000)
    .replace(/[\s\p{C}]+/gu, " ")
    .trim();
  return what && text ? [[what, text.length > 40 ? `${[...text].slice(0, 40).join("")}…` : text]] : [];
}

/** Each kind of finding once, with the first value that it has. */
export function describeFindings(findings: Finding[]): string {
  const first = findings.filter(([what], index) => findings.findIndex(([other]) => other === what) === index);
  return first.map(([what, value]) => (value ? `${what} ("${value}")` : what)).join(", ");
}
