import { TexMistake } from "../../syntax/latex/reader.js";
import { typeset } from "../typeset.js";
import { REPAIRS } from "./repairs.js";

let temml: Pick<typeof import("temml"), "renderToString"> | undefined;

/** MathML for a formula that has no macros left. Throws a `TexMistake`. */
export async function toMathml(tex: string, displayMode: boolean): Promise<string> {
  const key = `${displayMode ? "display" : "inline"} ${tex}`;
  if (!typeset.has(key)) {
    temml ??= (await import("temml")).default;
    typeset.set(key, convert(tex, displayMode));
  }
  return typeset.get(key) as string;
}

function convert(written: string, displayMode: boolean): string {
  let [tex, failure]: [string, unknown] = [written, undefined];
  for (const repair of [(same: string) => same, ...REPAIRS]) {
    try {
      tex = repair(tex);
      return temml?.renderToString(tex, { displayMode, throwOnError: true, wrap: displayMode ? "none" : "tex" }) ?? "";
    } catch (thrown) {
      failure = thrown;
    }
  }
  throw failure instanceof TexMistake ? failure : new TexMistake(explain(failure));
}

const MISTAKES: [RegExp, string][] = [
  [
    /^Unsupported function name: (\S+)/,
    "$1 is not a known command. Check its spelling, or define it with \\newcommand or in math_macros",
  ],
  [
    /^No such environment: (\S+)/,
    "there is no math environment named $1. If only LaTeX can draw it, link an image of it instead",
  ],
  [/^Mismatch: (\S+) matched by (\S+)/, "$1 is closed by $2"],
  [/^Double (\w+)/, "one symbol has two $1s; put braces around the first"],
  [/'\\(?:left|right)'/, "each \\left needs a delimiter such as ( or ., and a \\right with one"],
  [/^Expected group as argument to '(.+?)'/, "$1 lacks an argument"],
  [/^Expected & or/, "a row of an environment does not end properly; check its braces, \\left and \\right"],
  [/^Expected 'EOF', got '([#&])'/, "$1 cannot stand here; write \\$1 for the character"],
];

/** Temml's own words speak of its parser, and some of its failures are not meant to be seen. */
function explain(thrown: unknown): string {
  const message = String((thrown as Error).message).trim();
  for (const [pattern, words] of MISTAKES) {
    const match = pattern.exec(message);
    if (match) return words.replace(/\$(\d)/g, (_, at) => match[at] ?? "");
  }
  return "check that its braces match, and that each _, ^ and command has its argument";
}
