import type { Element, ElementContent } from "hast";
import { eachElement, hasClass, raw, textOf } from "../document/tree.js";
import { causeOf } from "../problems.js";
import { typeset } from "./typeset.js";

/** Longer than any formula that a person writes; Temml's time grows faster than its input. */
const LONGEST = 20_000;
/** An inline formula with more characters than this may be wider than a phone. */
const MAY_OVERFLOW = 30;
const DEFINES = /\\(?:(?:re)?newcommand|providecommand|g?def|let|DeclareMathOperator)(?![a-zA-Z])/;

let temml: Pick<typeof import("temml"), "renderToString" | "definePreamble"> | undefined;

export const isMath = (element: Element) => hasClass(element, "math-inline") || hasClass(element, "math-display");

/** Turns each formula into MathML. One that cannot be converted stays as TeX, and `warn` hears why. */
export async function typesetMath(
  nodes: ElementContent[],
  warn: (line: number, message: string) => void,
): Promise<boolean> {
  const formulas: Element[] = [];
  eachElement(nodes, (element) => !isMath(element) || !formulas.push(element));
  if (!formulas.length) return false;

  const numbers = equationNumbers(formulas.map((formula) => textOf(formula.children)));
  // As with MathJax, which Emacs's pages use, a definition holds for the rest of the page.
  const macros = {};
  let hasMacros = false;
  for (const formula of formulas) {
    const { dataLine, ...properties } = formula.properties;
    formula.properties = properties;
    const displayMode = hasClass(formula, "math-display");
    const tex = forTemml(textOf(formula.children), numbers);
    try {
      if (tex.length > LONGEST) throw new Error(`it is longer than ${LONGEST} characters`);
      hasMacros ||= DEFINES.test(tex);
      const key = `${displayMode ? "display" : "inline"} ${tex}`;
      let html = hasMacros ? undefined : typeset.get(key);
      if (html === undefined) {
        temml ??= (await import("temml")).default;
        const wrap = displayMode ? "none" : "tex";
        html = temml.renderToString(tex, { displayMode, throwOnError: true, macros: { ...macros }, wrap });
        if (!hasMacros) typeset.set(key, html);
        else if (DEFINES.test(tex)) Object.assign(macros, preamble(temml, tex, macros));
      }
      formula.children = [raw(html)];
      formula.properties.className = displayMode
        ? ["formula"]
        : ["formula-inline", ...(tex.length > MAY_OVERFLOW ? ["long"] : [])];
    } catch (thrown) {
      const cause = causeOf(thrown)
        .replace(/\s+at (?:position|end of input).*/s, "")
        .trim();
      warn(Number(dataLine), `this formula is shown as TeX, since it cannot be converted: ${cause}`);
    }
  }
  return true;
}

function preamble(temml: Pick<typeof import("temml"), "definePreamble">, tex: string, macros: object): object {
  try {
    return temml.definePreamble(tex, { macros: { ...macros } });
  } catch {
    return {};
  }
}

/** Temml needs a script in the browser to follow `\ref`, and lacks a few things that LaTeX has. */
function forTemml(tex: string, numbers: Map<string, number>): string {
  return tex
    .replace(/\\label\{[^{}]*\}/g, "")
    .replace(/\\(eq)?ref\{([^{}]*)\}/g, (_, parentheses, label) => {
      const shown = numbers.get(label) ?? label.replace(/[_&#%$]/g, "\\$&");
      return parentheses ? `\\text{(${shown})}` : `\\text{${shown}}`;
    })
    .replace(/\\(begin|end)\{eqnarray(\*?)\}/g, "\\$1{align$2}")
    .replace(/\\(begin|end)\{displaymath\}/g, "\\$1{equation*}")
    .replace(/\\mbox(?![a-zA-Z])/g, "\\text");
}

/** The number that the stylesheet's counter will give to each labelled equation. */
function equationNumbers(formulas: string[]): Map<string, number> {
  const numbers = new Map<string, number>();
  let count = 0;
  for (const tex of formulas) {
    const environment = /^\s*\\begin\{(equation|multline|align|gather|eqnarray)\}/.exec(tex)?.[1];
    if (!environment || tex.length > LONGEST) continue;
    const outermost = tex.replace(/(?<!^\s*)\\begin\{(\w+\*?)\}.*?\\end\{\1\}/gs, (inner) =>
      inner.replaceAll("\\\\", ""),
    );
    for (const row of /^(?:equation|multline)$/.test(environment) ? [tex] : outermost.split("\\\\")) {
      if (!/\\(?:nonumber|notag|tag)\b/.test(row)) count++;
      const label = /\\label\{([^{}]*)\}/.exec(row)?.[1];
      if (label) numbers.set(label, count);
    }
  }
  return numbers;
}
