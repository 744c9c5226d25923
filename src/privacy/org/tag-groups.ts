/** The members of each group in `#+tags` lines: `[ group : a b ]` or `{ group : a b }`, which may span lines. */
export function tagGroups(lines: string[]): [group: string, members: string[]][] {
  const groups: [string, string[]][] = [];
  let last: string | undefined;
  let members: string[] | undefined;
  for (const word of lines.join(" ").normalize("NFC").match(WORD) ?? []) {
    if (/^[[\]{}]$/.test(word)) [last, members] = [undefined, undefined];
    else if (word === ":" && last !== undefined) {
      members = [];
      groups.push([last, members]);
    } else {
      last = word.replace(/\(.\)$/u, "");
      members?.push(last);
    }
  }
  return groups;
}

const WORD = /\{\S+\}(?:\(.\))?|[[\]]|[^\s[\]]+/gu;

/** `tags` and the members of those that are groups, at any depth. */
export function withMembers(tags: string[], groups: [string, string[]][]): Set<string> {
  const all = new Set(tags);
  for (const tag of all)
    for (const [group, members] of groups) if (group === tag) for (const one of members) all.add(one);
  return all;
}

/** Returns a test of whether a tag matches one of the members that are written `{regexp}`. */
export function patternsAmong(members: Set<string>): (tag: string) => boolean {
  const patterns = [...members].flatMap((member) => (/^\{.+\}$/.test(member) ? toRegExp(member.slice(1, -1)) : []));
  return (tag) => patterns.some((pattern) => pattern.test(tag));
}

/** What Emacs's regular expressions spell otherwise. Any other character means the same in both. */
const SPELLINGS: Record<string, string> = {
  ...Object.fromEntries(
    [..."(){}|"].flatMap((sign) => [
      [sign, `\\${sign}`],
      [`\\${sign}`, sign],
    ]),
  ),
  "\\`": "^",
  "\\'": "$",
  "\\<": "(?<![\\p{L}\\p{N}])",
  "\\>": "(?![\\p{L}\\p{N}])",
  "\\w": "[\\p{L}\\p{N}]",
};

/** An expression that is not valid matches nothing, as in Emacs. */
function toRegExp(written: string): RegExp[] {
  const source = written.replace(/\[\^?(?:\[:\w+:\]|[^\]])+\]|\\?./gu, (part) => {
    if (part.startsWith("["))
      return part.replace(/\[:(\w+):\]/g, (_, name) =>
        name === "digit" ? "0-9" : name === "alnum" || name === "word" ? "\\p{L}\\p{N}" : "\\p{L}",
      );
    return SPELLINGS[part] ?? part.replace(/^\\(?=[-_@#%])/, "");
  });
  try {
    return [new RegExp(source, "iu")];
  } catch {
    return [];
  }
}
