import { createRequire } from "node:module";
import { LIMITS } from "../limits.js";
import { causeOf, error, Failure } from "../problems.js";
import type { CleanImage } from "./asset.js";
import { cleanGif } from "./clean/gif.js";
import { cleanJpeg } from "./clean/jpeg.js";
import { cleanPng } from "./clean/png.js";
import { cleanSvg } from "./clean/svg.js";
import { cleanWebp } from "./clean/webp.js";
import { cleanFile } from "./formats.js";

/** Each format by its first bytes. The common ones are cleaned without being decoded. */
const FORMATS: [RegExp, (bytes: Buffer) => CleanImage | Promise<CleanImage>][] = [
  [/^\xff\xd8\xff/, cleanJpeg],
  [/^\x89PNG\r\n.\n/s, cleanPng],
  [/^RIFF....WEBP/s, cleanWebp],
  [/^GIF8[79]a/, cleanGif],
  [
    /^BM....\0\0\0\0/s,
    (bytes) => ({ bytes, extension: "bmp", width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) }),
  ],
  [/^\0\0.\0.\0/s, (bytes) => ({ bytes, extension: "ico" })],
  // TIFF, AVIF and HEIC mix their metadata in with the picture.
  [/^(?:II\*\0|MM\0\*|....ftyp(?:avi[fs]|hei[cx]|mif1))/s, reencode],
];

/** The image without its metadata, or undefined if it is no image. Throws if it is a damaged one. */
export async function cleanImage(bytes: Buffer): Promise<CleanImage | undefined> {
  const start = bytes.toString("latin1", 0, 16);
  const clean = FORMATS.find(([signature]) => signature.test(start))?.[1];
  return clean ? clean(bytes) : cleanSvg(bytes, cleanFile);
}

/** Loaded without waiting, so that sharp's threads work while this one goes on. */
function loadSharp(): typeof import("sharp").default {
  try {
    return createRequire(import.meta.url)("sharp");
  } catch (thrown) {
    const mend = "install roampress again on this machine, with npm's --include=optional";
    const cause = causeOf(thrown).split("\n")[0];
    throw new Failure(
      error("install", null, `cannot load sharp, which resizes and converts images (${cause}); ${mend}`),
    );
  }
}

const open = (bytes: Buffer) => loadSharp()(bytes, { limitInputPixels: LIMITS.imagePixels, autoOrient: true });

async function reencode(bytes: Buffer): Promise<CleanImage> {
  const { data, info } = await open(bytes).webp({ quality: 90 }).toBuffer({ resolveWithObject: true });
  return { bytes: data, extension: "webp", width: info.width, height: info.height };
}

/** The text column at one and at two device pixels. */
const WIDTHS = [720, 1440];

/** The widths at which a smaller copy pays. A screenshot is small already, and its text would blur. */
export function variantWidths({ bytes, extension, width = 0, height = 0, animated }: CleanImage): number[] {
  const isPhoto = extension === "jpg" || extension === "webp" || (extension === "png" && bytes.length > width * height);
  // Phones and most laptops have two device pixels, and would fetch a photo below this size anyway.
  const isLarge = width > 1440 || bytes.length > 250_000;
  // WebP has no side longer than 16,383 pixels.
  return isPhoto && isLarge && !animated
    ? WIDTHS.filter((smaller) => width > smaller * 1.4 && (height * smaller) / width < 16_383)
    : [];
}

export async function resize(bytes: Buffer, width: number): Promise<Buffer> {
  return open(bytes).resize({ width }).webp({ quality: 80, effort: 2 }).toBuffer();
}
