import MarkdownIt, { type Env, type Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { LIMITS } from "../../../limits.js";
import { footnote } from "./footnote.js";
import { mathBlock, mathParagraph } from "./math.js";
import { joinPairs, pairMark, plainText, span } from "./spans.js";
import { table } from "./table.js";

/** A token, with what stood between it and its closing one as its children. */
export interface Node extends Token {
  children: Node[] | null;
  /** Its offset in the source, and the index of its line. */
  line: number;
  start: number;
}

// Past this depth markdown-it drops text without a word, so it lies beyond our own limit. An item is two of its levels.
const md = new MarkdownIt({ html: true, maxNesting: 2 * LIMITS.nesting + 10 }).use(cjkFriendly);
md.block.ruler.before("reference", "footnote", footnote, { alt: ["paragraph", "reference", "blockquote"] });
md.block.ruler.before("table", "math_block", mathBlock, { alt: ["paragraph", "reference"] });
md.block.ruler.before("lheading", "math_paragraph", mathParagraph);
md.block.ruler.at("table", table, { alt: ["paragraph", "reference"] });
md.inline.ruler.at("text", plainText);
md.inline.ruler.after("text", "span", span);
md.inline.ruler.at("strikethrough", pairMark);
md.inline.ruler2.at("strikethrough", joinPairs);

// markdown/links.ts judges addresses.
md.validateLink = () => true;
md.normalizeLink = (url) => md.utils.lib.mdurl.encode(url);
md.normalizeLinkText = (url) => url;
// markdown-it places only blocks, and only by line.
md.inline.State = class extends md.inline.State {
  override push(...args: [type: string, tag: string, nesting: -1 | 0 | 1]) {
    return Object.assign(super.push(...args), { start: this.pos });
  }
};

/** The one reading of Markdown: the privacy cut finds the code in it, and markdown/ makes the page from it. */
export function readMarkdown(written: string, settings: { attributes?: boolean; sub_sup?: boolean } = {}) {
  const source = written.replaceAll("\0", "\ufffd");
  const lineStarts = [0];
  for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) lineStarts.push(at + 1);
  const env: Env = { ...settings, footnotes: new Map(), hasDisplayMath: source.includes("$$") };
  const tokens: Node[] = [];
  md.block.parse(source, md, env, tokens);

  let [cursor, line] = [0, 0];
  for (const [at, token] of tokens.entries()) {
    token.line = line = token.map?.[0] ?? line;
    token.start = cursor = Math.max(cursor, lineStarts[line] ?? 0);
    token.info = md.utils.unescapeAll(token.info);
    if (token.type !== "inline") continue;
    env.opensItem = tokens[at - 1]?.type === "paragraph_open" && tokens[at - 2]?.type === "list_item_open";
    md.inline.parse(token.content, md, env, token.children ?? []);
    cursor = place(token, source);
    token.children = nest(token.children ?? []);
  }
  return { nodes: nest(tokens), footnotes: env.footnotes as Map<string, Node>, lineStarts };
}

/** Turns offsets in a block's text, which lacks the marks of lists and quotes, into the source's. Returns its end. */
function place({ content, children, start, line }: Node, source: string): number {
  let [lineEnd, shift] = [-1, start + 1];
  const readLine = () => {
    const next = content.indexOf("\n", lineEnd + 1);
    const end = next < 0 ? content.length : next;
    const words = content.slice(lineEnd + 1, end).trimStart();
    shift = source.indexOf(words, lineEnd + shift) + words.length - end;
    lineEnd = end;
    line++;
  };
  for (const child of children ?? []) {
    while (lineEnd < Math.min(child.start, content.length)) readLine();
    child.start += shift;
    child.line = line - 1;
  }
  while (lineEnd < content.length) readLine();
  return lineEnd + shift;
}

function nest(tokens: Node[]): Node[] {
  const open: Node[][] = [[]];
  for (const token of tokens) {
    if (token.nesting < 0) open.pop();
    else open.at(-1)?.push(token);
    if (token.nesting <= 0) continue;
    token.children = [];
    open.push(token.children);
  }
  return open[0] ?? [];
}
