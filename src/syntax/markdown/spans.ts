import type { Env, StateInline } from "markdown-it";
import { matchSpan, SHORTCODE, type SpanRow } from "../extension.js";

/** Where a note is read in parts, its definition may stand in another. */
const isDefined = (env: Env, [, label]: string[]) =>
  env.isPart || (env.footnotes as Set<unknown>).has(label?.toLowerCase());

/**
 * Each kind's first characters, its pattern, and when it counts. The first that matches wins. The kinds that a setting
 * turns on hold no backtick, so no setting changes what is code.
 */
const SPANS: Record<string, [first: string, RegExp, counts?: (env: Env, match: string[]) => unknown]> = {
  checkbox: ["[", /^\[[ xX]\](?=\s)/y, (env) => env.opensItem],
  footnote_mark: ["[", /\[\^([^\s[\]]{1,999})\]/y, isDefined],
  // `[[1]](url)` is an ordinary link.
  wikilink: ["[!", /!?\[\[(?!\s*\]\])(?:[^[\]\n]|\[[^[\]\n]*\]){1,1000}\]\](?!\()/y],
  footnote: ["^", /\^\[(?:[^[\]]|\[(?:[^[\]\n]|\[[^[\]\n]*\])*\]){1,10000}\]/y],
  display: ["$", /(?<!\$)\$\$(?:\\.|[^$\\`]|\$(?!\$)){1,20000}\$\$/sy],
  // As in Pandoc and Obsidian, so that "$5 or $10" is money.
  math: ["$", /(?<!\$)\$(?![\s$])(?:\\.|[^$\\`]){1,10000}(?<!\s)\$(?![\d$])/sy],
  tag: [
    "#",
    /(?<=^|\s)#(?!(?:\p{N}|[-_/])*(?![\p{L}\p{N}\p{M}_/-]))[\p{L}\p{N}\p{M}_/-]{1,200}(?<![-/])(?:(?:#|\+\+?)(?![\p{L}\p{N}#+]))?/uy,
  ],
  attributes: ["{", /\{:[^{}`\n]{1,1000}\}/y, (env) => env.attributes],
  sub: ["~", /(?<!~)~[^\s~`]{1,200}~(?!~)/y, (env) => env.sub_sup],
  sup: ["^", /\^[^\s^`[\]]{1,200}\^/y, (env) => env.sub_sup],
};
const KINDS = Object.entries(SPANS);

/** The part of a span that is read as Markdown. A link's label with no mark of Markdown's is left as it is. */
const INNER = /^\[\[[^|]*\|\s*(.*[`*_~=$].*?)\s*\]\]$|^\^\[(.*)\]$|^[~^](.*).$/ds;

/** Marks that pair as emphasis does, and their elements. */
const PAIRS: Record<string, string> = { "==": "mark", "~~": "del", "~": "del" };

/** A tilde as in "1~2", or as Chinese, Japanese and Korean use it. */
const RANGE = /\d~\d|[\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]/;

