import { crc32 } from "node:zlib";
import { zlibSync } from "fflate";
import { HEIGHT, WIDTH } from "./layout.js";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** Eight bits a pixel, which name colours of a palette. */
const INDEXED = Buffer.from([8, 3, 0, 0, 0]);
/** From this luminance up, black stands out better than white. Either then has a contrast of 4.5 to 1 at least. */
const LIGHT = 0.179;

/**
 * A PNG of a white-on-black SVG, with black turned to `accent`, which is `#rrggbb`. We pack it ourselves, because a
 * native zlib may pack differently from one processor to the next.
 */
export async function pictureOf(svg: string, accent: string): Promise<Buffer> {
  const { default: sharp } = await import("sharp");
  const ground = [...Buffer.from(accent.slice(1), "hex")];
  const shades = await sharp(Buffer.from(svg)).extractChannel(0).raw().toBuffer();

  // Each row starts with a zero, which says that it is not filtered.
  const rows = Buffer.alloc((WIDTH + 1) * HEIGHT);
  for (let y = 0; y < HEIGHT; y++) shades.copy(rows, y * (WIDTH + 1) + 1, y * WIDTH, (y + 1) * WIDTH);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([fourBytes(WIDTH), fourBytes(HEIGHT), INDEXED])),
    chunk("PLTE", paletteOf(ground)),
    chunk("IDAT", zlibSync(rows, { level: 3 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** 256 steps from the ground to the ink. */
function paletteOf(ground: number[]): Buffer {
  const ink = luminanceOf(ground) < LIGHT ? 255 : 0;
  const shade = (step: number) => ground.map((channel) => Math.round(channel + ((ink - channel) * step) / 255));
  return Buffer.from(Array.from({ length: 256 }, (_, step) => shade(step)).flat());
}

/** As WCAG defines it. */
function luminanceOf(colour: number[]): number {
  const linear = (share: number) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  const [red = 0, green = 0, blue = 0] = colour.map((channel) => linear(channel / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([fourBytes(data.length), body, fourBytes(crc32(body))]);
}

function fourBytes(number: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(number);
  return bytes;
}
