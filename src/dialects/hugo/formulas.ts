import { tableOf } from "../settings-data.js";
import type { HugoPage } from "./page.js";

/** Unless a site has Hugo pass formulas through, their authors must guard them from Markdown with backslashes. */
function passesThrough({ settings }: HugoPage): boolean {
  const path = ["markup", "goldmark", "extensions", "passthrough", "enable"];
  return path.reduce<unknown>((table, key) => tableOf(table)[key], settings) === true;
}

/** Each alternative but the first has the TeX that is meant in a group. In words, `\_` is TeX's own. */
const GUARDED = /\\(?:text[a-z]*|mathrm|operatorname)\{[^{}]*\}|\\{1,2}(\\\\)|\\(\\[{}|,;!%#])|\\([_*])|\\./gs;

/** A formula of Markdown as it reaches the browser. What is sound TeX as it stands, such as `\\` and `\{`, stays. */
export function unguarded(tex: string, page: HugoPage): string {
  if (passesThrough(page)) return tex;
  return tex.replace(GUARDED, (written, rowEnd, command, sign) => rowEnd ?? command ?? sign ?? written);
}
