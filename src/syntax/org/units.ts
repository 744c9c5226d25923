import { checkNesting } from "../../limits.js";
import { matchElement, type Reader } from "../extension.js";
import { dedent, endOf, joinLines, type Line, placeOfLines, sliceLine, startOf } from "../lines.js";
import type { Arguments, Fields, Node } from "../tree.js";
import { DISPLAY_ENVIRONMENT } from "./display-math.js";
import { NAME_KEYWORD } from "./keywords.js";
import { nestUnits, type Unit } from "./nest.js";
import { readObjects } from "./objects/index.js";
import { parseBlock, parseLine } from "./orga.js";
import type { Piece } from "./scan.js";
import type { OrgSyntax } from "./syntax.js";

/** Some lines, and the pieces that the scanner cut them into. `first` is the scanner's index of the first line. */
export interface Scanned {
  lines: Line[];
  first: number;
  pieces: Piece[];
}

/** The keywords whose values are prose. */
const WITH_OBJECTS = /^(?:caption|transclude)$/;
/** Hugo's mark for the end of a summary, in the spellings that it has in Org. */
const MORE = /^\s*(?:# more|#\+html:\s*<!--\s*more\s*-->)\s*$/i;
const EQUATION_BLOCK = new RegExp(`^${DISPLAY_ENVIRONMENT}$`);
const HEADER_ARGUMENTS = /\s:\w/;

/**
 * Reads the pieces as elements. The scanner has said where each block and drawer ends, and is not asked again:
 * what is left to read is the lines of prose, and what the pieces hold.
 */
export function readPieces({ lines, first, pieces }: Scanned, syntax: OrgSyntax, reader: Reader): Node[] {
  const lineAt = (index: number) => lines[index - first] as Line;
  const between = (from: number, to: number) => lines.slice(from - first, to - first);
  let next = 0;

  /** The elements of the pieces from the next one up to the line `limit`. */
  function elementsUpTo(limit: number, depth: number): Node[] {
    const units: Unit[] = [];
    let done = -1;

    /** Gives a dialect its turn at a line. */
    function isDialects(at: number): boolean {
      if (!syntax.elements.some(({ opens }) => opens.test(lineAt(at).text))) return false;
      const found = matchElement(syntax.elements, between(at, limit), 0, reader);
      for (const element of found?.nodes ?? []) units.push({ line: lineAt(at), element });
      if (found) done = at + found.last;
      return found !== undefined;
    }

    for (let piece = pieces[next]; piece && piece.from < limit; piece = pieces[next]) {
      next++;
      if (piece.kind === "text") {
        for (let at = piece.from; at <= piece.to; at++)
          if (at > done && !isDialects(at)) units.push({ line: lineAt(at) });
      } else if (piece.kind !== "close" && piece.from > done && !isDialects(piece.from)) {
        units.push(...unitsOf(piece, Math.min(piece.end, limit), depth));
      }
    }
    return nestUnits(units, syntax, depth);
  }

  function unitsOf(piece: Piece, end: number, depth: number): Unit[] {
    const line = lineAt(piece.from);
    const spanning = (last: number, fields: Fields) => {
      const lastLine = lines[last - first] ?? lines.at(-1);
      return { line, element: Object.assign(fields, placeOfLines(line, lastLine)) };
    };
    const inside = () => {
      checkNesting(depth + 1, { file: line.file ?? syntax.file, line: line.line });
      return elementsUpTo(end, depth + 1);
    };

    const { kind, name, to } = piece;
    if (MORE.test(line.text)) return [spanning(to, { type: "keyword", key: "more", value: "" })];
    if (kind === "keyword") return [spanning(to, keyword(line, piece, syntax))];
    if (kind === "drawer") return [spanning(end, { type: "drawer", name, children: inside() })];
    if (kind === "verbatim") return [spanning(to, verbatimBlock(between(piece.from, to + 1), syntax))];
    if (kind !== "block") return [spanning(to, { type: "comment", kind: name || kind, unclosed: lackOf(piece) })];
    if (piece.unclosed)
      return [spanning(to, unclosedBlock(line, piece)), { line: beforeArguments(line), isText: true }];
    // LaTeX's export makes an environment of any special block, so people write equations this way.
    if (EQUATION_BLOCK.test(name) && pieces[next]?.kind === "text" && pieces[next]?.to === end - 1) {
      next++;
      const value = `\\begin{${name}}\n${joinLines(between(piece.from + 1, end))}\n\\end{${name}}`;
      return [spanning(end, { type: "latex", display: "block", open: "", close: "", value })];
    }
    const opening = name === "dynamic" ? { name, params: piece.value } : parseBlock(line, lineAt(end));
    return [spanning(end, { type: "block", ...opening, children: inside() })];
  }

  return elementsUpTo(first + lines.length, 0);
}

function keyword(line: Line, { name, value }: Piece, syntax: OrgSyntax): Fields {
  const parsed = parseLine(line);
  const end = line.text.trimEnd().length;
  // orga reads no key with a hyphen or brackets in it.
  const isOrgas = parsed.type === "keyword" && parsed.key === name && parsed.value.text.trim() === value;
  const from = isOrgas ? end - parsed.value.text.trim().length : end - value.length;
  const rest = sliceLine(line, from, end);
  if (syntax.backends.includes(name)) return { type: "export", backend: name, form: "line", value, at: startOf(rest) };
  const children = WITH_OBJECTS.test(name) ? readObjects([rest], syntax) : undefined;
  const key = NAME_KEYWORD.test(name) ? "name" : name;
  return { type: "keyword", key, value: children ? "" : value, at: startOf(rest), children };
}

function beforeArguments(line: Line): Line {
  const at = line.text.search(HEADER_ARGUMENTS);
  return at < 0 ? line : sliceLine(line, 0, at);
}

function argumentsOf(line: Line): Arguments | undefined {
  const rest = sliceLine(line, beforeArguments(line).text.length);
  return rest.text ? { value: rest.text, position: { start: startOf(rest), end: endOf(rest) } } : undefined;
}

/** The first word of a source block's line, unless that is a switch. */
export const languageIn = (params: string) => /^[^\s:+-]\S*/.exec(params)?.[0];

function verbatimBlock(lines: Line[], syntax: OrgSyntax): Fields {
  const [opening, closing] = [lines[0] as Line, lines.at(-1) as Line];
  const inner = lines.slice(1, -1);
  const isSource = /^\s*#\+begin_src/i.test(opening.text);
  const { name, params } = parseBlock(isSource ? beforeArguments(opening) : opening, closing);
  if (name === "verse") return { type: "block", name, params, children: readVerse(inner, syntax) };

  const literal = { value: inner.map(({ text }) => `${text}\n`).join(""), at: inner[0] && startOf(inner[0]) };
  if (name === "export") return { type: "export", backend: params.toLowerCase(), form: "block", ...literal };
  if (!isSource) return { type: "code", name: "example", params, ...literal };
  return { type: "code", name: "src", language: languageIn(params), params, args: argumentsOf(opening), ...literal };
}

/** Verse keeps its indentation, as no-break spaces. */
export function readVerse(lines: Line[], syntax: OrgSyntax): Node[] {
  const texts = dedent(joinLines(lines).split("\n"));
  const indented = lines.map((line, at) => {
    const text = (texts[at] ?? "").replace(/^ +/, (spaces) => "\u00a0".repeat(spaces.length));
    return { ...line, text, column: Math.max(1, 1 + line.text.length - text.length) };
  });
  return readObjects(indented, syntax, false);
}

const lackOf = ({ unclosed, name, value }: Piece) => {
  if (!unclosed) return undefined;
  return value === "drawer"
    ? `the drawer :${name.toUpperCase()}: has no :END:`
    : `#+begin_${name} has no #+end_${name}`;
};

/** The start of a block that has no end holds nothing. It is there to be judged, and its line is read as text. */
function unclosedBlock(line: Line, { name, value }: Piece): Fields {
  const lack = `#+begin_${name} has no #+end_${name} of its own before the next heading`;
  const problem = { code: "unclosed", message: `${lack}, so it is read as plain text` };
  return { type: "block.begin", name, params: value, args: argumentsOf(line), problem };
}
