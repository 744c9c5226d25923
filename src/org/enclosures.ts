import type { Line } from "../notes/note.js";

/** An element that runs from an opening line to a closing one. `end` is the index of the closing line. */
export interface Enclosure {
  type: "block" | "latex-environment" | "table.el";
  end: number;
}

const TABLE_EL_RULE = /^[ \t]*\+(?:-+\+)+[ \t]*$/;

/**
 * Returns a function that finds the enclosure that opens on a line. It must be asked in the order of the lines.
 * orga overflows the stack on a long block, misses an environment with text beside its `\begin`, and has no table.el.
 */
export function enclosureFinder(lines: Line[]): (at: number) => Enclosure | undefined {
  let closings: Map<string, number[]> | undefined;
  const textAt = (at: number) => lines[at]?.text ?? "";
  return (at) => {
    const [, block, environment] = /^[ \t]*(?:#\+begin_(\S+)|\\begin\{([A-Za-z0-9*]+)\})/i.exec(textAt(at)) ?? [];
    if (block || environment) {
      closings ??= closingLines(lines);
      const later = closings.get(keyOf(block, environment)) ?? [];
      while ((later.at(-1) ?? at) < at) later.pop();
      const end = later.at(-1);
      return end === undefined ? undefined : { type: block ? "block" : "latex-environment", end };
    }
    if (!TABLE_EL_RULE.test(textAt(at)) || /^[ \t]*[+|]/.test(textAt(at - 1))) return undefined;
    let end = at;
    while (/^[ \t]*[+|]/.test(textAt(end + 1))) end++;
    return end > at && TABLE_EL_RULE.test(textAt(end)) ? { type: "table.el", end } : undefined;
  };
}

const keyOf = (block?: string, environment?: string) => (block ? `#${block}` : `\\${environment}`).toLowerCase();

/** The lines that could close each block and environment, last first. */
function closingLines(lines: Line[]): Map<string, number[]> {
  const closings = new Map<string, number[]>();
  for (let at = lines.length - 1; at >= 0; at--) {
    const match = /^[ \t]*#\+end_(\S+)[ \t]*$|\\end\{([A-Za-z0-9*]+)\}[ \t]*$/i.exec(lines[at]?.text ?? "");
    const key = match && keyOf(match[1], match[2]);
    if (key && !closings.get(key)?.push(at)) closings.set(key, [at]);
  }
  return closings;
}
