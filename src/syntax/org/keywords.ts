// Ways to look up the keywords and properties of an outline.
import type { Keyword, Outline, Section } from "./outline.js";

export const valuesOf = (keywords: Keyword[], name: string) =>
  keywords.filter((keyword) => keyword.name === name).map((keyword) => keyword.value);

/** The keywords of this name that stand in the file's own header. */
export const headerValues = ({ keywords, root }: Outline, name: string) =>
  keywords.filter((keyword) => keyword.name === name && keyword.section === root && !keyword.indirect);

/** A heading's own `EXPORT_` property, which stands for the keyword `name` when its subtree is exported. */
export function exportProperty({ properties }: Section, name: string): string | undefined {
  const values = [`export_${name}`, `export_${name}+`].flatMap((key) => properties.get(key)?.value ?? []);
  return values.length ? values.join(" ") : undefined;
}

/** The names and values on a line of `#+options`. */
export function optionsIn(line: string): [string, string][] {
  const matches = [...line.matchAll(/(?<!\S)(\S[^\s:]*):(\([^()]*\)|"[^"]*"|\S+)/g)];
  return matches.map(([, name = "", value = ""]) => [name, /^\(\s*\)$/.test(value) ? "nil" : value]);
}

/** Splits ROAM_ALIASES: white space separates, double quotes group, and a backslash escapes inside them. */
export function splitQuoted(text = ""): string[] {
  return [...text.matchAll(/"((?:[^"\\]|\\.)*)"|\S+/g)].map((match) => match[1]?.replace(/\\(.)/g, "$1") ?? match[0]);
}

export const aliasesOf = ({ properties }: Section) =>
  ["roam_aliases", "roam_aliases+"].flatMap((name) => splitQuoted(properties.get(name)?.value));

/** `org-footnote-section`: the heading that holds footnote definitions and is not itself exported. */
export const isFootnoteSection = ({ heading }: Section) => heading?.title === "Footnotes";

/** `#+name`, and the older spellings that Org still reads as it. */
export const NAME_KEYWORD = /^(?:name|label|tblname|srcname)$/;

export const isLatexHeader = ({ name }: { name: string }) => /^latex_header(?:_extra)?$/.test(name);
