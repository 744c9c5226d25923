import { type Reader, rewrite } from "../../syntax/latex/reader.js";
import { withUnitsSet } from "./units.js";

const TAKES_ONE =
  /^\\(?:bar|hat|tilde|vec|d?dot|check|breve|acute|grave|sqrt|wide\w+|over(?:line|rightarrow)|underline|math\w+|text\w*|bm|boldsymbol|operatorname)$/;

/** MathJax or LaTeX takes these, and Temml does not. They are tried in turn on a formula that fails. */
export const REPAIRS: ((tex: string) => string)[] = [
  withUnitsSet,
  // x_\max, x_\bar{y}
  (tex) =>
    rewrite(tex, /(?<!\\)([_^])\s*(\\[a-zA-Z]+)/g, ([, mark, name = ""], after) => `${mark}{${whole(name, after)}}`),
  // Text is only text.
  (tex) =>
    rewrite(
      tex,
      /\\(?:text(?:rm|bf|it|sf|tt|normal)?|[hf]box)(?=\s*\{)/g,
      ([name], after) => `${name}{${literal(after.argument())}}`,
    ),
  // Columns such as @{}*{2}{c}p{2cm}
  (tex) => rewrite(tex, /\\begin\{array\}/g, ([begin], after) => `${begin}{${plainColumns(after.argument())}}`),
  (tex) =>
    tex
      .replace(/\\root(?![a-zA-Z])(.*?)\\of(?![a-zA-Z])/gs, "\\sqrt[$1]")
      .replace(/\\buildrel(?![a-zA-Z])(.*?)\\over(?![a-zA-Z])/gs, "\\stackrel{$1}")
      .replace(/\\unicode\{(x[\da-f]{1,5}|\d{1,6})\}/gi, (_, code) => String.fromCodePoint(Number(`0${code}`))),
];

function whole(name: string, after: Reader): string {
  const count = /^\\(?:[dt]?frac|binom)$/.test(name) ? 2 : Number(TAKES_ONE.test(name));
  return name + Array.from({ length: count }, () => `{${after.argument()}}`).join("");
}

const literal = (words: string) =>
  words.replace(/\$.*?\$|\\[$_#&%{} ,;]|[\\_#&%^]/gs, (found) =>
    found.length > 1 ? found : ({ "\\": "\\textbackslash ", "^": "\\textasciicircum " }[found] ?? `\\${found}`),
  );

const plainColumns = (columns: string): string =>
  rewrite(columns, /[@!<>*pmb]/g, ([kind = ""], after) => {
    const first = after.argument();
    if (kind === "*") return plainColumns(after.argument()).repeat(Math.min(Number(first) || 0, 100));
    return "pmb".includes(kind) ? "l" : "";
  });
