import type { Definition } from "../../syntax/latex/preamble.js";
import { Reader, TexMistake } from "../../syntax/latex/reader.js";

interface Macro {
  body: string;
  arguments: number;
  /** The first argument, where it may be left out. */
  otherwise?: string | undefined;
  /** Whether `body` is a built-in command, whatever its name comes to mean later. */
  isAlias?: boolean;
  /** Whether it is a pair of delimiters, after whose name a star or a size may stand. */
  isPaired?: boolean;
}

/** By name, with its backslash. An environment is two macros, such as `\begin{x}` and `\end{x}`. */
export type Macros = Map<string, Macro>;

/** What MathJax knows and Temml does not. */
const AS_IN_MATHJAX = String.raw`
\def\mbox{\text} \def\scr{\mathscr} \def\mit{\mathit} \def\textdegree{{}^\circ} \def\require#1{}
\def\class#1#2{{#2}} \def\style#1#2{{#2}} \def\cssId#1#2{{#2}} \def\href#1#2{{#2}} \def\enclose#1#2{\boxed{#2}}
\newcommand\bbox[2][]{{#2}} \def\eqalign#1{\begin{aligned}#1\end{aligned}} \def\cases#1{\begin{cases}#1\end{cases}}
\def\pmatrix#1{\begin{pmatrix}#1\end{pmatrix}} \def\displaylines#1{\begin{gathered}#1\end{gathered}}
\newenvironment{eqnarray}{\begin{align}}{\end{align}} \newenvironment{eqnarray*}{\begin{align*}}{\end{align*}}
\newenvironment{flalign}{\begin{align}}{\end{align}} \newenvironment{flalign*}{\begin{align*}}{\end{align*}}
\newenvironment{displaymath}{\begin{equation*}}{\end{equation*}}`;

/** What people take from LaTeX and its common packages, as near as MathML comes to it. */
const AS_IN_LATEX = String.raw`
\def\ensuremath#1{{#1}} \def\xspace{} \def\protect{} \def\qedhere{} \def\qed{\quad\square} \def\hfill{\quad} \def\noindent{}
\def\centering{} \def\boldmath{} \def\vspace#1{} \def\index#1{} \def\setlength#1#2{} \def\adjustlimits{}
\newcommand\allowdisplaybreaks[1][]{} \newcommand\displaybreak[1][]{} \newcommand\MoveEqLeft[1][]{}
\def\mathds{\mathbb} \def\mathbbm{\mathbb} \def\symbf{\boldsymbol} \def\mathbfit{\boldsymbol} \def\textsl{\textit}
\def\mathlarger#1{{#1}} \def\mathsmaller#1{{#1}} \def\scalebox#1#2{\text{#2}} \def\resizebox#1#2#3{\text{#3}}
\def\shoveleft#1{{#1}} \def\shoveright#1{{#1}} \def\lefteqn#1{{#1}} \newcommand\smashoperator[2][]{#2}
\def\intertext#1{\text{#1}\notag\\} \def\shortintertext{\intertext} \def\nicefrac{\sfrac} \def\widebar{\overline}
\def\hdots{\dots} \def\slashed#1{\not{#1}} \def\textsuperscript#1{{}^{\text{#1}}} \def\textsubscript#1{{}_{\text{#1}}}
\newenvironment{subequations}{}{} \newenvironment{math}{}{} \newenvironment{multlined}{\begin{gathered}}{\end{gathered}}
\newenvironment{dmath}{\begin{equation}}{\end{equation}} \newenvironment{dmath*}{\begin{equation*}}{\end{equation*}}
\newenvironment{IEEEeqnarray}[1]{\begin{align}}{\end{align}} \newenvironment{IEEEeqnarray*}[1]{\begin{align*}}{\end{align*}}
\newenvironment{psmallmatrix}{\left(\begin{smallmatrix}}{\end{smallmatrix}\right)}
\newenvironment{bsmallmatrix}{\left[\begin{smallmatrix}}{\end{smallmatrix}\right]}`;

const COMMAND = /\\(?:begin|end)\{[\w*]+\}|\\[a-zA-Z]+|\\.|%.*/g;
const MOST_EXPANSIONS = 2000;
/** Longer than any formula that a person writes; Temml's time grows faster than its input. */
const LONGEST = 20_000;

/** Each reads a definition. It returns false for one that only Temml can read. */
const DEFINERS: Record<string, (reader: Reader, macros: Macros) => unknown> = {
  "\\newcommand": newCommand,
  "\\renewcommand": newCommand,
  "\\DeclareRobustCommand": newCommand,
  "\\NewDocumentCommand": documentCommand,
  "\\RenewDocumentCommand": documentCommand,
  "\\DeclarePairedDelimiter": (reader, macros) => {
    const name = reader.argument().trim();
    const body = `\\left${reader.argument()} #1\\right${reader.argument()}`;
    return macros.set(name, { body, arguments: 1, isPaired: true });
  },
  "\\providecommand": (reader, macros) => {
    const [name, macro] = commandAt(reader);
    return macros.has(name) || macros.set(name, macro);
  },
  "\\def": def,
  "\\gdef": def,
  "\\let": (reader, macros) => {
    const name = reader.argument();
    reader.take(/\s*=/y);
    const other = reader.argument();
    return macros.set(name, macros.get(other) ?? { body: other, arguments: 0, isAlias: true });
  },
  "\\DeclareMathOperator": (reader, macros) => {
    const star = reader.take(/\*?/y)?.[0];
    return macros.set(reader.argument().trim(), { body: `\\operatorname${star}{${reader.argument()}}`, arguments: 0 });
  },
  "\\newenvironment": newEnvironment,
  "\\renewenvironment": newEnvironment,
};

