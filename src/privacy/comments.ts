import type { Comment, PieceKind } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/index.js";
import type { Span } from "./cut.js";
import { type Prose, pieceAt } from "./prose.js";

// What stands between another tool's two marks is left out. A mark counts unless the parser says that it is in code.

const HTML = { name: "an HTML comment", open: /<!--/, close: /-->/, closer: "-->" };

/** The comments of each format. Org's export hands on HTML's only from raw HTML. */
export const COMMENTS: Record<"org" | "markdown", Comment[]> = {
  org: [{ ...HTML, isTextIn: ["prose", "formula", "address"] }, ...DIALECTS.flatMap((each) => each.orgComments ?? [])],
  markdown: [{ ...HTML, isTextIn: ["indented"] }, ...DIALECTS.flatMap((each) => each.comments ?? [])],
};

/** `doubt` is set where the author should hear of it. */
export interface CommentSpan extends Span {
  why: string;
  doubt?: string;
  /** The mark that opens it, if none closes it. */
  unclosed?: string;
}

export interface Comments {
  spans: CommentSpan[];
  /** From this offset on, the parser's word on what is code does not count: a comment has ended inside some. */
  unsureFrom: number;
}

/** The lines of a Markdown body above the first on which a comment may open. They can be trusted before it is read. */
export function beforeComments(body: string): string {
  const first = Math.min(...COMMENTS.markdown.map(({ open }) => everywhere(open).exec(body)?.index ?? Infinity));
  return first === Infinity ? body : body.slice(0, body.lastIndexOf("\n", first) + 1);
}

export const hasOpener = (text: string, comments: Comment[]) =>
  comments.some(({ open }) => everywhere(open).test(text));

/** One plausible way to pair the marks. */
interface Reading {
  /** The openers that it sees. */
  openers: Opener[];
  /** Where it takes a mark that both opens and closes for mere text. */
  blindTo: PieceKind[];
  /** Whether a mark that is never closed is text. Otherwise it takes all that follows. */
  ignoresUnclosed: boolean;
}

interface Opener {
  comment: Comment;
  from: number;
  to: number;
}

const NEARLY_CODE: PieceKind[][] = [["html-code"], ["html-code", "formula", "address", "indented"]];

/** In a header's value a lone `%%` is text, as in the title "The %% operator". */
export function commentsIn(prose: Prose, comments: Comment[], { isValue = false } = {}): Comments {
  const openers = comments.flatMap((comment) => openersOf(comment, prose)).sort((a, b) => a.from - b.from);
  if (!openers.length) return { spans: [], unsureFrom: Infinity };

  const pair = (reading: Reading) => pairMarks(prose, reading, isValue);
  const main = pair({ openers, blindTo: [], ignoresUnclosed: false });
  // Tools run one after another, so each may see marks that lie in another's comment. And `%%` may be code to some.
  const alone = comments.map((comment) => openers.filter((opener) => opener.comment === comment));
  const others = [
    ...alone.map((own) => ({ openers: own, blindTo: [], ignoresUnclosed: true })),
    ...NEARLY_CODE.map((blindTo) => ({ openers, blindTo, ignoresUnclosed: false })),
  ];
  const more = others.flatMap((reading) => pair(reading).spans).filter(isOutside(main.spans));
  const doubt = "its marks can be paired in two ways, so all that either way hides is left out";
  return { ...main, spans: [...main.spans, ...more.map((span) => ({ ...span, doubt: span.doubt ?? doubt }))] };
}

function openersOf(comment: Comment, { text }: Prose): Opener[] {
  const found = text.matchAll(everywhere(comment.open));
  return Array.from(found, ({ 0: mark, index }) => ({ comment, from: index, to: index + mark.length }));
}

const patterns = new Map<RegExp, RegExp>();

function everywhere(pattern: RegExp, from = 0): RegExp {
  const global = patterns.get(pattern) ?? new RegExp(pattern.source, "gi");
  patterns.set(pattern, global);
  global.lastIndex = from;
  return global;
}

/** Returns a test of whether a span has text that none of `spans`, which are in order, covers. */
function isOutside(spans: Span[]): (span: Span) => boolean {
  return ({ from, to }) => {
    let [low, high] = [0, spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((spans[middle] as Span).to > from) high = middle;
      else low = middle + 1;
    }
    const around = spans[low];
    return !around || around.from > from || around.to < to;
  };
}

