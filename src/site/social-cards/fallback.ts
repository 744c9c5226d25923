import type { Font, Fonts } from "./fonts.js";
import type { Typeface } from "./typeface.js";

type Covering = Pick<Typeface, "characters">;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const LETTER = /[\p{L}\p{Nd}]/u;
const EMOJI = /\p{Extended_Pictographic}|\u20e3/u;
const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });

/** Each letter with its marks, which one font must draw together. */
export const clustersOf = (text: string) => Array.from(segmenter.segment(text), ({ segment }) => segment);

const covers = ({ characters }: Covering, cluster: string) =>
  [...cluster].every((each) => characters.has(each.codePointAt(0) as number) || INVISIBLE.test(each));

export const firstCovering = <Each extends Covering>(fonts: Each[], cluster: string) =>
  fonts.find((font) => covers(font, cluster));

export interface Covered {
  /** Less the signs and emoji that no font has. */
  text: string;
  /** Those that it needs, in the order in which to try them. */
  fonts: Font[];
  /** The letters and digits that no font has. Without them the text would say something else. */
  missing: string[];
}

export function cover(written: string, atHand: Fonts): Covered {
  const clusters = clustersOf(withPlainSpaces(written).normalize("NFC"));
  const candidates = candidatesFor(clusters, atHand);
  const chosen = clusters.map((cluster) => firstCovering(candidates, cluster));
  const lacking = clusters.filter((_, at) => !chosen[at]);
  return {
    text: withPlainSpaces(clusters.filter((_, at) => chosen[at]).join("")),
    // The first has the ellipsis.
    fonts: candidates.filter((font, at) => at === 0 || chosen.includes(font)),
    missing: lacking.filter((cluster) => LETTER.test(cluster) && !EMOJI.test(cluster)),
  };
}

/** A no-break space stays one. */
const withPlainSpaces = (text: string) => text.replace(/(?:[^\S\u00a0]|\p{Cc})+/gu, " ").trim();

/** Of the site's fonts, the one that supplies most comes first, so that a word does not change font halfway. */
function candidatesFor(clusters: string[], { text, own, symbols }: Fonts): Font[] {
  const wanted = clusters.filter((cluster) => !firstCovering(text, cluster));
  const ranked = own
    .map((font) => ({ font, supplied: wanted.filter((cluster) => covers(font, cluster)).length }))
    .sort(
      (a, b) => b.supplied - a.supplied || a.font.distance - b.font.distance || (a.font.hash < b.font.hash ? -1 : 1),
    );
  return [...text, ...ranked.map(({ font }) => font), symbols];
}
