// Each script's groups, by the first character that sorts into each.
const PINYIN = groupsOf("zh", "ABCDEFGHJKLMNOPQRSTWXYZ", "吖丷嚓咑妸发旮哈丌咔垃呣拏喔妑七呥仨他屲夕丫帀");
const KANA = groupsOf("ja", "あかさたなはまやらわ", "ぁかさたなはまゃらゎ");
const HANGUL = groupsOf("ko", "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ", "가나다라마바사아자차카타파하");
const OTHER = "#";

const collators = new Map<string, Intl.Collator>();

function collatorOf(language: string): Intl.Collator {
  // English second, so that a language that ICU lacks does not fall back on the machine's.
  const collator =
    collators.get(language) ?? new Intl.Collator([language, "en"], { numeric: true, sensitivity: "base" });
  collators.set(language, collator);
  return collator;
}

function groupsOf(language: string, names: string, starts: string) {
  return (character: string) => {
    const at = [...starts].findLastIndex((start) => collatorOf(language).compare(start, character) <= 0);
    return names[Math.max(at, 0)] as string;
  };
}

/** A title less the quotes, emoji and other signs that it opens with. */
const wordsOf = (title: string) => title.normalize("NFKC").replace(/^[^\p{L}\p{N}]+/u, "");

/** `items` in the order of a dictionary of `language`, with 2 before 10. */
export function alphabetical<Item>(items: Item[], titleOf: (item: Item) => string, language: string): Item[] {
  const { compare } = collatorOf(language);
  const keyed = items.map((item) => ({ item, key: wordsOf(titleOf(item)) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}

/** The letter that an index files `title` under. */
function letterOf(title: string, language: string): string {
  const [first = ""] = wordsOf(title);
  if (!/\p{L}/u.test(first)) return OTHER;
  // How a kanji is read cannot be told from the character.
  if (/\p{sc=Han}/u.test(first)) return /^(?:ja|ko)\b/.test(language) ? "漢" : PINYIN(first);
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(first)) return KANA(first);
  if (/\p{sc=Hangul}/u.test(first)) return HANGUL(first);
  // É is an E, but in Swedish Å is a letter of its own.
  const [bare = first] = first.normalize("NFD");
  const letter = collatorOf(language).compare(bare, first) === 0 ? bare : first;
  return [...letter.toLocaleUpperCase([language, "en"])][0] as string;
}

export function byLetter<Item>(items: Item[], titleOf: (item: Item) => string, language: string) {
  const groups = new Map<string, Item[]>();
  for (const item of alphabetical(items, titleOf, language)) {
    const letter = letterOf(titleOf(item), language);
    if (!groups.get(letter)?.push(item)) groups.set(letter, [item]);
  }
  return alphabetical([...groups], ([letter]) => letter, language);
}
