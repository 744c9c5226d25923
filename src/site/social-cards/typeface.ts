import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as HarfBuzz from "harfbuzzjs";
import { fromWoff } from "../../theme/woff.js";

/** The bundle is a script, which imports through scripts/entries/load.js. */
declare const importModule: ((url: string) => Promise<unknown>) | undefined;

/** These two carry WebAssembly, so they stay out of the bundle and are loaded only for a site with cards. */
interface Packages {
  harfbuzzjs: typeof HarfBuzz;
  "woff2-encoder/decompress": { default(woff2: Uint8Array): Promise<Uint8Array> };
}

function load<Name extends keyof Packages>(name: Name): Promise<Packages[Name]> {
  const url = pathToFileURL(createRequire(import.meta.url).resolve(name)).href;
  return (typeof importModule === "function" ? importModule(url) : import(url)) as Promise<Packages[Name]>;
}

/** The weight of a card's text. */
const SEMIBOLD = 600;
/** In steps of weight: an upright font of any weight is nearer than an italic one. */
const ITALIC_DISTANCE = 1000;
/** The units of an em, in all that a typeface gives. */
export const EM = 1000;

/** An outline as an SVG path, and its place from the left end of the baseline. `y` points up. */
export interface Glyph {
  path: string;
  x: number;
  y: number;
}

export interface Shaped {
  glyphs: Glyph[];
  width: number;
}

export interface Typeface {
  /** The code points that it has outlines for. */
  characters: Set<number>;
  /** How far it is from an upright semibold. */
  distance: number;
  shape(text: string, rightToLeft: boolean, language: string): Shaped;
}

/** Reads TrueType, OpenType, WOFF or WOFF2, and the first font of a collection. Throws if the bytes are none. */
export async function readTypeface(bytes: Buffer): Promise<Typeface> {
  const hb = await load("harfbuzzjs");
  const face = new hb.Face(new hb.Blob(await unpacked(bytes)));
  const codePoints = [...face.collectUnicodes()];
  if (!codePoints.length) throw new Error("it has no characters");

  const font = new hb.Font(face);
  font.setScale(EM, EM);
  font.setVariations([new hb.Variation("wght", SEMIBOLD)]);
  const buffer = new hb.Buffer();
  const paths = new Map<number, string>();

  function pathOf(glyph: number): string {
    if (!paths.has(glyph)) paths.set(glyph, font.glyphToPath(glyph));
    return paths.get(glyph) as string;
  }

  function shape(text: string, rightToLeft: boolean, language: string): Shaped {
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(rightToLeft ? hb.Direction.RTL : hb.Direction.LTR);
    buffer.setLanguage(language);
    buffer.guessSegmentProperties();
    hb.shape(font, buffer);
    const positions = buffer.getGlyphPositions();
    const glyphs: Glyph[] = [];
    let width = 0;
    for (const [at, { codepoint: glyph }] of buffer.getGlyphInfos().entries()) {
      const { xOffset, yOffset, xAdvance } = positions[at] as HarfBuzz.GlyphPosition;
      // Glyph 0 is the empty box.
      if (glyph === 0) continue;
      glyphs.push({ path: pathOf(glyph), x: width + xOffset, y: yOffset });
      width += xAdvance;
    }
    return { glyphs, width };
  }

  return { characters: new Set(hasPlainOutlines(face) ? codePoints : []), distance: distanceOf(face), shape };
}

async function unpacked(bytes: Buffer): Promise<Uint8Array> {
  const signature = bytes.toString("latin1", 0, 4);
  if (signature === "wOF2") return (await load("woff2-encoder/decompress")).default(bytes);
  return signature === "wOFF" ? fromWoff(bytes) : bytes;
}

/** A colour font keeps its pictures elsewhere, and its plain outlines are blank. */
function hasPlainOutlines(face: HarfBuzz.Face): boolean {
  const has = (table: string) => face.referenceTable(table) !== undefined;
  return ["glyf", "CFF ", "CFF2"].some(has) && !["COLR", "sbix", "SVG "].some(has);
}

function distanceOf(face: HarfBuzz.Face): number {
  const metrics = Buffer.from(face.referenceTable("OS/2") ?? []);
  if (metrics.length < 64) return SEMIBOLD;
  const weight = face.getAxisInfos().wght ? SEMIBOLD : metrics.readUInt16BE(4);
  const isItalic = metrics.readUInt16BE(62) & 1;
  return Math.abs(weight - SEMIBOLD) + (isItalic ? ITALIC_DISTANCE : 0);
}