// As on GitHub: brackets belong to an address in pairs, and a sentence's last mark does not.
const WEB =
  /(?<![a-z\d])(?:https?:\/\/|www\.)(?![\s.])(?:(?!&(?:nbsp|quot|[lg]t);)[^\s<`()[\]“”\u3000-\u303f\uff01-\uff20]|\([^\s<`()]*\)|\[[^\s<`[\]]*\](?![([])){1,9999}(?<![?!.,:;*_~'"])/;
const EMAIL = /(?<![\w.+/-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+(?<![\d_-])/;
const NEXT = new RegExp(`[\n!#$&*<=[\\\\\\]^_\`{~]|\\((?=\\()|$|(${WEB.source})|(${EMAIL.source})`, "gi");

/** Text up to the next mark, or a bare address. markdown-it's own search for those misses `www.` and Chinese prose. */
export function plainText(state: StateInline, silent: boolean): boolean {
  NEXT.lastIndex = state.pos;
  const { 1: web, 2: email, index } = NEXT.exec(state.src) as RegExpExecArray;
  const isAddress = index === state.pos && (web || email) && !silent && state.linkLevel <= 0;
  const end = Math.min(isAddress ? NEXT.lastIndex : index, state.posMax);
  if (end === state.pos) return false;
  const content = state.src.slice(state.pos, end);
  if (isAddress) state.push("address", "", 0).content = content;
  else if (!silent) state.pending += content;
  state.pos = end;
  return true;
}

/** Adds a token for a span, and reads what it holds between the offsets `inner`. */
function pushSpan(state: StateInline, type: string, end: number, inner: number[] | undefined) {
  const { posMax } = state;
  const token = state.push(type, "", inner ? 1 : 0);
  token.content = state.src.slice(state.pos, end);
  if (inner) {
    [state.pos, state.posMax] = inner as [number, number];
    state.md.inline.tokenize(state);
    // markdown-it lets an HTML tag run past the limit.
    const [last, over] = [state.tokens.at(-1), state.pos - state.posMax];
    if (last && over > 0) Object.assign(last, { type: "text", content: last.content.slice(0, -over) });
    state.push(type, "", -1);
    state.posMax = posMax;
  }
  return token;
}

/** The spans that dialects add, and shortcodes. */
export function extensionSpan(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax, env } = state;
  // A silent call seeks the end of a link's text. It would take a span in brackets for another link, and give up.
  if (silent && src[pos] === "[") return false;
  const found = matchSpan(env.spans as SpanRow[], src, pos, posMax) ?? shortcodeAt(state);
  if (!found) return false;
  if (!silent) pushSpan(state, "extension", found.end, found.inner).meta = found;
  state.pos = found.end;
  return true;
}

/** Code is the stronger, so a shortcode holds no backtick. */
function shortcodeAt({ src, pos, posMax }: StateInline) {
  const found = matchSpan([SHORTCODE], src, pos, posMax);
  return found && !src.slice(pos, found.end).includes("`") ? found : undefined;
}

export function span(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  const first = src.charAt(pos);
  if (silent && first === "[") return false;
  for (const [kind, [firsts, pattern, counts]] of KINDS) {
    pattern.lastIndex = pos;
    const match = firsts.includes(first) && pattern.exec(src);
    const end = pattern.lastIndex;
    if (!match || end > posMax || (counts && !counts(state.env, match))) continue;
    const inner = INNER.exec(match[0])?.indices?.findLast(Boolean);
    const offsets = inner?.map((offset) => pos + offset);
    if (!silent) pushSpan(state, kind, end, offsets).meta = { inner };
    state.pos = end;
    return true;
  }
  return false;
}

export function pairMark(state: StateInline, silent: boolean): boolean {
  const first = state.src.charAt(state.pos);
  if (silent || (first !== "=" && first !== "~")) return false;
  const { length, can_open: open, can_close: close } = state.scanDelims(state.pos, true);
  const mark = first.repeat(length);
  state.push("text", "", 0).content = mark;
  // Only marks of one length pair up. Ours have numbers that no character has.
  const marker = -Object.keys(PAIRS).indexOf(mark) - 1;
  const isText =
    mark === "~" && (state.env.sub_sup || RANGE.test(state.src.slice(Math.max(state.pos - 1, 0), state.pos + 2)));
  if (marker && !isText) state.delimiters.push({ marker, open, close, token: state.tokens.length - 1, end: -1 });
  state.pos += length;
  return true;
}

export function joinPairs({ delimiters: outermost, tokens_meta, tokens }: StateInline): void {
  for (const delimiters of [outermost, ...tokens_meta.filter(Boolean).map((meta) => meta?.delimiters ?? [])]) {
    for (const { marker, token, end } of delimiters) {
      const [opening, closing] = [tokens[token], tokens[delimiters[end]?.token ?? -1]];
      if (marker > 0 || !opening || !closing) continue;
      Object.assign(opening, { type: "pair_open", tag: PAIRS[opening.content], nesting: 1 });
      Object.assign(closing, { type: "pair_close", nesting: -1 });
    }
  }
}
