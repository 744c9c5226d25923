import { Reader, TexMistake } from "./reader.js";

/** A macro's name, with its backslash, and the TeX that defines it. An environment is named as `\begin{x}`. */
export type Definition = [name: string, tex: string];

/** What `\newtheorem` says of an environment. One with no `counter` is unnumbered. */
export interface TheoremKind {
  name: string;
  word: string;
  counter: string | undefined;
}

/** What a page can use of a LaTeX preamble. */
export interface Preamble {
  definitions: Definition[];
  theorems: TheoremKind[];
  /** The files that it loads, any of which may be the author's own. */
  files: string[];
}

type Command = (reader: Reader, preamble: Preamble, start: number) => void;

/** A command whose first argument is the name that it defines. `readRest` passes over its other arguments. */
function definer(readRest: (reader: Reader) => unknown, nameOf = (written: string) => written): Command {
  return (reader, { definitions }, start) => {
    reader.take(/\*/y);
    const name = nameOf(reader.argument().trim());
    readRest(reader);
    definitions.push([name, reader.tex.slice(start, reader.at)]);
  };
}

const readCommand = (reader: Reader) => [reader.optional(), reader.optional(), reader.argument()];
const newCommand = definer(readCommand);
const def = definer((reader) => [reader.take(/[^{]*/y), reader.argument()]);
const withTwoArguments = definer((reader) => [reader.argument(), reader.argument()]);
const newEnvironment = definer(
  (reader) => [readCommand(reader), reader.argument()],
  (name) => `\\begin{${name}}`,
);

function newTheorem(reader: Reader, { theorems }: Preamble): void {
  const isStarred = reader.take(/\*/y);
  const name = reader.argument().trim().toLowerCase();
  const counter = reader.optional()?.toLowerCase() ?? name;
  const word = reader.argument().replace(/\\[a-zA-Z]+|[{}]/g, "");
  theorems.push({ name, word: word.trim(), counter: isStarred ? undefined : counter });
}

function usePackage(reader: Reader, { files }: Preamble): void {
  reader.optional();
  for (const name of reader.argument().split(",")) files.push(`${name.trim()}.sty`);
}

function input(reader: Reader, { files }: Preamble): void {
  const name = reader.argument().trim();
  files.push(/\.(?:tex|sty)$/.test(name) ? name : `${name}.tex`);
}

const COMMANDS: Record<string, Command> = {
  "\\newcommand": newCommand,
  "\\renewcommand": newCommand,
  "\\providecommand": newCommand,
  "\\DeclareRobustCommand": newCommand,
  "\\def": def,
  "\\gdef": def,
  "\\let": definer((reader) => [reader.take(/\s*=/y), reader.argument()]),
  "\\DeclareMathOperator": definer((reader) => reader.argument()),
  "\\DeclarePairedDelimiter": withTwoArguments,
  "\\NewDocumentCommand": withTwoArguments,
  "\\RenewDocumentCommand": withTwoArguments,
  "\\newenvironment": newEnvironment,
  "\\renewenvironment": newEnvironment,
  "\\newtheorem": newTheorem,
  "\\usepackage": usePackage,
  "\\RequirePackage": usePackage,
  "\\input": input,
};

const withoutComments = (tex: string) => tex.replace(/\\.|%.*/g, (found) => (found[0] === "%" ? "" : found));

/** Whatever else the preamble says is for LaTeX alone, and is passed over. */
export function readPreamble(tex: string): Preamble {
  const preamble: Preamble = { definitions: [], theorems: [], files: [] };
  const reader = new Reader(withoutComments(tex), 0);
  const next = () => reader.take(/\\[a-zA-Z]+|\\./g);
  for (let command = next(); command; command = next()) {
    try {
      COMMANDS[command[0]]?.(reader, preamble, command.index);
    } catch (thrown) {
      if (!(thrown instanceof TexMistake)) throw thrown;
      // A definition that lacks a brace has taken in the rest. Those on later lines still count.
      reader.at = command.index;
      reader.take(/.*/y);
    }
  }
  return preamble;
}

/** The commands and environments that some TeX names. */
export const namesIn = (tex: string): string[] =>
  withoutComments(tex).match(/\\begin\{[\w*]+\}|\\[a-zA-Z]+|\\./g) ?? [];

/** The definitions that a formula needs, directly or through one another, in their own order. */
export function definitionsFor(tex: string, definitions: Definition[]): Definition[] {
  if (!definitions.length) return [];
  const needed = new Set(namesIn(tex));
  for (const wanted of needed) {
    const bodies = definitions.filter(([name]) => name === wanted).map(([, body]) => body);
    for (const inner of bodies.flatMap(namesIn)) needed.add(inner);
  }
  return definitions.filter(([name]) => needed.has(name));
}
