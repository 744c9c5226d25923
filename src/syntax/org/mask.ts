/**
 * A line as orga gets it: its marks, with a number in place of each run of prose. orga reads prose at 0.1 MB/s and
 * throws on some links and timestamps. Masked lines are short, and few of them differ.
 */
export interface Masked {
  text: string;
  /** Where in the source line the prose that each number stands for starts and ends. */
  prose: [from: number, to: number][];
  /** An item's `[@5]`, which orga does not get: it would miss the checkbox after it. */
  counter?: string | undefined;
}

/** What may open a line and is no prose. A key that orga cannot read is left as `#`, which makes a comment. */
const MARK = /^\[fn:[-\p{L}\p{N}_]+\]|^[ \t]*(?:#\+\w+:|#(?=\+\S+:|[ \t]|$)|\|-?|--+(?![^ \t]))/u;
const BULLET =
  /^[ \t]*([-+]|(?<=[ \t])\*|\d+[.)])(?:[ \t]+|$)(?:\[@(?:start:)?(\d+|[A-Za-z])\][ \t]*)?(\[[ Xx-]\](?:[ \t]+|$))?/;
/** A term ends at the last `::`, and a numbered item has none. orga is shown no other, since it takes the first. */
const TERM = /^.*[^ \t](?=[ \t]+::(?![^ \t]))/s;

export function maskLine(line: string): Masked {
  const prose: Masked["prose"] = [];
  const hide = (from: number, to = line.length) =>
    /[^ \t]/.test(line.slice(from, to)) ? prose.push([from, to]) - 1 : "";
  const [opening = MARK.exec(line)?.[0] ?? "", bullet, counter, box = ""] = BULLET.exec(line) ?? [];
  // The indentation goes, since orga sees no keyword that has any.
  if (!bullet) return { text: `${opening.trim()} ${hide(opening.length)}`, prose };

  const termEnd = /\d/.test(bullet) ? 0 : (TERM.exec(line.slice(opening.length))?.[0].length ?? 0);
  const term = termEnd ? `${hide(opening.length, opening.length + termEnd)} :: ` : "";
  const rest = hide(term ? line.indexOf("::", opening.length + termEnd) + 2 : opening.length);
  // orga knows no `*` bullet.
  return { text: `${bullet.replace("*", "-").replace(/\d+/, "1")} ${box.slice(0, 3)} ${term}${rest}`, prose, counter };
}

/** An empty cell gets a number too, since orga drops it. */
export function maskCells(cells: string): Masked {
  const prose: Masked["prose"] = [];
  return { text: cells.replace(/(?<=\|)[^|]*/g, (cell, at) => `${prose.push([at, at + cell.length]) - 1}`), prose };
}
