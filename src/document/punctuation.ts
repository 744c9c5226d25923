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

/** `before` is the character ahead of `words`. */
export function curlQuotes(words: string, before: string, language: string): string {
  const quotes = QUOTES[language.slice(0, 2)] ?? (QUOTES.en as string[]);
  let singleIsOpen = false;
  return words.replace(/["']/g, (quote, at: number) => {
    const opens =
      /[\s([{—–-]/.test(words[at - 1] ?? before) ||
      (quote === "'" && words[at - 1] === '"' && /\w/.test(words[at + 1] ?? ""));
    if (quote === '"') return quotes[opens ? 0 : 1] as string;
    if (!opens && (!singleIsOpen || /\p{L}/u.test(words[at + 1] ?? ""))) return "’";
    singleIsOpen = opens;
    return quotes[opens ? 2 : 3] as string;
  });
}
