export interface Heading {
  level: number;
  todo: string | undefined;
  priority: string | undefined;
  title: string;
  column: number;
  tags: string[];
  /** Words that look meant as tags, where Emacs sees none. They can hide a subtree, and never publish one. */
  nearTags: string[];
  commented: boolean;
}

export const HEADING = /^\*+[ \t]/;

/** `org-inlinetask-min-level`. */
export const INLINE_LEVEL = 15;

const TAGS = /^:(?:[\p{L}\p{N}\p{M}_@#%]*:)+$/u;

export function parseHeading(text: string, todoKeywords: Map<string, boolean>): Heading {
  const level = text.search(/[^*]/);
  let rest = text.slice(level).trim();
  let tags: string[] = [];

  const lastWord = rest.slice(Math.max(rest.lastIndexOf(" "), rest.lastIndexOf("\t")) + 1);
  if (lastWord.length > 2 && TAGS.test(lastWord)) {
    tags = splitTags(lastWord);
    rest = rest.slice(0, -lastWord.length).trimEnd();
  }
  const end = text.length - text.slice(level).trimStart().length + rest.length;
  const take = (pattern: RegExp, accept: (word: string) => boolean = () => true) => {
    const match = pattern.exec(rest);
    if (!match?.[1] || !accept(match[1])) return undefined;
    rest = rest.slice(match[0].length);
    return match[1];
  };
  const todo = take(/^(\S+)(?:[ \t]+|$)/, (word) => todoKeywords.has(word));
  const priority = take(/^\[#(\w{1,2})\][ \t]*/);
  // TODO keywords may be set in Emacs, where we cannot see them, so COMMENT counts after any word in capitals.
  const commented = /^(?:\p{Lu}[\p{Lu}_-]+[ \t]+)?(?:\[#\w+\][ \t]*)?COMMENT(?:[ \t]|$)/u.test(rest);
  return {
    level,
    todo,
    priority,
    title: rest,
    column: end - rest.length + 1,
    tags,
    nearTags: nearTags(rest),
    commented,
  };
}

export function splitTags(text: string): string[] {
  return text
    .normalize("NFC")
    .split(/[:\s]+/)
    .filter(Boolean);
}

/** Catches `:to-do:noexport:`, `:a: :private:`, `Title:private:` and `:private` at the end of a title. */
function nearTags(title: string): string[] {
  if (!title.includes(":")) return [];
  const words = title.split(/\s+/);
  const first = words.findLastIndex((word) => !word.startsWith(":"));
  const trailing = words.slice(first + 1);
  const glued = /^[^:]*(:.+:)$/.exec(words[first] ?? "")?.[1];
  // A link or a cookie typed after the tags also keeps Emacs from seeing them.
  const inner = words.filter((word) => /^:\S+:$/.test(word));
  return splitTags([glued ?? "", ...trailing, ...inner].join(" ").replaceAll(",", " "));
}
