import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { remembered } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { mediaKind } from "../document/urls.js";
import { diskFolding } from "../files/disk.js";
import { hashBytes, stampOf } from "../files/hash.js";
import { readStart } from "../files/read-start.js";
import type { FileContent, SiteFile } from "../files/site-file.js";
import { LIMITS } from "../limits.js";
import type { Access } from "../notes/access.js";
import { isBaseName } from "../notes/kinds.js";
import { causeOf, Failure } from "../problems.js";
import type { Asset, CleanImage, Withheld } from "./asset.js";
import { canRunScript } from "./clean/svg.js";
import { cleanFile } from "./formats.js";
import { cleanImage, resize, variantWidths } from "./image.js";
import { secretIn } from "./secrets.js";
import { chunksOf, totalLength, withSource } from "./source.js";

/** The first bytes of Ogg, FLAC, MP3, WAV, Matroska, MP4 and QuickTime files, and of bare MPEG audio frames. */
const SOUND_OR_VIDEO = /^(?:OggS|fLaC|ID3|RIFF....WAVE|.E\xdf\xa3|....(?:ftyp|moov|mdat|wide)|\xff[\xe2-\xfd])/s;

const BASE: Withheld = { refused: "it is a base, whose filters and views may tell of private notes" };

interface AssetInput {
  path: string;
  stamp: string;
  name: string;
  sanitize: boolean;
}

/** Decides which of the files that public text names may leave, and under what name. */
export class Assets {
  readonly #access: Access;
  readonly #cache: Cache;
  readonly #sanitize: boolean;
  readonly #fold: (name: string) => string;
  /** The first answers for the files of each name, as the output folder's disk compares names. */
  readonly #namesakes = new Map<string, Promise<Asset | Withheld>[]>();
  readonly #described = new Map<string, Promise<Asset | Withheld>>();
  /** Images that were made in order to describe them, by route. They are kept, while there is room, for writing. */
  readonly #made = new Map<string, Buffer>();
  #room = 64 * 2 ** 20;
  readonly #step = {
    name: "asset",
    run: (input: AssetInput) =>
      mediaKind(input.name) === "img" ? this.#describeImage(input) : this.#describeFile(input),
  };

  constructor(access: Access, { cache, config }: { cache: Cache; config: Config }) {
    this.#access = access;
    this.#cache = cache;
    this.#sanitize = config.html === "sanitize";
    this.#fold = diskFolding(config.out);
  }

  /** Why the note at `from` may not draw on a file, if that lies in a folder that hides. */
  hiddenFrom(path: string, from: string): Withheld | undefined {
    return this.#access.hiddenFrom(path, mediaKind(path) !== undefined, from);
  }

  describe(path: string, from: string): Promise<Asset | Withheld> {
    const hidden = this.hiddenFrom(path, from);
    if (hidden) return Promise.resolve(hidden);
    const described = this.#described.get(path) ?? this.#describeOnce(path, from);
    this.#described.set(path, described);
    return described;
  }

  /** Where `Cup.svg` and `cup.svg` would be one file of the site, both get the spelling that was asked for first. */
  async #describeOnce(path: string, from: string): Promise<Asset | Withheld> {
    const name = this.#fold(stemOf(basename(path).normalize("NFC")));
    const earlier = this.#namesakes.get(name) ?? [];
    const described = this.#describe(path, from);
    this.#namesakes.set(name, [...earlier, described]);
    const [asset, ...others] = await Promise.all([described, ...earlier]);
    if ("refused" in asset) return asset;
    const first = others.find(
      (other): other is Asset => "route" in other && this.#fold(other.route) === this.#fold(asset.route),
    );
    return first ? { ...asset, route: first.route, variants: first.variants } : asset;
  }

  #keep(route: string, bytes: Buffer): void {
    if (this.#made.has(route) || bytes.length > this.#room) return;
    this.#made.set(route, bytes);
    this.#room -= bytes.length;
  }

  async #describe(path: string, from: string): Promise<Asset | Withheld> {
    const found = this.#access.find(path, mediaKind(path) !== undefined, from);
    if ("refused" in found) return isBaseName(path) && !found.missing ? BASE : found;
    const name = basename(path).normalize("NFC");
    try {
      // The stamp stands for the file's content.
      const input = { path: found.path, stamp: stampOf(found.stats), name, sanitize: this.#sanitize };
      return (await remembered(this.#cache, this.#step, input)).output;
    } catch (thrown) {
      if (thrown instanceof Failure) throw thrown;
      return { refused: `it cannot be read: ${causeOf(thrown)}` };
    }
  }

  async #describeImage({ path, name, sanitize }: AssetInput): Promise<Asset | Withheld> {
    const bytes = readFileSync(path);
    const image = await cleanImage(bytes).catch(blameImage);
    if (image === undefined) return { refused: "it is not really an image" };
    if (image === null)
      return {
        refused: "it is damaged, too large, or in a format whose metadata cannot be removed; save it as JPEG or PNG",
      };
    const { width, height, extension, holds } = image;
    if (extension !== "svg" && (width ?? 0) * (height ?? 0) > LIMITS.imagePixels) {
      return { refused: `it has ${width} × ${height} pixels, and the limit is ${LIMITS.imagePixels / 1e6} million` };
    }
    if (sanitize && extension === "svg" && canRunScript(image.bytes))
      return { refused: 'it could run a script, and html = "sanitize"' };

    const hash = hashBytes(image.bytes).slice(0, 10);
    const stem = `/images/${stemOf(name)}`;
    const variants = await Promise.all(
      variantWidths(image).map((size) => this.#variant(image, `${stem}-${size}w-${hash}.webp`, size)),
    );
    const suffix = extension === "jpg" && /\.jpeg$/i.test(name) ? "jpeg" : extension;
    const route = `${stem}-${hash}.${suffix}`;
    this.#keep(route, image.bytes);
    return { source: path, route, kind: "img", width, height, variants: variants.flat(), holds };
  }

  async #variant({ bytes }: CleanImage, route: string, width: number): Promise<Asset["variants"]> {
    // A browser may still show an image that sharp will not decode.
    const resized = await resize(bytes, width).catch(blameImage);
    if (!resized || resized.length >= bytes.length) return [];
    this.#keep(route, resized);
    return [{ route, width }];
  }

  async #describeFile(input: AssetInput): Promise<Asset | Withheld> {
    const { path, name, sanitize } = input;
    const kind = mediaKind(name);
    const start = readStart(path, 16).toString("latin1");
    if (kind && !SOUND_OR_VIDEO.test(start))
      return { refused: `it is not really ${kind === "audio" ? "a sound" : "a video"}` };
    // A photo under another name still has its metadata.
    if (/^(?:\xff\xd8\xff|\x89PNG|RIFF....WEBP)/s.test(start)) return this.#describeImage(input);
    if (sanitize && /\.(?:[sx]?html?|xht|xml|xslt?|svgz|rss|atom)$/i.test(name))
      return { refused: 'it could run a script, and html = "sanitize"' };
    const secret = secretIn(path);
    if (secret) return { refused: `it holds what looks like ${secret}`, secret: true };
    const cleaned = fingerprint(path);
    if ("refused" in cleaned) return cleaned;
    const extension = /(?:\.tar)?\.[a-z\d]{1,10}$/i.exec(name)?.[0].toLowerCase() ?? "";
    const route = `/files/${stemOf(name.replace(/\.tar(?=\.\w+$)/i, ""))}-${cleaned.hash}${extension}`;
    return { source: path, route, kind: kind ?? "file", variants: [], holds: cleaned.holds };
  }

  /** The asset and its smaller copies, as files of the site. */
  filesOf({ source, route, kind, variants }: Asset): SiteFile[] {
    const clean = async () =>
      this.#made.get(route) ?? (await cleanImage(readFileSync(source)))?.bytes ?? Buffer.alloc(0);
    const file = (path: string, content: SiteFile["content"]): SiteFile => ({
      path: path.slice(1),
      key: () => path,
      content,
      costly: true,
    });
    return [
      file(route, kind === "img" ? clean : () => contentOf(source)),
      ...variants.map((variant) =>
        file(variant.route, async () => this.#made.get(variant.route) ?? resize(await clean(), variant.width)),
      ),
    ];
  }
}

