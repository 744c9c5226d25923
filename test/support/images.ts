import sharp from "sharp";

/** A plain picture. Different shades give different bytes. */
export const picture = (shade = 0, width = 8, height = 6) =>
  sharp({ create: { width, height, channels: 3, background: { r: shade, g: 120, b: 60 } } });

export const png = (shade = 0) => picture(shade).png().toBuffer();

/** A picture with detail everywhere, as a photo has. */
export function photo(width, height) {
  const pixels = Buffer.alloc(width * height * 3).map((_, at) => (at * at * 31 + (at >> 4)) % 251);
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}
