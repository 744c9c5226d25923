const NUMBERED =
  /\\begin\{(equation|multline|dmath|align|alignat|flalign|gather|eqnarray|IEEEeqnarray)\}(.*?)\\end\{\1\}/gs;

/** The rows of a formula that get the next number, as LaTeX counts them. */
function numberedRows(tex: string): string[] {
  const rows = [...tex.matchAll(NUMBERED)].flatMap(([, name, body = ""]) => {
    if (name === "equation" || name === "multline" || name === "dmath") return [body];
    // A matrix or a stack inside a row has rows of its own.
    const outermost = body.replace(/\\begin\{(\w+\*?)\}.*?\\end\{\1\}|\\substack\{.*?\}/gs, (inner) =>
      inner.replaceAll("\\\\", ""),
    );
    return outermost.replace(/\\\\\s*$/, "").split("\\\\");
  });
  return rows.filter((row) => !/\\(?:nonumber|notag|tag)\b/.test(row));
}

export const LABEL = /\\label\{([^{}]*)\}/g;

/** The numbers of a displayed formula. A number may also be the author's own `\tag`. */
export interface Numbers {
  first: string | undefined;
  /** Those of its labels. One in a row that has no number has none. */
  labels: Map<string, string | undefined>;
  /** The count of equations once it is passed. */
  last: number;
}

/** `before` is the count of equations above the formula. */
export function numbersIn(tex: string, before: number): Numbers {
  const counted = numberedRows(tex).map((row, at) => ({ row, number: String(before + at + 1) }));
  const tagged = (tex.split("\\tag").length > 2 ? tex.split("\\\\") : [tex]).flatMap((row) => {
    const number = /\\tag\*?\s*\{([^{}]*)\}/.exec(row)?.[1];
    return number ? { row, number } : [];
  });
  const labels: Numbers["labels"] = new Map();
  for (const { row, number } of [{ row: tex, number: undefined }, ...tagged, ...counted])
    for (const [, label = ""] of row.matchAll(LABEL)) labels.set(label, number);
  return { first: (counted[0] ?? tagged[0])?.number, labels, last: before + counted.length };
}
