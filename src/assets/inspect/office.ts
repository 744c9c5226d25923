import { inflateRawSync } from "node:zlib";
import type { Finding } from "../asset.js";
import type { Source } from "../source.js";
import { embeddedIn } from "./embedded.js";
import { propertiesIn } from "./properties.js";

const marked =
  (mark: RegExp, what: string) =>
  (bytes: Buffer): Finding[] =>
    mark.test(bytes.toString()) ? [[what]] : [];

/** What to look for in each member of the archive, by its name. */
const MEMBERS: [RegExp, (bytes: Buffer) => Finding[]][] = [
  [/^(?:docProps\/(?:core|app)|meta)\.xml$|\.opf$/, (bytes) => propertiesIn(bytes.toString())],
  [/^(?:word|xl|ppt)\/.*comment[^/]*\.xml$/i, marked(/<(?:\w+:)?(?:comment|cm)\s/, "comments")],
  [/^content\.xml$/, marked(/<office:annotation[\s>]/, "comments")],
  [/^(?:word\/document|content)\.xml$/, marked(/<(?:w:(?:ins|del)|text:changed-region)\s/, "tracked changes")],
  [/^word\/document\.xml$/, marked(/<w:vanish\s*\/>/, "hidden text")],
  [/^xl\/workbook\.xml$/, marked(/\sstate="(?:hidden|veryHidden)"/, "a hidden sheet")],
  [/^ppt\/notesSlides\/[^/]+\.xml$/, marked(/<a:r>/, "speaker's notes")],
  [/\.(?:jpe?g|tiff?|heic)$/i, embeddedIn],
];

/** Word, Excel, PowerPoint, OpenDocument and EPUB files are ZIP archives. */
export function inspectOffice(source: Source): Finding[] {
  return [...membersOf(source)].flatMap(({ name, read }) =>
    MEMBERS.flatMap(([pattern, inspect]) => (pattern.test(name) ? inspect(read()) : [])),
  );
}

/** An archive ends with the place of its list of members. */
function* membersOf(source: Source): Generator<{ name: string; read(): Buffer }> {
  const tail = source.read(Math.max(0, source.size - 2 ** 17), 2 ** 17);
  const end = tail.lastIndexOf("PK\x05\x06");
  if (end < 0) throw new Error("no list of members");
  const list = source.read(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));
  for (let at = 0; at < list.length; ) {
    const entry = list.subarray(at);
    const nameEnd = 46 + entry.readUInt16LE(28);
    const read = () => {
      const start = entry.readUInt32LE(42);
      const head = source.read(start, 30);
      const data = source.read(start + 30 + head.readUInt16LE(26) + head.readUInt16LE(28), entry.readUInt32LE(20));
      return entry.readUInt16LE(10) ? inflateRawSync(data, { maxOutputLength: 2 ** 28 }) : data;
    };
    yield { name: entry.toString("utf8", 46, nameEnd), read };
    at += nameEnd + entry.readUInt16LE(30) + entry.readUInt16LE(32);
  }
}
