import { expand, type Macros } from "../render/math/macros.js";
import { TexMistake } from "../syntax/latex/reader.js";

/** These load what is built in here, or only concern a file of LaTeX. */
const NEEDLESS =
  /\\(?:usepackage|RequirePackage|require|documentclass|ProvidesPackage|NeedsTeXFormat)(?:\s*(?:\[[^\]]*\]|\{[^}]*\}))+|\\(?:makeat(?:letter|other)|endinput)|\$/g;

/** A TeX preamble as `math_macros`, and the lines of it that cannot be had. */
export function readPreamble(text: string) {
  const defined: Macros = new Map();
  const unread: { line: number; cause: string }[] = [];
  const statements = statementsOf(text);
  for (const { line, tex } of statements) {
    try {
      const left = /\\[a-zA-Z]+|\S+/.exec(expand(tex, defined).replace(NEEDLESS, ""))?.[0];
      if (left) unread.push({ line, cause: `${left} is no kind of definition that is read` });
    } catch (thrown) {
      if (!(thrown instanceof TexMistake)) throw thrown;
      unread.push({ line, cause: thrown.message });
    }
  }
  // After `\let\old\phi`, a new `\phi` cannot be told from the built-in one in a table.
  for (const [name, { isAlias, body }] of [...defined]) {
    if (!isAlias || !defined.has(body)) continue;
    const line = statements.find(({ tex }) => tex.includes(name))?.line ?? 1;
    unread.push({ line, cause: `${name} keeps the old meaning of ${body}, so ${body} is left as it is built in` });
    defined.delete(body);
  }
  const macros = [...defined].map(([name, macro]): [string, string] => [name.slice(1), bodyOf(name, macro)]);
  return { macros: Object.fromEntries(macros), unread };
}

/** Each starts with a command at the start of a line, outside any braces, so that one mistake costs one of them. */
function statementsOf(text: string): { line: number; tex: string }[] {
  const statements: { line: number; tex: string }[] = [];
  let depth = 0;
  for (const [at, written] of text.split("\n").entries()) {
    const tex = written.replace(/(\\.)|%.*/g, "$1");
    if (/^\\(?:(?:re)?newcommand|DeclareMathOperator)\b/.test(tex)) depth = 0;
    const last = statements.at(-1);
    if (last && (depth > 0 || !/^\s*\\/.test(tex))) last.tex += ` ${tex}`;
    else statements.push({ line: at + 1, tex });
    for (const [sign] of tex.matchAll(/\\.|[{}]/g)) depth += Number(sign === "{") - Number(sign === "}");
  }
  return statements;
}

type Macro = NonNullable<ReturnType<Macros["get"]>>;

/**
 * `math_macros` counts a macro's arguments by those that it uses, and knows no optional one. A macro that needs
 * more is written as one that defines itself anew, and then calls itself.
 */
function bodyOf(name: string, macro: Macro): string {
  const body = macro.body.replace(/\s+/g, " ").replace(/^ |(?<!\\) $/g, "");
  const usesLast = !macro.arguments || body.includes(`#${macro.arguments}`);
  if (usesLast && macro.otherwise === undefined) return body;
  const optional = macro.otherwise === undefined ? "" : `[${macro.otherwise}]`;
  return `\\renewcommand{${name}}[${macro.arguments}]${optional}{${body.replace(/(?<!\\)#/g, "##")}}${name}`;
}
