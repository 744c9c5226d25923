import { deflateRawSync, deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { garden, note } from "../support/garden.js";
import { picture } from "../support/images.js";
import { ffmpeg, PICTURE, PLACE, published, SOUND, tagged } from "../support/media.js";
import { describeWith } from "../support/tools.js";

/** The objects are numbered from 1, and the first describes the document. */
const pdf = (...objects) =>
  Buffer.from(
    `%PDF-1.5\n${objects.map((text, at) => `${at + 1} 0 obj\n${text}\nendobj\n`).join("")}trailer\n<</Info 1 0 R>>\n%%EOF`,
    "latin1",
  );
const stream = (keys, text) =>
  `<<${keys}/Filter/FlateDecode>>\nstream\n${deflateSync(text).toString("latin1")}\nendstream`;

function zip(members) {
  let [data, list] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, text] of Object.entries(members)) {
    const [packed, head, entry] = [deflateRawSync(text), Buffer.alloc(30), Buffer.alloc(46)];
    head.write("PK\x03\x04");
    head.writeUInt16LE(name.length, 26);
    entry.write("PK\x01\x02");
    entry.writeUInt16LE(8, 10);
    entry.writeUInt32LE(packed.length, 20);
    entry.writeUInt16LE(name.length, 28);
    entry.writeUInt32LE(data.length, 42);
    data = Buffer.concat([data, head, Buffer.from(name), packed]);
    list = Buffer.concat([list, entry, Buffer.from(name)]);
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt32LE(list.length, 12);
  end.writeUInt32LE(data.length, 16);
  return Buffer.concat([data, list, end]);
}

/** A compound file's mark, then a summary with one property: the author. */
const OLD_WORD = Buffer.from(
  `d0cf11e0a1b11ae1${"00".repeat(28)}e0859ff2f94f6810ab9108002b27b3d930000000 1c000000 01000000 04000000 10000000 1e000000 04000000 416e6e00`.replaceAll(
    " ",
    "",
  ),
  "hex",
);

/** What the advice says that the file holds. The file itself must go out unchanged. */
async function holds(name, bytes) {
  const { copy, diagnostics } = await published(name, bytes);
  expect(copy).toEqual(Buffer.from(bytes));
  return diagnostics
    .map(({ code, message }) => (code === "metadata" ? /holds: (.*); if/.exec(message)[1] : code))
    .join();
}

const ANN = 'an author ("Ann")';

test.each([
  ["a PDF", pdf("<</Author (Ann \\(A\\)) /Title <FEFF00C9>>>"), 'an author ("Ann (A)"), a title ("É")'],
  ["a PDF whose values stand apart", pdf("<</Author 2 0 R>>", "(Ann)"), ANN],
  [
    "a PDF with packed objects",
    pdf("null", stream("/Type/ObjStm/First 4", "1 0 <</Title(Plan)>>")),
    'a title ("Plan")',
  ],
  [
    "a PDF with packed XMP",
    pdf("<<>>", stream("/Type/Metadata", "<rdf:RDF><dc:creator><rdf:Seq><rdf:li>Ann</rdf:li></rdf:RDF>")),
    ANN,
  ],
  ["XMP in attributes", pdf('<rdf:RDF><rdf:Description pdf:Author="Ann"></rdf:Description></rdf:RDF>'), ANN],
  ["a PDF with notes", pdf("<<>>", "<</Subtype/Text/Contents(no)>>"), "annotations"],
  ["an encrypted PDF", pdf("<</Encrypt 2 0 R>>"), "encrypted parts that cannot be looked into"],
  ["a PDF with empty fields and a bookmark", pdf("<</Author()/Title<FEFF>/Producer(TeX)>>", "<</Title(One)>>"), ""],
  [
    "a Word file",
    zip({ "docProps/core.xml": "<dc:title/><dc:creator>Ann</dc:creator>", "word/document.xml": '<w:del w:id="1">' }),
    `${ANN}, tracked changes`,
  ],
  ["an OpenDocument file", zip({ "meta.xml": "<meta:initial-creator>Ann</meta:initial-creator>" }), ANN],
  ["an older Word file", OLD_WORD, ANN],
  ["a Word file with empty fields", zip({ "docProps/core.xml": "<dc:creator></dc:creator>" }), ""],
  ["an archive that is cut short", zip({ a: "b" }).subarray(0, 40), "parts that are damaged or too large to look into"],
  ["RTF", "{\\rtf1{\\info{\\author Ann}}}", ANN],
  ["PostScript", "%!PS-Adobe-3.0\n%%For: Ann\n", ANN],
])("advice names what is held by %s", async (_, bytes, expected) => {
  expect(await holds("a.bin", bytes)).toBe(expected);
});

test("advice comes once a file, passes --strict, and comes again from every cache", async () => {
  const site = garden({
    ...{ "a.org": note("A", "[[file:x.pdf]]"), "b.org": note("B", "[[file:x.pdf][again]]") },
    "x.pdf": pdf("<</Author(Ann)>>"),
  });
  const advice = async () => (await site.build({ strict: true })).diagnostics;
  const first = await advice();
  expect(first).toMatchObject([{ severity: "warning", code: "metadata", file: "notes/a.org", line: 3 }]);
  expect(await advice()).toEqual(first);
  site.write({ "c.org": note("C") });
  expect(await advice()).toEqual(first);
  site.write({ "x.pdf": pdf("<<>>") });
  expect(await advice()).toEqual([]);
});

describeWith(["ffmpeg", "exiftool"], "formats that are not cleaned", () => {
  test.each([
    ["a.ogg", SOUND],
    ["a.opus", SOUND],
    ["a.oga", `${SOUND} -c:a flac`],
    ["a.ogv", `${PICTURE} ${SOUND}`],
    ["a.webm", PICTURE],
    ["a.webm", `${PICTURE} -live 1`],
    ["a.mkv", `${PICTURE} ${SOUND}`],
  ])("%s from %s draws advice only if it has tags", async (name, input) => {
    const found = await holds(name, ffmpeg(name, `${input} -metadata artist=Ann -metadata location=${PLACE}`));
    expect(found.split(", ").sort()).toEqual([`a place ("${PLACE}")`, ANN]);
    expect(await holds(name, ffmpeg(name, input))).toBe("");
  });

  test.each([
    ["a.avi", PICTURE],
    ["a.aiff", SOUND],
  ])("so does %s", async (name, input) => {
    expect(await holds(name, ffmpeg(name, `${input} -metadata title=Plan`))).toBe('a title ("Plan")');
    expect(await holds(name, ffmpeg(name, input))).toBe("");
  });

  test.each(["tiff", "avif"])("so does a %s under a name that is no image's", async (format) => {
    const plain = await picture()[format]().toBuffer();
    expect(await holds("a.dng", tagged(`a.${format}`, plain, "-Artist=Ann", "-GPSLatitude=48"))).toBe(
      `${ANN}, a place`,
    );
    expect(await holds("a.dng", plain)).toBe("");
  });
});
