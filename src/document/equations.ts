const NUMBERED = /\\begin\{(equation|multline|align|alignat|flalign|gather|eqnarray)\}(.*?)\\end\{\1\}/gs;

/** The rows of a formula that get the next number, as LaTeX counts them. */
export function numberedRows(tex: string): string[] {
  const rows = [...tex.matchAll(NUMBERED)].flatMap(([, name, body = ""]) => {
    if (name === "equation" || name === "multline") return [body];
    // A matrix or a stack inside a row has rows of its own.
    const outermost = body.replace(/\\begin\{(\w+\*?)\}.*?\\end\{\1\}|\\substack\{.*?\}/gs, (inner) =>
      inner.replaceAll("\\\\", ""),
    );
    return outermost.replace(/\\\\\s*$/, "").split("\\\\");
  });
  return rows.filter((row) => !/\\(?:nonumber|notag|tag)\b/.test(row));
}