/** A `Failure` is no fault of the image, and must not be remembered as one. */
function blameImage(thrown: unknown): null {
  if (thrown instanceof Failure) throw thrown;
  return null;
}

/** The hash is of what is published. One of the original would let a reader test guesses at what was removed. */
function fingerprint(path: string): (Pick<Asset, "holds"> & { hash: string }) | Withheld {
  return withSource(path, (source) => {
    try {
      const { pieces = [{ start: 0, end: source.size }], holds } = cleanFile(source);
      const hash = createHash("sha256");
      for (const chunk of chunksOf(source, pieces)) hash.update(chunk);
      return { hash: hash.digest("hex").slice(0, 10), holds };
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).syscall) throw thrown;
      const cause = thrown instanceof RangeError ? "a part of it is cut short" : causeOf(thrown);
      return { refused: `it is damaged (${cause}) and its metadata cannot be removed` };
    }
  });
}

function contentOf(path: string): FileContent {
  const { pieces } = withSource(path, cleanFile);
  if (!pieces) return { copyOf: path };
  return {
    size: totalLength(pieces),
    stream: (take) =>
      withSource(path, (source) => {
        for (const chunk of chunksOf(source, pieces)) take(chunk);
      }),
  };
}

function stemOf(name: string): string {
  const safe = basename(name, extname(name)).replace(/[^\p{L}\p{N}\p{M}_]+/gu, "-");
  return [...safe].slice(0, 50).join("").replace(/^-|-$/g, "") || "file";
}