/** A backtick that paired with nothing may pair with a later one, once a comment no longer parts their paragraphs. */
function joinsBacktick({ text }: Prose, from: number, to: number): boolean {
  const BLOCK_EDGE = "\n\n";
  const crossesBlocks = text.slice(from, to).includes(BLOCK_EDGE);
  return crossesBlocks && text.slice(Math.max(text.lastIndexOf(BLOCK_EDGE, from), 0), from).includes("`");
}

const isSymmetric = ({ open, close }: Comment) => open.source === close.source;

function pairMarks(prose: Prose, { openers, blindTo, ignoresUnclosed }: Reading, isValue: boolean): Comments {
  const { text } = prose;
  const spans: CommentSpan[] = [];
  let unsureFrom = Infinity;
  const isCode = (offset: number) => offset < unsureFrom && pieceAt(prose, offset).kind === "code";

  function isText(comment: Comment, offset: number): boolean {
    const { kind } = pieceAt(prose, offset);
    return comment.isTextIn?.includes(kind) || (isSymmetric(comment) && blindTo.includes(kind));
  }

  function nextCloser(comment: Comment, from: number): { from: number; to: number } | undefined {
    const pattern = everywhere(comment.close, from);
    for (let match = pattern.exec(text); match; match = pattern.exec(text))
      if (!isText(comment, match.index)) return { from: match.index, to: pattern.lastIndex };
    return undefined;
  }

  function lastCloser(comment: Comment, from: number): number {
    let end = from;
    for (let next = nextCloser(comment, end); next; next = nextCloser(comment, end)) end = next.to;
    return end;
  }

  /** How many comments of its kind open between two offsets, where such comments nest. */
  function nestedIn(comment: Comment, from: number, to: number): number {
    const inner = comment.nests ? [...text.slice(from, to).matchAll(everywhere(comment.open))] : [];
    return inner.filter(({ index }) => !isCode(from + index)).length;
  }

  function spanFrom({ comment, from, to }: Opener): CommentSpan | undefined {
    const span = (end: number, doubt?: string) => ({
      from,
      to: end,
      why: `it is ${comment.name}`,
      ...(doubt && { doubt }),
    });
    // `<!-->` is a whole comment.
    let end = Math.min(to, from + 2);
    for (let depth = 1, isFirst = true; depth > 0; isFirst = false) {
      const closer = nextCloser(comment, end);
      if (!closer && !isFirst)
        return span(end, `it is opened more often than closed, so it ends at the last ${comment.closer}`);
      if (!closer && (ignoresUnclosed || (isValue && isSymmetric(comment)))) return undefined;
      if (!closer) {
        const doubt = `it is never closed by ${comment.closer}, so the rest of the note is left out`;
        return { ...span(text.length, doubt), unclosed: text.slice(from, to) };
      }
      if (isCode(closer.from)) {
        // Either the mark in the code ends the comment or a later one does, and that decides what else is code.
        unsureFrom = closer.from;
        const doubt = `it has ${comment.closer} inside code, so its end is unclear; all up to the last is left out`;
        return span(lastCloser(comment, closer.to), doubt);
      }
      depth += nestedIn(comment, isFirst ? to : end, closer.from) - 1;
      end = closer.to;
    }
    if (joinsBacktick(prose, from, end)) unsureFrom = Math.min(unsureFrom, end);
    const [first, last] = [pieceAt(prose, from), pieceAt(prose, end - 1)];
    const isNearlyCode = [first, last].some(({ kind }) => kind === "html-code" || kind === "formula");
    const isUnclear = isSymmetric(comment) && isNearlyCode && first.node !== last.node;
    return span(end, isUnclear ? "one of its marks may be code, but all between them is left out" : undefined);
  }

  const neverClosed = new Set<Comment>();
  for (const opener of openers) {
    const { comment, from } = opener;
    const isInComment = from < (spans.at(-1)?.to ?? 0);
    if (isInComment || neverClosed.has(comment) || isCode(from) || isText(comment, from)) continue;
    const span = spanFrom(opener);
    if (span) spans.push(span);
    else neverClosed.add(comment);
  }
  return { spans, unsureFrom };
}
