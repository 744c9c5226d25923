import { constants, gunzipSync } from "node:zlib";
import { gzipSync } from "fflate";
import type { Cleaned } from "../asset.js";
import { type Source, whole } from "../source.js";
import type { CleanFile } from "./data-uri.js";
import { cleanSvg } from "./svg.js";

/** A drawing in gzip, whose header may also have the file's name and time. Any other gzip file is left alone. */
export function cleanSvgz(source: Source, cleanFile: CleanFile): Cleaned {
  if (!/^\s*<(?:[?!].*<)?(?:svg:)?svg\s/s.test(startOf(source))) return {};
  const svg = cleanSvg(gunzipSync(whole(source), { maxOutputLength: 2 ** 28 }), cleanFile);
  if (!svg) return {};
  // Node's own zlib packs differently from one build of Node to the next.
  return { pieces: [Buffer.from(gzipSync(svg.bytes, { mtime: 0 }))], holds: svg.holds };
}

/** Unpacks only a little, since an archive may be huge. */
function startOf(source: Source): string {
  try {
    return new TextDecoder().decode(gunzipSync(source.read(0, 2 ** 14), { finishFlush: constants.Z_SYNC_FLUSH }));
  } catch {
    return "";
  }
}
