import { NAME_KEYWORD } from "../../syntax/org/keywords.js";
import { lineage, type Outline, type Section } from "../../syntax/org/outline.js";
import type { Piece } from "../../syntax/org/scan.js";
import { languageIn } from "../../syntax/org/units.js";
import { isFirm } from "./settings.js";

/** What `:exports` lets through. */
export interface Exports {
  code: boolean;
  results: boolean;
}

/** The language of a block that defines TeX macros. People have Babel turn it into the preambles of each export. */
export const MACRO_LANGUAGE = "latex-macros";

const RESULTS_BY_DEFAULT = new Set(["dot", "ditaa", "plantuml", "gnuplot"]);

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
  // Its results are its own text again.
  if (code.language === MACRO_LANGUAGE) return { code: shows("code") || shows("results"), results: false };
  return { code: shows("code"), results: shows("results") };
}

/** Whether a source block is one that ox-hugo adds to the front matter, and does not show. */
export const isFrontMatter = ({ own, headers = [] }: Code) =>
  /:front_matter_extra\s+t\b/.test([own, ...headers].join(" "));

export type ScannedCode = Code & { piece: Piece; name: string | undefined };

/** A section's source blocks and calls as the outline knows them, for what they say of other sections. */
export function scannedCode(section: Section, outline: Outline): ScannedCode[] {
  const { pieces } = section;
  return pieces.flatMap((piece, index) => {
    const isCall = piece.kind === "keyword" && piece.name === "call";
    if (!isCall && (piece.name !== "src" || piece.kind === "keyword" || piece.kind === "drawer")) return [];
    let first = index;
    while (pieces[first - 1]?.kind === "keyword") first--;
    const above = (wanted: RegExp) =>
      pieces.slice(first, index).flatMap(({ name, value }) => (wanted.test(name) ? value : []));
    const language = isCall ? "" : (languageIn(piece.value) ?? "");
    return {
      language,
      own: piece.value,
      headers: above(/^headers?$/),
      name: above(NAME_KEYWORD).at(-1),
      piece,
      section,
      outline,
    };
  });
}
