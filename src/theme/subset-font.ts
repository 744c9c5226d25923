import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fromWoff, toWoff } from "./woff.js";

// HarfBuzz is called directly, since the libraries around it take three times as long to pack what it gives.

type HarfBuzz = Record<`hb_${string}` | "malloc" | "_initialize", (...pointers: number[]) => number> & {
  memory: { buffer: ArrayBuffer };
};
declare const WebAssembly: { instantiate(bytes: Uint8Array): Promise<{ instance: { exports: HarfBuzz } }> };

const WRITABLE = 2;
const NO_HINTING = 1;
const FEATURE_SET = 6;
/** Script letters, and the forms for indices and under accents. */
const FEATURES = ["ss01", "ssty", "dtls", "flac"];

const packageFile = (name: string) => readFileSync(createRequire(import.meta.url).resolve(name));

/** The WOFF font of an installed package, with only the glyphs that these characters need. */
export async function subsetFont(name: string, codePoints: number[]): Promise<Uint8Array> {
  const { exports } = (await WebAssembly.instantiate(packageFile("harfbuzzjs/dist/harfbuzz-subset.wasm"))).instance;
  const hb = (call: string, ...pointers: number[]) => exports[`hb_${call}`]?.(...pointers) as number;
  exports._initialize();
  const font = fromWoff(packageFile(name));
  const start = exports.malloc(font.length);
  new Uint8Array(exports.memory.buffer).set(font, start);

  const face = hb("face_create", hb("blob_create", start, font.length, WRITABLE, 0, 0), 0);
  const request = hb("subset_input_create_or_fail");
  hb("subset_input_set_flags", request, NO_HINTING);
  for (const feature of FEATURES)
    hb("set_add", hb("subset_input_set", request, FEATURE_SET), Buffer.from(feature).readUInt32BE());
  for (const codePoint of codePoints) hb("set_add", hb("subset_input_unicode_set", request), codePoint);
  const blob = hb("face_reference_blob", hb("subset_or_fail", face, request));
  const [at, length] = [hb("blob_get_data", blob, 0), hb("blob_get_length", blob)];
  return toWoff(Buffer.from(exports.memory.buffer, at, length));
}
