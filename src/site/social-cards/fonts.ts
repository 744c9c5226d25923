import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Large, remembered, type Step } from "../../cache/step.js";
import type { Cache } from "../../cache/store.js";
import { hashBytes } from "../../files/hash.js";
import { bytesOf } from "../../files/site-file.js";
import { advice, type Diagnostic } from "../../problems.js";
import type { SiteFolder } from "../../theme/index.js";
import { readTypeface, type Typeface } from "./typeface.js";

const TEXT_FONTS = ["latin", "latin-ext", "vietnamese", "greek", "cyrillic", "cyrillic-ext"].map(
  (part) => `@fontsource/source-serif-4/files/source-serif-4-${part}-600-normal.woff`,
);
/** For arrows and signs. */
const SYMBOL_FONT = "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff";
const FONT_FILE = /\.(?:[ot]t[fc]|woff2?)$/i;

/** A font at hand. It is opened only when a card is drawn with it. */
export interface Font extends Pick<Typeface, "characters" | "distance"> {
  hash: string;
  open(): Promise<Typeface>;
}

export interface Fonts {
  text: Font[];
  own: Font[];
  symbols: Font;
}

/** Never the machine's fonts, which differ from one to the next. */
export async function fontsAtHand(folder: SiteFolder, cache: Cache, problems: Diagnostic[]): Promise<Fonts> {
  const builtIn = (name: string) => fontOf(readFileSync(createRequire(import.meta.url).resolve(name)), cache);
  const text = await Promise.all(TEXT_FONTS.map(builtIn));
  const symbols = await builtIn(SYMBOL_FONT);
  const own: Font[] = [];
  for (const { file, bytes } of await fontFilesIn(folder)) {
    try {
      own.push(await fontOf(bytes, cache));
    } catch {
      const message = "social cards pass over this file, which is damaged or is no font; replace or remove it";
      problems.push(advice("site-folder", { file }, message));
    }
  }
  return { text, own, symbols };
}

async function fontFilesIn({ theme, statics }: SiteFolder): Promise<{ file: string; bytes: Buffer }[]> {
  const files = [...theme.files.values()].filter(({ file }) => FONT_FILE.test(file));
  for (const each of statics.filter(({ path }) => FONT_FILE.test(path))) {
    const content = await each.content();
    const file = typeof content === "object" && "copyOf" in content ? content.copyOf : each.path;
    files.push({ file, bytes: bytesOf(content), own: true });
  }
  return files;
}

const surveyFont: Step<{ typeface: Typeface }, { characters: number[]; distance: number }> = {
  name: "font survey",
  run: ({ typeface }) => ({ characters: [...typeface.characters], distance: typeface.distance }),
};

async function fontOf(bytes: Buffer, cache: Cache): Promise<Font> {
  const hash = hashBytes(bytes);
  let opened: Promise<Typeface> | undefined;
  const open = () => (opened ??= readTypeface(bytes));
  const { output } = await remembered(cache, surveyFont, { typeface: new Large(hash, open) });
  return { hash, open, characters: new Set(output.characters), distance: output.distance };
}
