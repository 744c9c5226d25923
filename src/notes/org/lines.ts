import { type Diagnostic, warning } from "../../problems.js";
import type { Line } from "../note.js";
import { argumentOf, cutInlineCode, exportsOf, languageOf } from "./exports.js";
import { showsDrawer } from "./options.js";
import type { Outline, Placement, Section } from "./outline.js";
import { isFrontMatter, type Piece } from "./scan.js";

/** The keywords that show on a page, or describe something that does. Every other keyword stays behind. */
const SHOWN_KEYWORDS = /^(?:caption|name|attr_html|html|toc|include|transclude|print_bibliography)$/;
const AFFILIATED = /^(?:caption|name|headers?|plot|results?|attr_.*|label|tblname|srcname|downloaded)$/;

/** A public line. `include` marks the keywords that are still to be replaced by what they name. */
export interface CutLine extends Line {
  include?: { written: string; host: Placement };
}

/** Cuts everything that is never public out of the sections of one file. Text for `backends` is public as HTML is. */
export function lineCutter(outline: Outline, top: Section, problems: Diagnostic[], backends: string[] = []) {
  const { lines, file } = outline;
  let withheldNames: Set<string> | undefined;

  /** The keywords that stand directly above the piece. */
  function affiliatedOf(pieces: Piece[], index: number): Piece[] {
    let first = index;
    while (pieces[first - 1]?.kind === "keyword" && AFFILIATED.test(pieces[first - 1]?.name ?? "")) first--;
    return pieces.slice(first, index);
  }

  function babelOf(section: Section, index: number) {
    const piece = asBlock(section.pieces[index] as Piece);
    const isCall = piece.kind === "keyword" && piece.name === "call";
    if (!isCall && !(piece.name === "src" && (piece.kind === "verbatim" || piece.kind === "block"))) return undefined;
    const affiliated = affiliatedOf(section.pieces, index);
    const headers = affiliated.filter(({ name }) => name.startsWith("header")).map(({ value }) => value);
    const language = isCall ? "" : languageOf(piece);
    const source = { language, own: piece.value, headers, section, outline };
    const shown = exportsOf(source, isCall);
    // Emacs loses the language and arguments of an #+include that has `:exports`, so they cannot lift what it inherits.
    if (piece !== section.pieces[index] && /:exports\b/.test(piece.value))
      shown.code &&= exportsOf({ ...source, language: "", own: "" }, false).code;
    const name = affiliated.find((keyword) => keyword.name === "name")?.value;
    return { code: shown.code && !isCall, results: shown.results, name, source };
  }

  /** Named results may stand anywhere in the file. */
  function isWithheldName(name: string): boolean {
    withheldNames ??= new Set(
      outline.sections.flatMap((section) =>
        section.pieces.flatMap((_, index) => {
          const babel = babelOf(section, index);
          return babel?.name && !babel.results ? [babel.name] : [];
        }),
      ),
    );
    return withheldNames.has(name);
  }

  return function cut(section: Section): CutLine[] {
    const { pieces } = section;
    const kept: CutLine[] = [];
    const indentOf = (at: number) => /^[ \t]*/.exec(lines[at] as string)?.[0];
    const keep = (at: number, text = lines[at] as string) => kept.push({ text, line: at + 1 });
    const mark = (at: number) => keep(at, `${indentOf(at)}#`);
    const drawerEnds = new Set<number>();
    let hiddenTo = section.within?.kind === "hidden" ? section.within.end : -1;
    let withholdsResults = false;
    let inOpenCode = false;

    /** Hides the lines up to `to`, and takes back the caption and name above them. */
    function hide(index: number, to: number): void {
      const above = affiliatedOf(pieces, index)[0] ?? (pieces[index] as Piece);
      while ((kept.at(-1)?.line ?? 0) > above.from) kept.pop();
      mark(above.from);
      hiddenTo = to;
    }

    for (const [index, piece] of pieces.entries()) {
      const { kind, name, from, to } = piece;
      if (to <= hiddenTo) continue;
      const start = Math.max(from, hiddenTo + 1);
      if (start > from && kind !== "text") {
        hiddenTo = to;
        continue;
      }
      const babel = babelOf(section, index);
      const isForOthers =
        name === "export" && kind !== "keyword" && !["html", ...backends].includes(piece.value.toLowerCase());
      const isWithheld = babel ? !babel.code || isFrontMatter(piece) : isForOthers;
      if (piece.unclosed) problems.push(unclosed(piece, file, kind !== "block" || isWithheld));

      if (
        kind === "keyword" &&
        /^results?$/.test(name) &&
        (withholdsResults || (piece.value && isWithheldName(piece.value)))
      ) {
        hide(index, resultsEnd(pieces, index, lines));
      } else if (isWithheld) {
        hide(index, piece.unclosed ? (pieces.at(-1)?.to ?? to) : to);
      } else if (kind === "text") {
        const text = cutInlineCode(lines.slice(start, to + 1).join("\n"), section, outline);
        for (const [offset, line] of text.split("\n").entries()) keep(start + offset, line);
      } else if (kind === "verbatim" || kind === "block") {
        // Header arguments hold paths and passwords. The switches before them shape what shows.
        const first = name === "src" ? (lines[from] as string).replace(/\s:\w.*/, "") : (lines[from] as string);
        // Text stands for a start that has no end, so that the parser cannot pair it with another.
        keep(from, piece.unclosed ? first.replace("#+", "#\u2060+") : first);
        const strips = babel && argumentOf("noweb", babel.source).includes("strip-export");
        for (let at = from + 1; at <= to; at++)
          keep(at, strips ? lines[at]?.replace(/<<[^\s<>][^<>]*>>/g, "") : undefined);
      } else if (kind === "drawer" && showsDrawer(name, { outline, top, section })) {
        drawerEnds.add(piece.end);
        mark(from);
      } else if (kind === "drawer" || kind === "hidden" || kind === "properties") {
        hide(index, kind === "drawer" ? piece.end : to);
      } else if (kind === "close" && !drawerEnds.has(from)) keep(from);
      else if (kind === "keyword" && (SHOWN_KEYWORDS.test(name) || backends.includes(name))) {
        const text = `${indentOf(from)}#+${name}: ${piece.value}`;
        kept.push(
          name === "include"
            ? {
                text: `${indentOf(from)}#`,
                line: from + 1,
                include: { written: piece.value, host: { outline, top, section } },
              }
            : { text, line: from + 1 },
        );
      } else if (kind === "keyword" && AFFILIATED.test(name)) keep(from, `${indentOf(from)}#+attr_none:`);
      else mark(from);

      const isGap =
        kind === "comment" ||
        (kind === "keyword" && AFFILIATED.test(name)) ||
        (kind === "text" && isBlank(lines, start, to));
      if (babel) [withholdsResults, inOpenCode] = [!babel.results, piece.unclosed === true];
      else if (!(isGap || inOpenCode) || /^results?$/.test(name)) withholdsResults = false;
    }
    return kept;
  };
}