function commandAt(reader: Reader): [string, Macro] {
  reader.take(/\*/y);
  const name = reader.argument().trim();
  return [name, { arguments: Number(reader.optional() ?? 0), otherwise: reader.optional(), body: reader.argument() }];
}

function newCommand(reader: Reader, macros: Macros) {
  return macros.set(...commandAt(reader));
}

/** Of xparse's kinds of argument, it reads `m`, and `O{default}` as the first. */
function documentCommand(reader: Reader, macros: Macros) {
  const name = reader.argument().trim();
  const [, otherwise, mandatory] = /^(?:O\{([^{}]*)\})?(m*)$/.exec(reader.argument().replaceAll(" ", "")) ?? [];
  if (mandatory === undefined) throw new TexMistake(`${name} takes a kind of argument that only LaTeX can read`);
  const count = mandatory.length + Number(otherwise !== undefined);
  return macros.set(name, { arguments: count, otherwise, body: reader.argument() });
}

function newEnvironment(reader: Reader, macros: Macros) {
  const [name, begin] = commandAt(reader);
  return macros.set(`\\begin{${name}}`, begin).set(`\\end{${name}}`, { body: reader.argument(), arguments: 0 });
}

function def(reader: Reader, macros: Macros) {
  const name = reader.argument();
  const parameters = reader.take(/\s*((?:#\d)*)\s*(?=\{)/y)?.[1];
  return parameters !== undefined && macros.set(name, { arguments: parameters.length / 2, body: reader.argument() });
}

/** The macros that a page starts with. `own` are the site's, whose bodies may hold `#1` to `#9`. */
export function startingMacros(own: Record<string, string>): Macros {
  const macros: Macros = new Map(BUILT_IN);
  for (const [name, body] of Object.entries(own)) {
    const count = Math.max(0, ...(body.match(/(?<=(?<![\\#])#)\d/g) ?? []).map(Number));
    macros.set(name.replace(/^\\?/, "\\"), { body, arguments: count });
  }
  return macros;
}

/**
 * Returns a function that reads the definitions which a formula has from its note's preamble. Each is read once, so that
 * a formula can define the name anew, and again only after an embedded note has brought another.
 */
export function lender(macros: Macros): (definitions: Definition[]) => void {
  const lent = new Map<string, string>();
  return (definitions) => {
    const wholeOf = (wanted: string) => definitions.flatMap(([name, tex]) => (name === wanted ? tex : [])).join("");
    const fresh = definitions.filter(([name]) => lent.get(name) !== wholeOf(name));
    for (const [name, tex] of fresh) {
      expand(tex, macros);
      lent.set(name, wholeOf(name));
    }
  };
}

/** The formula with its macros written out. Its definitions go into `macros`, and win over any built-in name. */
export function expand(written: string, macros: Macros): string {
  let [tex, count] = [written, 0];
  for (let at = 0; ; ) {
    if (tex.length > LONGEST) throw new TexMistake(`it is longer than ${LONGEST} characters`);
    COMMAND.lastIndex = at;
    const { 0: name, index = 0 } = COMMAND.exec(tex) ?? { 0: "" };
    if (!name) return tex;
    at = COMMAND.lastIndex;
    const macro = macros.get(name);
    if (!macro && !DEFINERS[name]) continue;
    const reader = new Reader(tex, at);
    if (!macro && !DEFINERS[name]?.(reader, macros)) continue;
    if (++count > MOST_EXPANSIONS) throw new TexMistake(`${name} expands without end`);
    const text = macro ? call(macro, reader) : "";
    const head = join(tex.slice(0, index), text);
    tex = join(head, tex.slice(reader.at));
    at = macro?.isAlias ? head.length : index;
  }
}

function call(macro: Macro, reader: Reader): string {
  if (macro.isPaired && !reader.take(/\s*\*/y)) reader.optional();
  const values = Array.from({ length: macro.arguments }, (_, at) =>
    at === 0 && macro.otherwise !== undefined ? (reader.optional() ?? macro.otherwise) : reader.argument(),
  );
  const parts = macro.body.split(/((?<!\\)#[1-9#])/);
  return parts.map((part, at) => (at % 2 ? (values[Number(part[1]) - 1] ?? "#") : part)).reduce(join);
}

/** A letter must not run into the command before it. */
const join = (a: string, b: string) => (/^[a-zA-Z]/.test(b) && /\\[a-zA-Z]+$/.test(a.slice(-40)) ? `${a} ${b}` : a + b);

const BUILT_IN: Macros = new Map();
expand(AS_IN_MATHJAX + AS_IN_LATEX, BUILT_IN);
