/** What a word processor, a web page or an input method puts where TOML wants a plain character, or none. */
const LOOKALIKES: [pattern: RegExp, name: string, plain: string][] = [
  [/[\u00a0\u2007\u202f]/, "a no-break space", " "],
  [/[^\P{Z} ]/u, "an unusual space", " "],
  [/\p{Default_Ignorable_Code_Point}/u, "an invisible character", ""],
  [/[“”„«»＂]/, "a typographic quotation mark", '"'],
  [/[‘’‚＇]/, "a typographic quotation mark", "'"],
  [/＝/, "a full-width equals sign", "="],
  [/[，、]/, "a full-width comma", ","],
  [/[［【]/, "a full-width bracket", "["],
  [/[］】]/, "a full-width bracket", "]"],
  [/＃/, "a full-width number sign", "#"],
];

const lookalikeOf = (character: string) => LOOKALIKES.find(([pattern]) => pattern.test(character));

/** Names `character` and says what to do about it, if it only looks like TOML's own. */
export function describeLookalike(character: string): string | undefined {
  const [, name, plain] = lookalikeOf(character) ?? [];
  if (!name) return undefined;
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  const mend = plain ? `replace it with a plain ${plain === " " ? "space" : plain}` : "delete it";
  return `${name} (U+${code}); ${mend}`;
}

/** A sentence that names what the eye cannot see in `text`, or nothing. */
export function unseenIn(text: string): string {
  const unseen = [...text].find((character) => lookalikeOf(character)?.[2].trim() === "");
  return unseen ? ` It holds ${describeLookalike(unseen)}.` : "";
}
