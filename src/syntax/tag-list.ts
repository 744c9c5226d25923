/** A name in quotes or in double brackets. */
const ENCLOSED = /"([^"]*)"|'([^']*)'|\[\[([^\][]*)\]\]/g;
const COMMA = /[,，;]/;

/** The words of a list of tags, however they are quoted, bracketed or parted. */
export const tagWords = (list: string): string[] => list.normalize("NFC").match(/[^\s,，;:#[\]"']+/g) ?? [];

/** A tag of a list. It is `inDoubt` if it may only be a word of a longer one. */
export interface ListedTag {
  tag: string;
  inDoubt: boolean;
}

/** The tags in a list, where a name of several words, such as "Internet Archive", is one tag and so hides nothing. */
export function tagsInList(list: string): ListedTag[] {
  const enclosed = [...list.matchAll(ENCLOSED)].map(([, double, single, bracketed]) => double ?? single ?? bracketed);
  const rest = list.replace(ENCLOSED, " ");
  const bare = COMMA.test(rest) ? rest.split(COMMA) : rest.split(/\s+/);
  return [...enclosed, ...bare].flatMap((name = "") => tagsInName(name.trim()));
}

function tagsInName(name: string): ListedTag[] {
  const words = tagWords(name);
  const isPhrase = words.length > 1 && !/[,，;:#]/.test(name);
  if (!isPhrase) return words.map((tag) => ({ tag, inDoubt: false }));

  // A comma may have been forgotten. A name such as "Private Equity" has capitals.
  const suspects = words.filter((word) => word === "noexport" || word === "private");
  return [{ tag: words.join("-"), inDoubt: false }, ...suspects.map((tag) => ({ tag, inDoubt: true }))];
}
