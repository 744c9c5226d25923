import { Colour } from "../config/colour.js";
import type { Config } from "../config/index.js";

export interface Accents {
  light: string;
  dark: string;
}

/** Each look's own, as its stylesheet has them. */
const USUAL: Record<Config["look"], Accents> = {
  book: { light: "#27614b", dark: "#8ccbaa" },
  plain: { light: "#2b55d4", dark: "#93b1ff" },
  terminal: { light: "#0b6b2f", dark: "#5fe08a" },
};

/** No ground under a link, in any look, is darker than `light` in the light scheme, or lighter than `dark` in the dark. */
const GROUNDS: Accents = { light: "#e2e2e2", dark: "#323232" };

/** What WCAG asks of text. */
const CONTRAST = 4.5;

/** The site's accent in each scheme, as `#rrggbb`. */
export function accentsOf({ accent, look }: Pick<Config, "accent" | "look">): Accents {
  if (!accent) return USUAL[look];
  return { light: shadeOf(accent, GROUNDS.light), dark: shadeOf(accent, GROUNDS.dark) };
}

/** The nearest shade of the same hue that can be read on `ground`. At worst it is black or white. */
function shadeOf(accent: string, ground: string): string {
  const [wanted, behind] = [Colour(accent), Colour(ground)];
  const step = behind.isLight() ? -0.5 : 0.5;
  let shade = accent;
  for (let lightness = wanted.lightness(); Colour(shade).contrast(behind) < CONTRAST; lightness += step)
    shade = wanted.lightness(lightness).hex().toLowerCase();
  return shade;
}

/** The rules that put `accents` in the place of the look's own. */
export const accentStyles = ({ light, dark }: Accents) =>
  `:root{--accent:${light}}@media screen and (prefers-color-scheme:dark){:root{--accent:${dark}}}\n`;
