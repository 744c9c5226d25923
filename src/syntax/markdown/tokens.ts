import MarkdownIt, { type Env, type StateBlock, type Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { LIMITS } from "../../limits.js";
import { extensionBlock, readAddresses } from "./added-rules.js";
import { indentOf, lineAt, pushText } from "./block-state.js";
import { footnote } from "./footnote.js";
import { htmlBlockRule } from "./html-block.js";
import { mathBlock, mathParagraph } from "./math.js";
import { extensionSpan, joinPairs, pairMark, plainText, span } from "./spans.js";
import { table } from "./table.js";

/** A token, with what stood between it and its closing one as its children, and with its offsets in the source. */
export interface PlacedToken extends Token {
  children: PlacedToken[] | null;
  start: number;
  end: number;
}

/** A comment on a line of its own ends there, and so makes no heading or paragraph of what follows. */
function commentLine(state: StateBlock, line: number): boolean {
  const text = lineAt(state, line).trimEnd();
  if (indentOf(state, line) > 3 || !/^%%(?:[^`]*%%)?$/.test(text)) return false;
  pushText(state, "paragraph", "p", text, line);
  state.line = line + 1;
  return true;
}

function makeParser(address: RegExp | undefined) {
  // Past this depth markdown-it drops text without a word, so it lies beyond our own limit. An item is two of its levels.
  const md = new MarkdownIt({ html: true, maxNesting: 2 * LIMITS.nesting + 10 }).use(cjkFriendly);
  if (address) readAddresses(md, address);
  md.block.ruler.before("table", "extension", extensionBlock, { alt: ["paragraph", "reference", "blockquote"] });
  md.block.ruler.before("reference", "footnote", footnote, { alt: ["paragraph", "reference", "blockquote"] });
  md.block.ruler.before("table", "comment_line", commentLine);
  md.block.ruler.before("table", "math_block", mathBlock, { alt: ["paragraph", "reference"] });
  md.block.ruler.before("lheading", "math_paragraph", mathParagraph);
  md.block.ruler.at("table", table, { alt: ["paragraph", "reference"] });
  md.block.ruler.at("html_block", htmlBlockRule(), { alt: ["paragraph", "reference", "blockquote"] });
  md.inline.ruler.at("text", plainText);
  md.inline.ruler.after("text", "span", span);
  md.inline.ruler.after("text", "extension", extensionSpan);
  md.inline.ruler.at("strikethrough", pairMark);
  md.inline.ruler2.at("strikethrough", joinPairs);
  // It would lose the places of the texts that it joins.
  md.inline.ruler2.disable("fragments_join");
  // Addresses are judged, and encoded, once they are known to be public.
  md.validateLink = () => true;
  md.normalizeLink = (url) => url;
  md.normalizeLinkText = (url) => url;

  // markdown-it places only blocks, and only by line.
  md.inline.State = class extends md.inline.State {
    override push(...args: [type: string, tag: string, nesting: -1 | 0 | 1]) {
      return Object.assign(super.push(...args), { start: this.pos });
    }
    override pushPending() {
      const start = Math.max(this.src.lastIndexOf(this.pending, this.pos - this.pending.length), 0);
      return Object.assign(super.pushPending(), { start });
    }
  };
  return md;
}

const parsers = new Map<RegExp | undefined, ReturnType<typeof makeParser>>();

/** Many sites have no Markdown, and never pay for this. */
function markdownIt(env?: Env) {
  const address = env?.address as RegExp | undefined;
  const parser = parsers.get(address) ?? makeParser(address);
  parsers.set(address, parser);
  return parser;
}

export const encodeUrl = (url: string) => markdownIt().utils.lib.mdurl.encode(url);

/** The tokens of some blocks, nested. */
export function blockTokens(source: string, env: Env): PlacedToken[] {
  const md = markdownIt(env);
  const lineStarts = [0];
  for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) lineStarts.push(at + 1);
  const tokens: PlacedToken[] = [];
  md.block.parse(source, md, env, tokens);

  let cursor = 0;
  for (const [at, token] of tokens.entries()) {
    const [first, after] = token.map ?? [];
    if (first !== undefined) cursor = Math.max(cursor, lineStarts[first] ?? 0);
    token.start = cursor;
    token.end = after === undefined ? cursor : (lineStarts[after] ?? source.length + 1) - 1;
    if (token.type === "fence") token.info = md.utils.unescapeAll(token.info);
    if (token.type !== "inline") continue;
    env.opensItem = tokens[at - 1]?.type === "paragraph_open" && tokens[at - 2]?.type === "list_item_open";
    readInline(token, source, env);
    cursor = token.end;
  }
  return nest(tokens);
}

/** The tokens of one run of prose, nested. */
export function inlineTokens(source: string, env: Env): PlacedToken[] {
  const token = { content: source, start: 0, children: [] } as unknown as PlacedToken;
  readInline(token, source, env);
  return token.children ?? [];
}

function readInline(token: PlacedToken, source: string, env: Env): void {
  const md = markdownIt(env);
  const flat: PlacedToken[] = [];
  md.inline.parse(token.content, md, env, flat);
  mendStarts(flat);
  const shown = flat.filter(({ type, content }) => type !== "text" || content);
  token.end = place(shown, token, source);
  for (const [at, each] of shown.entries()) each.end = Math.max(each.start, shown[at + 1]?.start ?? token.end);
  token.children = nest(shown);
}

/** markdown-it makes a link's token once its bracket is read, and those of a run of stars all at once. */
function mendStarts(tokens: PlacedToken[]): void {
  let runStart = -1;
  let count = 0;
  for (const token of tokens) {
    const isMark = /^(?:em|strong)_/.test(token.type) || (token.type === "text" && /^[*_]?$/.test(token.content));
    count = isMark && token.start === runStart ? count + 1 : 0;
    runStart = isMark ? token.start : -1;
    token.start += count;
    if (token.type === "strong_open" || (token.type === "link_open" && token.info !== "auto")) token.start--;
  }
}

/** Turns offsets in a block's text, which lacks the marks of lists and quotes, into the source's. Returns its end. */
function place(tokens: PlacedToken[], { content, start }: PlacedToken, source: string): number {
  let lineEnd = -1;
  let shift = start + 1;
  const readLine = () => {
    const next = content.indexOf("\n", lineEnd + 1);
    const end = next < 0 ? content.length : next;
    const words = content.slice(lineEnd + 1, end).trimStart();
    shift = Math.max(source.indexOf(words, lineEnd + shift), lineEnd + shift) + words.length - end;
    lineEnd = end;
  };
  for (const token of tokens) {
    while (lineEnd < Math.min(token.start, content.length)) readLine();
    token.start += shift;
  }
  while (lineEnd < content.length) readLine();
  return lineEnd + shift;
}

function nest(tokens: PlacedToken[]): PlacedToken[] {
  const top: PlacedToken[] = [];
  const open: PlacedToken[] = [];
  for (const token of tokens) {
    if (token.nesting >= 0) (open.at(-1)?.children ?? top).push(token);
    if (token.nesting > 0) open.push(Object.assign(token, { children: [] }));
    const closed = token.nesting < 0 ? open.pop() : undefined;
    if (closed) closed.end = Math.max(closed.end, token.end);
  }
  return top;
}
