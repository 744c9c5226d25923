import type { Cleaned, CleanImage, Finding } from "./asset.js";
import { cleanFlac } from "./clean/flac.js";
import { cleanGif } from "./clean/gif.js";
import { cleanJpeg } from "./clean/jpeg.js";
import { cleanMp3 } from "./clean/mp3.js";
import { cleanMp4 } from "./clean/mp4.js";
import { cleanPng } from "./clean/png.js";
import { cleanSvg } from "./clean/svg.js";
import { cleanSvgz } from "./clean/svgz.js";
import { cleanWav } from "./clean/wav.js";
import { cleanWebp } from "./clean/webp.js";
import { inspectChunks } from "./inspect/chunks.js";
import { inspectEmbedded } from "./inspect/embedded.js";
import { inspectMatroska } from "./inspect/matroska.js";
import { inspectOffice } from "./inspect/office.js";
import { inspectOgg } from "./inspect/ogg.js";
import { inspectOle } from "./inspect/ole.js";
import { inspectPdf } from "./inspect/pdf.js";
import { inspectPostScript, inspectRtf } from "./inspect/text.js";
import { type Source, textAt, whole } from "./source.js";

type Handler = (source: Source) => Cleaned;

const image =
  (clean: (bytes: Buffer) => CleanImage | undefined): Handler =>
  (source) => {
    const cleaned = clean(whole(source));
    return cleaned ? { pieces: [cleaned.bytes], holds: cleaned.holds } : {};
  };

/** For a format that we cannot clean. It goes out whole in any case, so damage only limits what can be said of it. */
const advise =
  (inspect: (source: Source) => Finding[]): Handler =>
  (source) => {
    try {
      return { holds: inspect(source) };
    } catch {
      return { holds: [["parts that are damaged or too large to look into"]] };
    }
  };

/** Other XML may be a huge file of data, which is not to be read whole. */
function cleanIfDrawing(source: Source): Cleaned {
  const mayBe = /[<:]\0?s\0?v\0?g/.test(textAt(source, 0, 2 ** 20));
  return mayBe ? image((bytes) => cleanSvg(bytes, cleanFile))(source) : {};
}

/** Each format by its first bytes; the first match wins. Where words could match, a zero byte tells it from text. */
const FORMATS: [RegExp, Handler][] = [
  [/^\xff\xd8\xff/, image(cleanJpeg)],
  [/^\x89PNG\r\n.\n/s, image(cleanPng)],
  [/^RIFF....WEBP/s, image(cleanWebp)],
  [/^GIF8[79]a.*\0/s, image(cleanGif)],
  // TIFF and cameras' raw files, Photoshop, JPEG 2000 and XL, HEIC and AVIF.
  [/^(?:II[*U]\0|MM\0\*|IIRO|FUJIFILMCCD|8BPS\0|\0\0\0\f(?:jP {2}|JXL ))/, advise(inspectEmbedded)],
  [/^....ftyp(?:avi[fs]|he[iv][cxms]|m[is]f1|crx )/s, advise(inspectEmbedded)],
  [/^(?=.*\0)....(?:ftyp|moov|mdat|wide|free|skip|pnot)/s, cleanMp4],
  [/^(?:ID3[^ -~]|\xff[\xe2-\xfd])/, cleanMp3],
  [/^fLaC[\0\x80]/, cleanFlac],
  [/^RIFF....WAVE/s, cleanWav],
  [/^(?:RIFF....AVI |RF64....WAVE|FORM....AIF[FC])/s, advise(inspectChunks)],
  [/^OggS\0/, advise(inspectOgg)],
  [/^.E\xdf\xa3/s, advise(inspectMatroska)],
  [/^PK[^ -~]{2}/, advise(inspectOffice)],
  [/^\xd0\xcf.\xe0\xa1\xb1/s, advise(inspectOle)],
  [/^\{\\rtf/, advise(inspectRtf)],
  [/^(?:%!PS|\xc5\xd0\xd3\xc6)/, advise(inspectPostScript)],
  [/^[^ -~]\x8b/, (source) => cleanSvgz(source, cleanFile)],
  // These may start with a byte order mark, in UTF-16 too.
  [/^[\s\0\xef\xbb\xbf\xfe\xff]*<\0?(?:[?!]|s\0?v\0?g)/, cleanIfDrawing],
  [/%PDF-\d/, advise(inspectPdf)],
];

/** Cleans a file, whatever its name, with no new encoding. Throws if it is of a kind that we clean, and damaged. */
export function cleanFile(source: Source): Cleaned {
  const start = textAt(source, 0, 1024);
  return FORMATS.find(([signature]) => signature.test(start))?.[1](source) ?? {};
}
