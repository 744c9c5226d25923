import type { Finding } from "../asset.js";
import { unescapeXml } from "../xml.js";
import { field } from "./findings.js";

/** An element's first text, which XMP may wrap in a list, or an attribute with a prefix. */
const PROPERTY =
  /<(?:\w+:)?([\w-]+)(?:\s[^<>]*)?(?<!\/)>(?=(?:\s*<rdf:(?:Alt|Seq|Bag|li)\b[^<>]*>)*([^<]*))|\s\w+:(\w+)=["']([^"'<]*)/g;

/** The fields in XMP, or in the XML that office files describe themselves with. */
export function propertiesIn(xml: string): Finding[] {
  // XMP may be written with attributes alone, and then they are inside a tag that the first pattern would pass over.
  return [...xml.replace(/<rdf:Description\b/g, " ").matchAll(PROPERTY)].flatMap(
    ([, element, text, attribute, value]) => field(element ?? attribute ?? "", unescapeXml(text ?? value ?? "")),
  );
}

/** The fields in every XMP packet that stands uncompressed in `bytes`. */
export function xmpIn(bytes: Buffer): Finding[] {
  const findings: Finding[][] = [];
  for (let start = bytes.indexOf("<rdf:RDF"); start >= 0; ) {
    const end = bytes.indexOf("</rdf:RDF>", start);
    if (end < 0) break;
    findings.push(propertiesIn(bytes.toString("utf8", start, end)));
    start = bytes.indexOf("<rdf:RDF", end);
  }
  return findings.flat();
}
