import type { Comment } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/index.js";
import type { CodeFinder } from "./code.js";

/** What is left of an HTML comment. It keeps apart the blocks that the comment did. */
export const EMPTY_COMMENT = "<!---->";

const HTML_COMMENT = "-->";
const COMMENTS: Comment[] = [
  [/%%/, /%%/, "%%"],
  [/<!--/, /-->/, HTML_COMMENT],
  ...DIALECTS.flatMap(({ comments = [] }) => comments),
];
const OPENER = new RegExp(COMMENTS.map(([open]) => `(${open.source})`).join("|"), "gi");

export const mayHaveComments = (text: string) => text.search(OPENER) >= 0;

const CLOSED = new RegExp(COMMENTS.map(([open, close]) => `${open.source}.*?${close.source}`).join("|"), "gis");

/** A value of the front matter, less its comments. There a lone mark is text, as in the title "The %% operator". */
export const uncommented = (value: string) => value.replace(CLOSED, "").trim();

/** The lines above the first on which a comment may open. */
export function beforeComments(text: string): string {
  const at = text.search(OPENER);
  return at < 0 ? text : text.slice(0, text.lastIndexOf("\n", at) + 1);
}

/** Where the first match of `close` at or after `from` starts and ends. */
function closing(text: string, close: RegExp, from: number): [number, number] | undefined {
  const pattern = new RegExp(close.source, "gi");
  pattern.lastIndex = from;
  const match = pattern.exec(text);
  return match ? [match.index, pattern.lastIndex] : undefined;
}

interface Uncommented {
  body: string;
  /** For each line of `body`, the index of the line that it was. */
  lines: number[];
  doubts: { index: number; message: string }[];
  /** False once a comment has ended inside code, after which nothing counts as code. */
  isSure: boolean;
}

/**
 * Cuts out every tool's comments. The page is made from what is left, where a mark that was in code may no longer be, so
 * that is read again. If it had such a mark, nothing more counts as code.
 */
export function cutComments(text: string, codeAt: CodeFinder): Uncommented {
  let [before, result] = [text, cutOnce(text, codeAt)];
  while (result.body !== before && mayHaveComments(result.body.replaceAll(EMPTY_COMMENT, ""))) {
    const { body, lines, doubts, isSure } = result;
    const again = cutOnce(body, (isSure && codeAt.within?.(body)) || (() => undefined));
    if (again.body === body) break;
    const indexOf = (index: number) => lines[index] ?? 0;
    const newDoubts = again.doubts.map((doubt) => ({ ...doubt, index: indexOf(doubt.index) }));
    result = { body: again.body, lines: again.lines.map(indexOf), doubts: [...doubts, ...newDoubts], isSure: false };
    before = body;
  }
  return result;
}

/** In code a comment's marks are text, but mere indentation shields only HTML's. */
function cutOnce(text: string, codeAt: CodeFinder): Uncommented {
  const result: Uncommented = { body: "", lines: [0], doubts: [], isSure: true };
  let [done, index] = [0, 0];
  function pass(to: number, keep: boolean): void {
    const part = text.slice(done, to);
    for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) {
      index++;
      if (keep) result.lines.push(index);
    }
    if (keep) result.body += part;
    done = to;
  }

  for (const match of text.matchAll(OPENER)) {
    const from = match.index;
    const [, close, closer] = COMMENTS[match.slice(1).findIndex(Boolean)] as Comment;
    const isHtml = closer === HTML_COMMENT;
    const code = result.isSure ? codeAt(from) : undefined;
    if (from < done || (code && (code.kind !== "indented" || isHtml))) continue;
    pass(from, true);
    let [end, after] = closing(text, close, from + 2) ?? [-1, text.length];
    const doubt = (message: string) => result.doubts.push({ index, message });
    if (end < 0) doubt(`this comment is never closed by ${closer}, so the rest of the note is left out`);
    else if (result.isSure && (codeAt(end)?.from ?? 0) > from && codeAt(end)?.kind !== "indented") {
      // Either the mark in the code ends the comment or a later one does, and that decides what else is code.
      result.isSure = false;
      if (!isHtml) {
        for (let next = closing(text, close, after); next; next = closing(text, close, after)) [end, after] = next;
        doubt(
          `this comment has ${closer} inside code, so its end is unclear; all up to the note's last ${closer} is left out`,
        );
      }
    }
    const startsLine = /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, from - 80), from));
    pass(after, false);
    const rest = /^[ \t]*\n/.exec(text.slice(done, done + 80));
    if (isHtml) result.body += EMPTY_COMMENT;
    else if (startsLine && rest) {
      // A comment on lines of its own takes them with it, and so splits no list or table.
      result.body = result.body.slice(0, result.body.lastIndexOf("\n") + 1);
      pass(done + rest[0].length, false);
      result.lines[result.lines.length - 1] = index;
    }
  }
  pass(text.length, true);
  return result;
}
