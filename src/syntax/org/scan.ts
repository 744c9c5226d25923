import { HEADING } from "./heading.js";

/** A run of lines, `from` to `to` inclusive and counted from 0, that is public or not as a whole. */
export interface Piece {
  kind:
    | "text"
    | "keyword"
    | "comment"
    /** A block whose content is not Org: source, example, export or verse. */
    | "verbatim"
    /** The first line of a block or drawer of Org content. Its pieces follow, up to the line `end`. */
    | "block"
    | "drawer"
    | "close"
    /** Planning, clock and diary lines, comment blocks, ciphertext, and whatever is in doubt. */
    | "hidden"
    | "properties";
  from: number;
  to: number;
  /** The keyword, block or drawer's name, in lower case, and the rest of its first line. */
  name: string;
  value: string;
  end: number;
  unclosed?: boolean;
}

const KEYWORD = /^#\+(\S+?):[ \t]*(.*)|^#\+(caption|results)\[.*?\]:[ \t]*(.*)/is;
const BEGIN = /^#\+begin_(\S+)[ \t]*(.*)/is;
const DRAWER = /^:([-\p{L}\p{N}_]+):$/u;
const DYNAMIC = /^#\+begin:[ \t]*(.*)/is;
const DELIMITER =
  /^[ \t]*(#\+(?:begin|end)_\S+|#\+end:?(?=[ \t]*$)|:[-\p{L}\p{N}_]+:(?=[ \t]*$)|-----END PGP MESSAGE)/iu;
const NEVER_SHOWN = /^(?:(?:SCHEDULED|DEADLINE|CLOSED):[ \t]*[<[]|CLOCK:[ \t]*(?:\[|=>|$)|%%\()/i;
const VERBATIM = new Set(["src", "example", "export", "verse", "comment"]);

/** Splits a file's lines into pieces, a section at a time and in order. It alone says where a block or a drawer ends. */
export class Scanner {
  readonly #lines: string[];
  /** The lines on which each delimiter stands. */
  readonly #delimiters = new Map<string, number[]>();
  readonly headings: number[] = [];

  constructor(lines: string[]) {
    this.#lines = lines;
    for (const [at, line] of lines.entries()) {
      if (line[0] === "*" && HEADING.test(line)) this.headings.push(at);
      const word = DELIMITER.exec(line)?.[1]?.toLowerCase();
      if (!word || (word.startsWith("#+end") && line.trim().length > word.length)) continue;
      // A dynamic block's end needs no colon.
      const key = word.startsWith(":") && word !== ":end:" ? "drawer" : word.replace(/^#\+end$/, "#+end:");
      const known = this.#delimiters.get(key) ?? [];
      known.push(at);
      this.#delimiters.set(key, known);
    }
  }

  /** The pieces of the lines from `from` up to `limit`. An unclosed piece's `end` may lie in a later section. */
  scan(from: number, limit: number): Piece[] {
    const pieces: Piece[] = [];
    const open: number[] = [];
    for (let at = from; at < limit; at++) {
      const closes = open.at(-1) === at;
      while (open.at(-1) === at) open.pop();
      const piece = closes ? single("close", at) : this.#pieceAt(at, open.at(-1) ?? limit, limit);
      const last = pieces.at(-1);
      if (piece) pieces.push(piece);
      else if (last?.kind === "text") last.to = last.end = at;
      else pieces.push(single("text", at));
      if (piece && (piece.kind === "block" || piece.kind === "drawer") && !piece.unclosed)
        open.push(Math.min(piece.end, open.at(-1) ?? limit));
      at = piece?.to ?? at;
    }
    return pieces;
  }

  #pieceAt(at: number, limit: number, sectionEnd: number): Piece | undefined {
    const raw = this.#lines[at] as string;
    if (!/^\s*(?:[#:%]|-----B|[SDCPsdc][A-Za-z]+:)/.test(raw)) return undefined;
    const text = raw.trim();
    if (/^#(?:\s|$|\+end$)/i.test(text)) return single("comment", at);
    if (NEVER_SHOWN.test(text)) return { ...single("hidden", at), name: "planning" };
    if (text.startsWith("-----BEGIN PGP MESSAGE")) {
      const end = Math.min(this.#next("-----end pgp message", at), limit - 1);
      return { ...span("hidden", at, end), name: "ciphertext" };
    }
    const dynamic = DYNAMIC.exec(text)?.[1];
    // Its end may lie below headings that it has copied. With no end, it takes the rest of its section.
    if (dynamic !== undefined)
      return { ...single("block", at), name: "dynamic", value: dynamic, end: this.#next("#+end:", at) };
    const begin = BEGIN.exec(text);
    if (begin) return this.#block(at, limit, sectionEnd, (begin[1] as string).toLowerCase(), begin[2] ?? "");
    const keyword = KEYWORD.exec(text);
    if (keyword) {
      const name = (keyword[1] ?? keyword[3] ?? "").toLowerCase().replace(/^(caption|results)\[.*/, "$1");
      return { ...single("keyword", at), name, value: keyword[2] ?? keyword[4] ?? "" };
    }
    const drawer = DRAWER.exec(text)?.[1]?.toLowerCase();
    if (drawer === "end") return single("hidden", at);
    // Properties whose :PROPERTIES: line is lost or mistyped.
    if (/^:(?:ID|CUSTOM_ID|CREATED|ROAM_\w+|EXPORT_\w+):[ \t]|^PROPERTIES:$/.test(text))
      return this.#drawer(at, limit, "properties");
    return drawer ? this.#drawer(at, limit, drawer) : undefined;
  }

  #block(at: number, limit: number, sectionEnd: number, name: string, value: string): Piece {
    const end = this.#next(`#+end_${name}`, at);
    const rival = this.#next(`#+begin_${name}`, at);
    // An end that belongs to a later block would show all that lies between, comments and drawers too, as code.
    const stolen = VERBATIM.has(name) && rival < end && !this.#endsAgain(name, end, limit);
    const closed = end < limit && !stolen;
    if (name === "comment") {
      if (end < limit) return { ...span("hidden", at, stolen ? end : this.#lastEnd(name, at, end, limit)), name };
      return {
        ...span("hidden", at, sectionEnd - 1),
        name,
        value: "block",
        unclosed: true,
        end: rival < end ? at : end,
      };
    }
    if (closed)
      return {
        ...span(VERBATIM.has(name) ? "verbatim" : "block", at, VERBATIM.has(name) ? end : at),
        name,
        value,
        end,
      };
    return { ...single("block", at), name, value, unclosed: true, end: rival < end ? Number.POSITIVE_INFINITY : end };
  }

  /** Whether the block that seems to end at `end` quotes a whole block of its own kind, and ends later. */
  #endsAgain(name: string, end: number, limit: number): boolean {
    const again = this.#next(`#+end_${name}`, end);
    return again < limit && again < this.#next(`#+begin_${name}`, end);
  }

  #lastEnd(name: string, at: number, end: number, limit: number): number {
    const nested = this.#next(`#+begin_${name}`, at) < end;
    return nested && this.#endsAgain(name, end, limit) ? this.#next(`#+end_${name}`, end) : end;
  }

  #drawer(at: number, limit: number, name: string): Piece {
    const end = this.#next(":end:", at);
    const rival = this.#next("drawer", at);
    if (name === "properties") {
      let to = at;
      while (to + 1 < Math.min(limit, end) && !/^\s*(?:#\+|$)/.test(this.#lines[to + 1] as string)) to++;
      // An empty property looks like the start of a drawer, so a rival counts only after the properties stop.
      const closed = end < limit && (to + 1 === end || this.#next("drawer", to) > end);
      return { ...span("properties", at, closed ? end : to), name, value: "drawer", unclosed: !closed };
    }
    // A drawer that is shown must not end at the end of a hidden one, whose start would then count for nothing.
    if (end < limit && rival > end) return { ...single("drawer", at), name, end };
    const to = Math.min(end, limit - 1);
    return { ...span("hidden", at, to), name, value: "drawer", unclosed: true, end: rival < end ? at : end };
  }

  /** The first line after `after` on which the delimiter stands. */
  #next(delimiter: string, after: number): number {
    const lines = this.#delimiters.get(delimiter) ?? [];
    let [low, high] = [0, lines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((lines[middle] as number) > after) high = middle;
      else low = middle + 1;
    }
    return lines[low] ?? Number.POSITIVE_INFINITY;
  }
}

/** The keywords in a drawer or block that is hidden only because its end is in doubt. Emacs obeys them. */
export function keywordsBuriedIn({ kind, from, to, unclosed }: Piece, lines: string[]) {
  if (kind !== "properties" && !(kind === "hidden" && unclosed)) return [];
  return lines.slice(from, to + 1).flatMap((text, offset) => {
    const [, name, value = ""] = KEYWORD.exec(text.trim()) ?? [];
    return name ? [{ name: name.toLowerCase(), value, line: from + offset + 1 }] : [];
  });
}

const span = (kind: Piece["kind"], from: number, to: number): Piece => ({
  kind,
  from,
  to,
  end: to,
  name: "",
  value: "",
});
const single = (kind: Piece["kind"], at: number) => span(kind, at, at);
