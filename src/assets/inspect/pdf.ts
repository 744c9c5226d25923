import { constants, inflateSync } from "node:zlib";
import type { Finding } from "../asset.js";
import { type Source, whole } from "../source.js";
import { embeddedIn } from "./embedded.js";
import { field } from "./findings.js";
import { xmpIn } from "./properties.js";

interface PdfObject {
  number: number;
  /** All but its stream. */
  text: string;
  stream?: string;
}

const STRING = String.raw`\((?:\\.|\([^()]*\)|[^\\()]){0,5000}\)|<[\da-fA-F\s]*>`;
const ENTRY = new RegExp(String.raw`/(Author|Title|Subject|Keywords|Company)\s*(?:(${STRING})|(\d+)\s+\d+\s+R)`, "gs");
const PARTS: [RegExp, string][] = [
  [/\/Subtype\s*\/(?:Text|FreeText|Highlight|Underline|StrikeOut|Ink|Redact)\b/, "annotations"],
  [/\/Type\s*\/EmbeddedFile\b|\/EF\s*<</, "an attached file"],
  [/\/PTEX\.FileName/, "the paths of its figures"],
];

/** Reads every object, and not only those in use: a PDF that was edited still holds its earlier versions. */
export function inspectPdf(source: Source): Finding[] {
  const bytes = whole(source);
  const pdf = bytes.toString("latin1");
  if (/\/Encrypt\s*(?:\d+\s+\d+\s+R|<<)/.test(pdf)) return [["encrypted parts that cannot be looked into"]];
  const objects = [...objectsIn(pdf)].flatMap((object) => [object, ...packedIn(object)]);
  const texts = new Map(objects.map(({ number, text }) => [number, text]));
  const infos = new Set([...pdf.matchAll(/\/Info\s+(\d+)\s/g)].map(([, number]) => Number(number)));

  // Bookmarks have a /Title too. A description that was replaced is known by its other keys.
  const isInfo = ({ number, text }: PdfObject) => infos.has(number) || /\/(?:Author|Producer)\b/.test(text);
  const described = [...objects.filter(isInfo).map(({ text }) => text), /\/Info\s*<<.{0,5000}/s.exec(pdf)?.[0] ?? ""];
  return [
    ...described
      .flatMap((text) => [...text.matchAll(ENTRY)])
      .flatMap(([, key = "", direct, number]) => field(key, readString(direct ?? texts.get(Number(number)) ?? ""))),
    ...objects.filter(({ text }) => /\/Type\s*\/Metadata\b/.test(text)).flatMap((object) => xmpIn(streamOf(object))),
    ...embeddedIn(bytes),
    ...PARTS.filter(([mark]) => objects.some(({ text }) => mark.test(text))).map(([, what]): Finding => [what]),
  ];
}

function* objectsIn(pdf: string): Generator<PdfObject> {
  for (const part of pdf.split("endobj")) {
    const head = /(?<!\d)(\d+)\s+\d+\s+obj\b/.exec(part);
    if (!head) continue;
    const body = part.slice(head.index + head[0].length);
    const mark = /(?<=>>\s*)stream\r?\n/.exec(body);
    const stream = mark ? body.slice(mark.index + mark[0].length) : undefined;
    yield { number: Number(head[1]), text: body.slice(0, mark?.index), stream };
  }
}

function streamOf({ text, stream = "" }: PdfObject): Buffer {
  const bytes = Buffer.from(stream, "latin1");
  if (!text.includes("/FlateDecode")) return bytes;
  return inflateSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: 2 ** 26 });
}

/** An object stream starts with a number and an offset for each object in it. */
function packedIn(object: PdfObject): PdfObject[] {
  if (!/\/Type\s*\/ObjStm\b/.test(object.text)) return [];
  const data = streamOf(object).toString("latin1");
  const first = Number(/\/First\s+(\d+)/.exec(object.text)?.[1]);
  const pairs = [...data.slice(0, first).matchAll(/(\d+)\s+(\d+)/g)];
  return pairs.map(([, number, offset], index) => ({
    number: Number(number),
    text: data.slice(first + Number(offset), first + Number(pairs[index + 1]?.[2] ?? data.length)),
  }));
}

function readString(written: string): string {
  const [, open, inner = ""] = /^\s*([(<])(.*)[)>]\s*$/s.exec(written) ?? [];
  const unescaped = inner.replace(/\\(?:([0-7]{1,3})|[nrt]|(.))/gs, (_, octal, other) =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (other ?? " "),
  );
  const bytes = open === "<" ? Buffer.from(inner.replace(/\s/g, ""), "hex") : Buffer.from(unescaped, "latin1");
  const mark = bytes.toString("hex", 0, 2);
  if (mark === "feff")
    return bytes
      .subarray(0, bytes.length & ~1)
      .swap16()
      .toString("utf16le");
  return bytes.toString(mark === "efbb" ? "utf8" : "latin1");
}
