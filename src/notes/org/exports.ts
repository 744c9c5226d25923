import { lineage, type Outline, type Section } from "./outline.js";
import type { Piece } from "./scan.js";
import { valuesOf } from "./settings.js";

/** What `:exports` lets through. */
export interface Exports {
  code: boolean;
  results: boolean;
}

const RESULTS_BY_DEFAULT = new Set(["dot", "ditaa", "plantuml", "gnuplot"]);

/** Fixed-width lines and verbatim, which are passed over; then `src_LANG[…]{…}` or `call_NAME(…)`, and its results. */
const INLINE =
  /(?<![^\n])[ \t]*:[ \t].*|(?<![^\s('"{-])([=~])\S(?:[^\n]{0,300}?\S)??\1(?=[\s.,:!?;'")}[-]|$)|(?<![\p{L}\p{N}_])(?:src_([^\s[{]{1,40})(\[[^\]]{0,500}\])?(\{(?:[^{}]|\{[^{}]*\})*\})|call_[^\s[(]{1,80}(\[[^\]]{0,500}\])?\([^()]*\)(\[[^\]]{0,500}\])?)(\s*\{\{\{results\((?:[^)]|\)(?!\}\}\}))*\)\}\}\})?/gu;

/** Header arguments for `language` in `section`, weakest first, ending with the block's `own`. */
export function headerArguments(language: string, own: string[], section: Section, { keywords }: Outline): string {
  const above = [...lineage(section)].reverse();
  const inherited = ["header-args", `header-args:${language.toLowerCase()}`].map((name) => {
    const settings = [
      ...valuesOf(keywords, "property").map((value) => value.split(/\s+(.*)/s)),
      ...above.flatMap(({ properties }) => [name, `${name}+`].map((key) => [key, properties.get(key)?.value])),
    ];
    // A setting replaces all that it inherits, unless its name ends in a plus.
    return settings.reduce((args, [key = "", value]) => {
      if (value === undefined) return args;
      return key.toLowerCase() === name ? value : key.toLowerCase() === `${name}+` ? `${args} ${value}` : args;
    }, "");
  });
  return [...inherited, ...own].join(" ");
}

export function lastArgument(name: string, args: string): string | undefined {
  const unquoted = args.replace(/"(\w[\w-]*)"|"[^"]*"/g, "$1");
  return [...unquoted.matchAll(new RegExp(`(?<![^\\s[]):${name}\\s+([^\\s\\]]+)`, "gi"))].at(-1)?.[1]?.toLowerCase();
}

/** A value that is not one of Org's four words, such as Lisp to evaluate, withholds both. */
export function exportsOf(language: string, args: string, inline: boolean): Exports {
  const value = lastArgument("exports", args) ?? (inline || RESULTS_BY_DEFAULT.has(language) ? "results" : "code");
  return { code: value === "code" || value === "both", results: value === "results" || value === "both" };
}

export const languageOf = (block: Piece) => /^[^\s:-]\S*/.exec(block.value)?.[0] ?? "";

/** Whether `block` is a source block whose code is withheld, judged by its own line and what it inherits. */
export function withholdsAll(block: Piece, section: Section, outline: Outline): boolean {
  if (block.name !== "src") return false;
  const headers = [];
  for (let at = block.from - 1; /^\s*#\+\w+:/.test(outline.lines[at] ?? ""); at--) {
    if (/^\s*#\+headers?:/i.test(outline.lines[at] as string)) headers.unshift(outline.lines[at] as string);
  }
  const owner =
    outline.sections.findLast(({ index, line }) => index <= section.index && (index === 0 || line <= block.from)) ??
    section;
  const language = languageOf(block);
  return !exportsOf(language, headerArguments(language, [block.value, ...headers], owner, outline), false).code;
}

/**
 * Applies `:exports` to inline source blocks and calls, keeping the number of lines. Code that may show is marked
 * `[:exports code]`; the parser shows no other.
 */
export function cutInlineCode(text: string, section: Section, outline: Outline): string {
  if (!text.includes("src_") && !text.includes("call_")) return text;
  return text.replace(INLINE, (whole, verbatim, language, own, code, inside, outside, results) => {
    if (verbatim || /^\s*:/.test(whole)) return whole;
    const args = headerArguments(language ?? "", [own, inside, outside].filter(Boolean), section, outline);
    const shown = exportsOf(
      language ?? "",
      language ? args : `${args} :exports results ${inside ?? ""} ${outside ?? ""}`,
      true,
    );
    const kept =
      (shown.code && code ? `src_${language}[:exports code]${code}` : "") + (shown.results ? (results ?? "") : "");
    // An empty export snippet keeps a line from going blank, which would end the paragraph.
    return (kept || "@@none:@@") + "\n@@none:@@".repeat(whole.split("\n").length - kept.split("\n").length);
  });
}
