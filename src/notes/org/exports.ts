import { lineage, type Outline, type Section } from "./outline.js";
import type { Piece } from "./scan.js";
import { isFirm } from "./settings.js";

/** What `:exports` lets through. */
export interface Exports {
  code: boolean;
  results: boolean;
}

const RESULTS_BY_DEFAULT = new Set(["dot", "ditaa", "plantuml", "gnuplot"]);

/** Fixed-width lines and verbatim, which are passed over; then `src_LANG[…]{…}` or `call_NAME(…)`, and its results. */
const INLINE =
  /(?<![^\n])[ \t]*:[ \t].*|(?<![^\s('"{-])([=~])\S(?:[^\n]{0,300}?\S)??\1(?=[\s.,:!?;'")}[-]|$)|(?<![\p{L}\p{N}_])(?:src_([^\s[{]{1,40})(\[[^\]]{0,500}\])?(\{(?:[^{}]|\{[^{}]*\})*\})|call_[^\s[(]{1,80}(\[[^\]]{0,500}\])?\([^()]*\)(\[[^\]]{0,500}\])?)(\s*\{\{\{results\((?:[^)]|\)(?!\}\}\}))*\)\}\}\})?/gu;

/** A source block, a call or inline source: its language, the header arguments on its line, and its place. */
export interface Code {
  language: string;
  own: string;
  /** Its `#+header` lines, which win over its own. Emacs takes the first of two, so one never lifts another. */
  headers?: string[];
  section: Section;
  outline: Outline;
}

type Values = (string | undefined)[];

/** Each value that a header argument may have. There are several where a setting can hide and not show. */
export function argumentOf(name: string, { language, own, headers = [], section, outline }: Code): Values {
  const above = headers.flatMap((header) => lastArgument(name, header) ?? []);
  if (above.length) return above;
  const written = lastArgument(name, own);
  if (written) return [written];
  const general = inherited(name, "header-args", section, outline);
  const specific = inherited(name, `header-args:${language.toLowerCase()}`, section, outline);
  return specific.flatMap((value) => value ?? general);
}

function inherited(name: string, property: string, section: Section, outline: Outline): Values {
  let values: Values = [undefined];
  // A setting replaces all that it inherits, unless its name ends in a plus.
  const set = (key: string, args: string | undefined, firm: boolean) => {
    if (args === undefined || (key !== property && key !== `${property}+`)) return;
    const value = lastArgument(name, args);
    if (value || key === property) values = firm ? [value] : [...new Set([...values, value])];
  };
  for (const keyword of outline.keywords) {
    if (keyword.name !== "property") continue;
    const [key = "", args] = keyword.value.split(/\s+(.*)/s);
    set(key.toLowerCase(), args, isFirm(keyword));
  }
  for (const { properties, heading } of [...lineage(section)].reverse()) {
    for (const key of [property, `${property}+`]) set(key, properties.get(key)?.value, true);
    if (heading || !outline.host) continue;
    values.push(...inherited(name, property, outline.host.section, outline.host.outline).filter(Boolean));
  }
  return values;
}

function lastArgument(name: string, args: string): string | undefined {
  const unquoted = args.replace(/"(\w[\w-]*)"|"[^"]*"/g, "$1");
  return [...unquoted.matchAll(new RegExp(`(?<![^\\s[]):${name}\\s+([^\\s\\]]+)`, "gi"))].at(-1)?.[1]?.toLowerCase();
}

/** A value that is not one of Org's four words, such as Lisp to evaluate, withholds both. */
export function exportsOf(code: Code, inline: boolean): Exports {
  const usual = inline || RESULTS_BY_DEFAULT.has(code.language) ? "results" : "code";
  const values = argumentOf("exports", code).map((value) => value ?? usual);
  const shows = (part: string) => values.every((value) => value === part || value === "both");
  return { code: shows("code"), results: shows("results") };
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
  return !exportsOf({ language: languageOf(block), own: block.value, headers, section: owner, outline }, false).code;
}

/**
 * Applies `:exports` to inline source blocks and calls, keeping the number of lines. Code that may show is marked
 * `[:exports code]`; the parser shows no other.
 */
export function cutInlineCode(text: string, section: Section, outline: Outline): string {
  if (!text.includes("src_") && !text.includes("call_")) return text;
  return text.replace(INLINE, (whole, verbatim, language, own, code, inside, outside, results) => {
    if (verbatim || /^\s*:/.test(whole)) return whole;
    const args = [own, inside, outside].join(" ");
    const shown = exportsOf({ language: language ?? "", own: args, section, outline }, true);
    const kept =
      (shown.code && code ? `src_${language}[:exports code]${code}` : "") + (shown.results ? (results ?? "") : "");
    // An empty export snippet keeps a line from going blank, which would end the paragraph.
    return (kept || "@@none:@@") + "\n@@none:@@".repeat(whole.split("\n").length - kept.split("\n").length);
  });
}
