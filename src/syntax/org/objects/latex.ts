import { REFERENCE_TYPES } from "../cross-references.js";
import { DISPLAY_ENVIRONMENT } from "../display-math.js";
import type { Match, ObjectReader, Source } from "./source.js";

const CLOSERS: Record<string, RegExp> = { "\\(": /\\\)/g, "\\[": /\\\]/g, $$: /\$\$/g };
const DOLLAR = /\$/g;
const AFTER_DOLLAR = /[\s.,;:!?#@^`'"()[\]{}<>-]|(?![\0-\x7f])\p{P}/u;
const COMMAND = /\\[a-zA-Z]+\*?(?:\[[^\][\n{}]*\]|\{[^{}\n]*\})*/y;
const REFERENCE = new RegExp(
  String.raw`\\(${REFERENCE_TYPES}|label)\*?\{([^{}\n]+)\}(?:(?<=range\*?\{[^{}]*\})\{([^{}\n]+)\})?`,
  "y",
);
const STYLE = /\\(emph|textit|textbf)(?=\{)/y;
const ENVIRONMENT = new RegExp(String.raw`\\begin\{(${DISPLAY_ENVIRONMENT})\}`, "y");
const ENDS = new Map<string, RegExp>();

/** The formula between two offsets, whose marks are `width` characters long. */
function formula(source: Source, at: number, end: number, width: number, display: "inline" | "display"): Match {
  const open = source.text.slice(at, at + width);
  const close = source.text.slice(end - width, end);
  return source.found(at, end, { type: "latex", display, open, close, ...source.literal(at + width, end - width) });
}

/** An environment that shares a line with text or a bullet. Emacs passes it on as text, which MathJax then sets. */
export const inlineEnvironment: ObjectReader = (source, at) => {
  const name = source.match(ENVIRONMENT, at)?.[1];
  if (!name) return undefined;
  if (!ENDS.has(name)) ENDS.set(name, new RegExp(String.raw`(?<=\\end\{${name.replace("*", "\\*")})\}`, "g"));
  const end = source.find(ENDS.get(name) as RegExp, at) + 1;
  return end ? formula(source, at, end, 0, "display") : undefined;
};

export const latexFragment: ObjectReader = (source, at) => {
  const opener = source.text.slice(at, at + 2);
  const closer = CLOSERS[opener];
  if (!closer && opener[0] === "\\") return reference(source, at) ?? styled(source, at) ?? command(source, at);
  const width = closer ? 2 : 1;
  const close = closer ? source.find(closer, at + 2) : closingDollar(source, at);
  if (close < 0) return undefined;
  return formula(source, at, close + width, width, opener === "$$" || opener === "\\[" ? "display" : "inline");
};

/** `\ref{x}`, `\label{x}` and their kin are the links of the same names that org-ref has. */
function reference(source: Source, at: number): Match | undefined {
  const [written, type, ...labels] = (!source.scope.inLink && source.match(REFERENCE, at)) || [];
  if (!written) return undefined;
  const url = `${type}:${labels.filter(Boolean).join(",")}`;
  return source.found(at, at + written.length, { type: "link", url, form: "latex", children: [] });
}

function styled(source: Source, at: number): Match | undefined {
  const [start, name] = source.match(STYLE, at) ?? [];
  const close = start ? source.closing(at + start.length, "{}") : -1;
  if (!start || close < 0) return undefined;
  const children = source.objects(at + start.length + 1, close);
  return source.found(at, close + 1, { type: "emphasis", tag: name === "textbf" ? "strong" : "em", children });
}

/** Any other command stays as it was written, and holds no markup. */
function command(source: Source, at: number): Match | undefined {
  const written = source.match(COMMAND, at)?.[0];
  if (!written) return undefined;
  return source.found(at, at + written.length, { type: "entity", value: written, written });
}

/** Org's rules for `$…$`, which keep prices from being math. */
function closingDollar(source: Source, at: number): number {
  const { text } = source;
  if (text[at - 1] === "$" || /[ \t\n,.;]/.test(text[at + 1] ?? " ")) return -1;
  const close = source.find(DOLLAR, at + 1);
  const isClosed =
    close >= 0 && !/[ \t\n,.]/.test(text[close - 1] as string) && AFTER_DOLLAR.test(text[close + 1] ?? " ");
  return isClosed ? close : -1;
}
