/** An element that runs from an opening line to a closing one. `end` is the index of the closing line. */
export interface Enclosure {
  type: "latex" | "table.el";
  end: number;
}

const TABLE_EL_RULE = /^[ \t]*\+(?:-+\+)+[ \t]*$/;
const TABLE_EL_LINE = /^[ \t]*[+|]/;
const BEGIN = /^[ \t]*\\begin\{([A-Za-z0-9*]+)\}/i;
const END = /\\end\{([A-Za-z0-9*]+)\}[ \t]*$/i;

/**
 * Returns a function that finds the enclosure that opens on a line. It must be asked in the order of the lines.
 * orga misses an environment with text beside its `\begin`, and has no table.el.
 */
export function enclosureFinder(lines: string[]): (at: number) => Enclosure | undefined {
  let closings: Map<string, number[]> | undefined;
  const textAt = (at: number) => lines[at] ?? "";

  return (at) => {
    const environment = BEGIN.exec(textAt(at))?.[1];
    if (environment) {
      closings ??= closingLines(lines);
      const later = closings.get(environment.toLowerCase()) ?? [];
      while ((later.at(-1) ?? at) < at) later.pop();
      const end = later.at(-1);
      return end === undefined ? undefined : { type: "latex", end };
    }
    if (!TABLE_EL_RULE.test(textAt(at)) || TABLE_EL_LINE.test(textAt(at - 1))) return undefined;
    let end = at;
    while (TABLE_EL_LINE.test(textAt(end + 1))) end++;
    return end > at && TABLE_EL_RULE.test(textAt(end)) ? { type: "table.el", end } : undefined;
  };
}

/** The lines that could close each environment, last first. */
function closingLines(lines: string[]): Map<string, number[]> {
  const closings = new Map<string, number[]>();
  for (let at = lines.length - 1; at >= 0; at--) {
    const name = END.exec(lines[at] ?? "")?.[1]?.toLowerCase();
    if (name && !closings.get(name)?.push(at)) closings.set(name, [at]);
  }
  return closings;
}
