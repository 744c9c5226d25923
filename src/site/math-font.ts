import { fileFrom, type Step } from "../cache/step.js";
import type { Threads } from "../cache/threads.js";
import type { SiteFile } from "../files/site-file.js";
import type { RenderedNote } from "../render/index.js";
import type { Theme } from "../theme/files.js";

/** It has no hash in its name: one new symbol would otherwise change every page that has math. */
const NAME = "math-font.woff";

/** Browsers draw these for plain letters and roots. */
const IMPLIED = [
  [0x20, 0x7e],
  [0xa0, 0xa0],
  [0x210e, 0x210e],
  [0x221a, 0x221a],
  [0x1d434, 0x1d467],
  [0x1d6a4, 0x1d6a5],
  [0x1d6e2, 0x1d71b],
] as const;

export const cutMathFont: Step<{ characters: string }, Uint8Array> = {
  name: "math font",
  async run({ characters }) {
    const implied = IMPLIED.flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, at) => from + at));
    const { subsetFont } = await import("../theme/subset-font.js");
    const font = "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff";
    return subsetFont(font, [...implied, ...[...characters].map((each) => each.codePointAt(0) as number)]);
  },
};

/** The math font, cut to what the site uses, if the theme asks for it. */
export function mathFontFiles(entries: RenderedNote[], theme: Theme, threads?: Threads): SiteFile[] {
  const withMath = entries.filter(({ body }) => body.hasMath);
  if (!withMath.length || !theme.files.get("assets/math.css")?.bytes.includes(NAME)) return [];
  const characters = [...new Set(withMath.map(({ body }) => body.mathCharacters).join(""))].sort().join("");
  const file = fileFrom(`assets/${NAME}`, cutMathFont, { characters });
  // Threads run only in a large build, and by now have little else to do.
  const early = threads?.free()?.(cutMathFont.name, { characters }) as Promise<Uint8Array | undefined> | undefined;
  return [{ ...file, content: async () => (await early) ?? file.content(), costly: true }];
}
