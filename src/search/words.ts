// How text is cut into terms. The build and the reader's browser both use this file, so they always agree.

/** Thai, Lao, Burmese and Khmer. */
const ALPHABETS = "\\u0e01-\\u0eff\\u1000-\\u1049\\u1050-\\u109f\\u1780-\\u17d3";
/** Chinese, Japanese and Korean. */
const SYLLABLES =
  "\\u3005-\\u3007\\u3041-\\u30fa\\u30fc-\\u30ff\\u3400-\\u9fff\\uac00-\\ud7af\\uf900-\\ufaff\\uff66-\\uff9f\\u{20000}-\\u{3ffff}";
const IN_WORD = `[a-zA-Z0-9]|(?![${ALPHABETS}${SYLLABLES}\\ufe00-\\ufe0f])[\\p{L}\\p{N}\\p{M}]`;

/** A word, an emoji, or a stretch of a script that does not set its words apart. */
export const RUN = new RegExp(`(?:${IN_WORD}){1,64}|[${ALPHABETS}]+|[${SYLLABLES}]+|\\p{Extended_Pictographic}`, "gu");

const UNSPACED = new RegExp(`^[${ALPHABETS}${SYLLABLES}]`, "u");
const SYLLABIC = new RegExp(`^[${SYLLABLES}]`, "u");

export const isUnspaced = (run: string) => UNSPACED.test(run);
export const isSyllabic = (run: string) => SYLLABIC.test(run);

/** Drops what people leave out when they type: case, width, accents and vowel points. */
export function fold(run: string): string {
  if (/^\w*$/.test(run)) return run.toLowerCase();
  return run
    .normalize("NFKD")
    .toLowerCase()
    .replace(/([a-zα-ωе])[\u0300-\u036f]+/g, "$1")
    .replace(/[\u0591-\u05c7]|[\u064b-\u065f]|\s/g, "")
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter] as string)
    .normalize("NFC");
}

const PLAIN: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

/** A word with its accents, which a stemmer needs. They make no other forms in an unspaced script. */
export function spellingOf(run: string): string {
  const word = fold(run);
  return !word || isUnspaced(word) ? word : run.toLowerCase().normalize("NFC");
}

/** The folded word that a term of the index spells. */
export const wordOf = (term: string) => (isUnspaced(term) ? term : fold(term));

export const runsOf = (text: string): string[] => text.match(RUN) ?? [];

export const wordsOf = (text: string) => runsOf(text).map(fold).filter(Boolean);

/** The inner words of `camelCase`. */
export const humpsOf = (run: string) => (/[a-z][A-Z]/.test(run) ? run.split(/\B(?=[A-Z][a-z])/).slice(1) : []);

/** How many characters of an unspaced script make a term. */
export const gramSize = (word: string) => (isSyllabic(word) ? 2 : 3);

/**
 * A word is its own term. In an unspaced stretch a term starts at every character, so any part of it can be found,
 * and no dictionary has to know where its words end.
 */
export function termsOf(word: string): string[] {
  if (!isUnspaced(word)) return word ? [word] : [];
  const characters = [...word];
  const isTriple = gramSize(word) === 3;
  return characters.map((first, at) => first + (characters[at + 1] ?? "") + ((isTriple && characters[at + 2]) || ""));
}
