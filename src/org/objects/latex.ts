import type { ElementContent } from "hast";
import { h } from "hastscript";
import { text } from "../../document/tree.js";
import type { Context } from "../context.js";
import { DISPLAY_ENVIRONMENT } from "../display-math.js";
import type { ObjectReader, Source } from "./source.js";

const CLOSERS: Record<string, RegExp> = { "\\(": /\\\)/g, "\\[": /\\\]/g, $$: /\$\$/g };
const DOLLAR = /\$/g;
const AFTER_DOLLAR = /[\s.,;:!?#@^`'"()[\]{}<>-]|(?![\0-\x7f])\p{P}/u;
const COMMAND = /\\[a-zA-Z]+\*?(?:\[[^\][\n{}]*\]|\{[^{}\n]*\})*/y;

export function math(
  tex: string,
  written: string,
  display: boolean,
  line: number,
  { text: { options } }: Context,
): ElementContent[] {
  if (options.tex === "nil") return [];
  return [
    options.tex === "verbatim"
      ? text(written)
      : h(display ? "span.math-display" : "span.math-inline", { dataLine: line }, tex),
  ];
}

const ENVIRONMENT = new RegExp(String.raw`\\begin\{(${DISPLAY_ENVIRONMENT})\}`, "y");
const ENDS = new Map<string, RegExp>();

/** An environment that shares a line with text or a bullet. Emacs passes it on as text, which MathJax then sets. */
export const inlineEnvironment: ObjectReader = (source, at) => {
  const name = source.match(ENVIRONMENT, at)?.[1];
  if (!name) return undefined;
  if (!ENDS.has(name)) ENDS.set(name, new RegExp(String.raw`(?<=\\end\{${name.replace("*", "\\*")})\}`, "g"));
  const end = source.find(ENDS.get(name) as RegExp, at) + 1;
  const tex = source.text.slice(at, end);
  return end ? { nodes: math(tex, tex, true, source.scope.placeAt(at).line, source.context), end } : undefined;
};

export const latexFragment: ObjectReader = (source, at) => {
  const opener = source.text.slice(at, at + 2);
  const closer = CLOSERS[opener];
  if (!closer && opener[0] === "\\") {
    // Any other command stays as it was written, and holds no markup.
    const written = source.match(COMMAND, at)?.[0];
    if (!written) return undefined;
    const refersToEquation = /^\\(?:eq)?ref\{[^{}]+\}$/.test(written);
    return {
      nodes: refersToEquation
        ? math(written, written, false, source.scope.placeAt(at).line, source.context)
        : [text(written)],
      end: at + written.length,
    };
  }
  const width = closer ? 2 : 1;
  const close = closer ? source.find(closer, at + 2) : closingDollar(source, at);
  if (close < 0) return undefined;
  const end = close + width;
  const display = opener === "$$" || opener === "\\[";
  return {
    nodes: math(
      source.text.slice(at + width, close),
      source.text.slice(at, end),
      display,
      source.scope.placeAt(at).line,
      source.context,
    ),
    end,
  };
};

/** Org's rules for `$…$`, which keep prices from being math. */
function closingDollar(source: Source, at: number): number {
  const { text: all } = source;
  if (all[at - 1] === "$" || /[ \t\n,.;]/.test(all[at + 1] ?? " ")) return -1;
  const close = source.find(DOLLAR, at + 1);
  return close < 0 || /[ \t\n,.]/.test(all[close - 1] as string) || !AFTER_DOLLAR.test(all[close + 1] ?? " ")
    ? -1
    : close;
}
