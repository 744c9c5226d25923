import type { Code } from "./code.js";

/** What is left of an HTML comment. It keeps apart the blocks that the comment did. */
export const EMPTY_COMMENT = "<!---->";

interface Uncommented {
  body: string;
  /** For each line of `body`, the index of the line that it was. */
  lines: number[];
  doubts: { index: number; message: string }[];
  /** False once a comment has ended inside code, after which nothing counts as code. */
  isSure: boolean;
}

/** Cuts out `%% comments %%` and HTML comments. In code they are text, but mere indentation does not shield `%%`. */
export function cutComments(text: string, codeAt: (offset: number) => Code | undefined): Uncommented {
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

  for (const { 0: mark, index: from } of text.matchAll(/%%|<!--/g)) {
    const code = result.isSure ? codeAt(from) : undefined;
    if (from < done || (code && (code.kind !== "indented" || mark !== "%%"))) continue;
    pass(from, true);
    const closer = mark === "%%" ? "%%" : "-->";
    let end = text.indexOf(closer, from + 2);
    const doubt = (message: string) => result.doubts.push({ index, message });
    if (end < 0) doubt(`this comment is never closed by ${closer}, so the rest of the note is left out`);
    else if (result.isSure && (codeAt(end)?.from ?? 0) > from && codeAt(end)?.kind !== "indented") {
      // Either the mark in the code ends the comment or a later one does, and that decides what else is code.
      result.isSure = false;
      if (mark === "%%") {
        end = text.lastIndexOf(closer);
        doubt("this comment has %% inside code, so its end is unclear; all up to the note's last %% is left out");
      }
    }
    const startsLine = /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, from - 80), from));
    pass(end < 0 ? text.length : end + closer.length, false);
    const rest = /^[ \t]*\n/.exec(text.slice(done, done + 80));
    if (mark !== "%%") result.body += EMPTY_COMMENT;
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
