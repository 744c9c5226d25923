import { LIMITS } from "../../../limits.js";
import type { ObjectReader, Source } from "./source.js";

const TAGS = { "*": "strong", "/": "em", _: "u", "+": "del", "=": "code", "~": "code" } as const;

// Chinese, Japanese and Korean put no space beside their punctuation, so it borders emphasis as a space does.
const LETTER = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]`;
const WIDE = String.raw`(?=\p{P})[\u3001-\u303f\u30fb\uff01-\uff65]`;
/** Punctuation that Western text has too. */
const SHARED = "[“”‘’…—]";

// The first of each is `org-emphasis-regexp-components`. A zero-width space counts as space: it is Org's escape.
const OPENS = [
  String.raw`(?<![^-\s\u200b('"{]).`,
  // Not the slashes of 《a》/《b》/《c》.
  String.raw`(?!(?<=[\p{Pe}\p{Pf}]).[\p{Ps}\p{Pi}])(?:(?<=${WIDE}|${LETTER}${SHARED}{1,2}).|(?<=${SHARED}).${LETTER})`,
  String.raw`(?<=${LETTER}).[\p{Ps}\p{Pi}]`,
];
const CLOSES = [
  String.raw`(?=[-\s\u200b.,:!?;'")}\\[]|$)`,
  `(?=${WIDE}|${SHARED}{1,2}${LETTER})|(?<=(?:${LETTER}|${WIDE}).)(?=${SHARED})`,
  String.raw`(?<=[\p{Pe}\p{Pf}.,:;!?…，。、：；！？].)(?=${LETTER})|(?<=[，。、：；！？].)`,
  // Between letters a star may close, as before a particle, but opens nothing: 长*宽*高 is a product.
  String.raw`(?<=${LETTER}\*)(?=${LETTER})`,
];
const OPENER = new RegExp(OPENS.join("|"), "uy");
const SPACE = /[\s\u200b]/;
const CLOSERS = Object.fromEntries(
  Object.keys(TAGS).map((marker) => [marker, new RegExp(`[${marker}](?<![\\s\\u200b].)(?:${CLOSES.join("|")})`, "gu")]),
);
const NEWLINE = /\n/g;
const SECOND_NEWLINE = /\n/g;

const MAY_HIDE = /@@|\{\{|\[fn:|\[cite|\b(?:src|call)_/g;
const LINK_START = /\[\[/g;

/**
 * Before Org 9.6, emphasis spanned two lines at most. Where the two readings could differ on what is hidden, the older
 * holds: for code, in which no mark counts, and where the closing marker may stand inside another object.
 */
function mayCutOpen(source: Source, at: number, close: number): boolean {
  const isInside = (found: number) => found >= 0 && found < close;
  if (isInside(source.find(MAY_HIDE, at))) return true;
  const { text } = source;
  return isInside(source.find(LINK_START, at)) && text.lastIndexOf("[[", close) > text.lastIndexOf("]]", close);
}

export const emphasis: ObjectReader = (source, at) => {
  const marker = source.text[at] as keyof typeof TAGS;
  if (SPACE.test(source.text[at + 1] ?? " ") || !source.match(OPENER, at)) return undefined;
  // A long row of stars is a rule, and no reason to refuse a note as too deeply nested.
  if (source.scope.depth >= LIMITS.nesting / 2) return undefined;
  const close = source.find(CLOSERS[marker] as RegExp, at + 2);
  if (close < 0) return undefined;
  const newline = source.find(NEWLINE, at);
  const second = newline < 0 || newline > close ? -1 : source.find(SECOND_NEWLINE, newline + 1);
  const tag = TAGS[marker];
  if (second >= 0 && second < close && (tag === "code" || mayCutOpen(source, at, close))) return undefined;
  if (tag === "code") return source.found(at, close + 1, { type: "verbatim", ...source.literal(at + 1, close) });
  return source.found(at, close + 1, { type: "emphasis", tag, mark: marker, children: source.objects(at + 1, close) });
};