/** A file that is included as source is a source block, with the rest of the line for its header arguments. */
function asBlock(piece: Piece): Piece {
  if (piece.kind !== "keyword" || piece.name !== "include") return piece;
  const value = /^(?:"[^"]+"|\S+)\s+src\b\s*(.*)/is.exec(piece.value)?.[1];
  return value === undefined ? piece : { ...piece, kind: "verbatim", name: "src", value };
}

const isBlank = (lines: string[], from: number, to: number) => lines.slice(from, to + 1).every((line) => !line.trim());

function unclosed({ name, value, kind, from }: Piece, file: string, hides: boolean): Diagnostic {
  const isDrawer = kind !== "block" && value === "drawer";
  const what = isDrawer ? `the drawer :${name.toUpperCase()}: has no :END:` : `#+begin_${name} has no #+end_${name}`;
  const outcome = hides ? "so the text that it may hold is left out" : "so it is read as plain text";
  return warning("unclosed", { file, line: from + 1 }, `${what} of its own before the next heading, ${outcome}`);
}

/** The last line of the one element that follows a `#+RESULTS:` keyword. */
function resultsEnd(pieces: Piece[], index: number, lines: string[]): number {
  let at = index + 1;
  while (pieces[at]?.kind === "keyword" && AFFILIATED.test(pieces[at]?.name ?? "")) at++;
  const first = pieces[at];
  if (!first) return pieces.at(-1)?.to ?? 0;
  if (first.unclosed) return pieces.at(-1)?.to ?? 0;
  if (first.kind !== "text") return first.end;

  const head = lines[first.from] as string;
  if (!head.trim()) return first.from - 1;
  const isList = /^\s*(?:[-+]|\d+[.)])\s/.test(head);
  const continues = /^\s*:(?:\s|$)/.test(head) ? /^\s*:(?:\s|$)/ : /^\s*\|/.test(head) ? /^\s*\|/ : /\S/;
  const goesOn = (line: number) =>
    continues.test(lines[line] as string) ||
    (isList && line < first.to && /^(?:\s+\S|[-+]\s|\d+[.)]\s)/.test(lines[line + 1] as string));
  let end = first.from;
  while (end < first.to && goesOn(end + 1)) end++;
  return end;
}
