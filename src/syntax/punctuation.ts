const DASHES: Record<string, string> = { "---": "—", "--": "–", "...": "…" };

/** Opening and closing quotes, double and then single. */
const QUOTES: Record<string, string[]> = {
  en: ["“", "”", "‘", "’"],
  de: ["„", "“", "‚", "‘"],
  cs: ["„", "“", "‚", "‘"],
  pl: ["„", "”", "«", "»"],
  fr: ["«\u00a0", "\u00a0»", "“", "”"],
  es: ["«", "»", "“", "”"],
  ru: ["«", "»", "„", "“"],
  sv: ["”", "”", "’", "’"],
};

export const setDashes = (words: string) => words.replace(/---?(?!-)|\.\.\./g, (written) => DASHES[written] as string);

/** What follows an apostrophe that starts a word, as in '90s and 'tis. */
const ELIDED = /^(?:\d0s|\d\d(?=[\s,.;:)]|$)(?![,.]\d)|[tT]is|[tT]was|em|til|n(?='))(?![\p{L}\p{N}])/u;

/** Chinese, Japanese and Korean put no space before a quote. */
const WIDE = /[\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\uff00-\uffef]/;

/**
 * `before` is the character ahead of `words`. `open` holds the quotes that earlier parts of the paragraph have left open,
 * and is kept up to date.
 */
export function curlQuotes(words: string, before: string, language: string, open = new Set<string>()): string {
  const quotes = QUOTES[language.slice(0, 2)] ?? (QUOTES.en as string[]);
  const lastOf: Record<string, number> = { '"': words.lastIndexOf('"'), "'": words.lastIndexOf("'") };
  let lastOpened = -2;
  return words.replace(/["']/g, (quote, at: number) => {
    const [previous, next] = [words[at - 1] ?? before, words[at + 1] ?? ""];
    const isDouble = quote === '"';
    const isFirst = /[\s\p{Ps}¿¡]/u.test(previous) || (lastOpened === at - 1 && previous !== quote);
    const isElided = !isDouble && ELIDED.test(words.slice(at + 1, at + 8));
    const opens =
      !isElided && (isFirst || opensUnspaced(quote, previous, next, open.has(quote), at < (lastOf[quote] ?? 0)));
    const isApostrophe =
      !isDouble && !opens && (isElided || !open.has(quote) || (/\p{L}/u.test(next) && !WIDE.test(next)));
    if (isApostrophe) return "’";
    if (opens) lastOpened = at;
    open[opens ? "add" : "delete"](quote);
    return quotes[(isDouble ? 0 : 2) + (opens ? 0 : 1)] as string;
  });
}

/** Whether a quote that follows no space opens. `hasPartner` says that another like it comes later. */
function opensUnspaced(quote: string, previous: string, next: string, isOpen: boolean, hasPartner: boolean): boolean {
  const startsWord = /[\p{L}\p{N}]/u.test(next);
  if (/[—–-]/.test(previous)) return !isOpen || startsWord;
  if (isOpen || /[\s，。、；：！？）]/.test(next)) return false;
  if (WIDE.test(previous) || /[:=]/.test(previous)) return true;
  // What is left may be an apostrophe, or the sign for inches.
  return hasPartner && (WIDE.test(next) || (startsWord && (quote === '"' ? /\D/ : /["*/,;]/).test(previous)));
}

const SCRIPTS = {
  sup: ["0123456789+-−=()niTabcdehkmrstx", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱᵀᵃᵇᶜᵈᵉʰᵏᵐʳˢᵗˣ", "^"],
  sub: ["0123456789+-−=()aeijknx", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑᵢⱼₖₙₓ", "_"],
} as const;

/** A superscript or a subscript where there can be no markup: in Unicode's small characters, or else after `^` or `_`. */
export function asScript(words: string, tag: keyof typeof SCRIPTS): string {
  // An ordinal and a sign such as ® read well on the line.
  if (/^(?:st|nd|rd|th|[^\p{L}\p{N}+−-])?$/u.test(words)) return words;
  const [plain, small, mark] = SCRIPTS[tag];
  const letters = [...words].map((letter) => small[plain.indexOf(letter)]);
  if (letters.every(Boolean)) return letters.join("");
  return /^[\p{L}\p{N}]+$/u.test(words) ? mark + words : `${mark}(${words})`;
}
