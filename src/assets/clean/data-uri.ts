import type { Cleaned, Finding } from "../asset.js";
import { chunksOf, type Source, sourceOf } from "../source.js";
import { unescapeXml } from "../xml.js";

export type CleanFile = (source: Source) => Cleaned;

/** Editors break base64 into lines, and may write the breaks as entities or percent escapes. */
const BASE64 = /(data:[^,"'<>]{0,200};\s*base64\s*,)([^"')<,]*)/gi;
const PLAIN = /^(\s*data:(?![^,]*;\s*base64)[^,]*,)(.*)$/is;
const PLAIN_IN_CSS = /(url\(\s*("|'|&quot;|))(data:.*?)(?=\2\s*\))/gis;

/** Cleans the files in the `data:` addresses of an attribute or a style sheet. What they still hold joins `holds`. */
export function cleanDataUris(text: string, cleanFile: CleanFile, holds: Finding[]): string {
  /** Undefined if there is nothing to remove, so that the address stays as it was written. */
  function clean(bytes: Buffer): Buffer | undefined {
    const source = sourceOf(bytes);
    const { pieces, holds: found = [] } = cleanFile(source);
    holds.push(...found);
    const cleaned = pieces && Buffer.concat([...chunksOf(source, pieces)]);
    return cleaned?.equals(bytes) ? undefined : cleaned;
  }
  const cleanPlain = (address: string) =>
    address.replace(PLAIN, (all, head: string, data: string) => {
      const cleaned = clean(percentDecoded(data));
      return cleaned ? head + cleaned.toString("hex").replace(/../g, "%$&") : all;
    });

  if (!/data:/i.test(text)) return text;
  return cleanPlain(text)
    .replace(PLAIN_IN_CSS, (_, before: string, _quote, address: string) => before + cleanPlain(address))
    .replace(BASE64, (all, head: string, written: string) => {
      const data = written.replace(/&(?:quot|apos);.*/s, "");
      const cleaned = clean(Buffer.from(percentDecoded(data).toString("latin1"), "base64"));
      return cleaned ? head + cleaned.toString("base64") + written.slice(data.length) : all;
    });
}

function percentDecoded(text: string): Buffer {
  const bytes = Buffer.from(unescapeXml(text)).toString("latin1");
  return Buffer.from(
    bytes.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
    "latin1",
  );
}
