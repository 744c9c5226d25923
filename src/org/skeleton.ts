import type { Line } from "../notes/note.js";

/**
 * Source lines, and the few characters that stand for them before orga. orga reads prose at 0.1 MB/s and throws on
 * some links and timestamps, so it gets none.
 */
export interface Bone {
  mask: string;
  lines: Line[];
}

export const BLANK = "";
export const PROSE = "x";
export const BULLET = /^(?:[ \t]*(?:[-+]|\d+[.)])|[ \t]+\*)(?:[ \t]+|$)/;
export const FOOTNOTE = /^\[fn:([-\p{L}\p{N}_]+)\][ \t]*/u;

/** Tried in order. Lines in a row that match the same rule become one bone if `runs`. */
const RULES: { test: RegExp; mask: string; runs?: true }[] = [
  { test: /^[ \t]*$/, mask: BLANK, runs: true },
  // orga ends an item at a blank line or a block, and knows no `*` bullet: it gets flat lists, and nest.ts nests them.
  { test: BULLET, mask: "- x" },
  // orga sees no keyword that is indented, and gives a comment no node, though both can end a list.
  { test: /^[ \t]*#(?:\+\S+:|[ \t]|$)/, mask: "#+x: x" },
  { test: /^[ \t]*\|/, mask: "|x|", runs: true },
  // orga has no fixed-width lines.
  { test: /^[ \t]*:(?:[ \t]|$)/, mask: "#+begin_fixed-width\n#+end_fixed-width", runs: true },
  { test: /^[ \t]*-{5,}[ \t]*$/, mask: "-----" },
  { test: FOOTNOTE, mask: "[fn:x] x" },
];

const TABLE_EL_RULE = /^[ \t]*\+(?:-+\+)+[ \t]*$/;

export function skeletonOf(lines: Line[]): Bone[] {
  const bones: Bone[] = [];
  const closingOf = closingFinder(lines);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as Line;
    const [mask, end] = enclosure(lines, at, closingOf) ?? [];
    if (mask && end !== undefined) {
      bones.push({ mask, lines: lines.slice(at, end + 1) });
      at = end;
      continue;
    }
    const rule = /^[A-Za-z]/.test(line.text) ? undefined : RULES.find(({ test }) => test.test(line.text));
    const last = bones.at(-1);
    if (last?.mask === (rule?.mask ?? PROSE) && (!rule || rule.runs)) last.lines.push(line);
    else bones.push({ mask: rule?.mask ?? PROSE, lines: [line] });
  }
  return bones;
}

/** orga finds no structure inside a block, so it gets blocks empty, and their contents are parsed by themselves. */
function enclosure(
  lines: Line[],
  at: number,
  closingOf: ReturnType<typeof closingFinder>,
): [string, number] | undefined {
  const { text } = lines[at] as Line;
  const [, block, environment] = /^[ \t]*(?:#\+begin_(\S+)|\\begin\{([A-Za-z0-9*]+)\})/i.exec(text) ?? [];
  if (block || environment) {
    const end = closingOf((block ? `#${block}` : `\\${environment}`).toLowerCase(), at);
    return end === undefined ? undefined : [block ? "#+begin_x\n#+end_x" : "\\begin{x}\n\\end{x}", end];
  }
  if (!TABLE_EL_RULE.test(text) || /^[ \t]*[+|]/.test(lines[at - 1]?.text ?? "")) return undefined;
  let end = at;
  while (/^[ \t]*[+|]/.test(lines[end + 1]?.text ?? "")) end++;
  return end > at && TABLE_EL_RULE.test(lines[end]?.text ?? "") ? ["#+begin_table.el\n#+end_table.el", end] : undefined;
}

/** Finds the line that closes a block or LaTeX environment. It must be asked in the order of the lines. */
function closingFinder(lines: Line[]) {
  let closings: Map<string, number[]> | undefined;
  return (name: string, from: number): number | undefined => {
    if (!closings) {
      closings = new Map();
      for (let at = lines.length - 1; at >= 0; at--) {
        const match = /^[ \t]*#\+end_(\S+)[ \t]*$|\\end\{([A-Za-z0-9*]+)\}[ \t]*$/i.exec(lines[at]?.text ?? "");
        const key = match && (match[1] ? `#${match[1]}` : `\\${match[2]}`).toLowerCase();
        if (key && !closings.get(key)?.push(at)) closings.set(key, [at]);
      }
    }
    const later = closings.get(name) ?? [];
    while ((later.at(-1) ?? from) < from) later.pop();
    return later.at(-1);
  };
}
