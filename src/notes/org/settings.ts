import type { Keyword, Section } from "./outline.js";

export const valuesOf = (keywords: Keyword[], name: string) =>
  keywords.filter((keyword) => keyword.name === name).map((keyword) => keyword.value);

/** Later settings win, and a subtree's EXPORT_OPTIONS win over the file's. */
export function optionsOf(keywords: Keyword[], top: Section): Record<string, string> {
  const text = [...valuesOf(keywords, "options"), top.properties.get("export_options")?.value ?? ""].join(" ");
  return Object.fromEntries(
    [...text.matchAll(/(?<!\S)(\S[^\s:]*):(\([^()]*\)|"[^"]*"|\S+)/g)].map((match) => [match[1], match[2]]),
  );
}

/** Whether `#+options: d:` shows the drawer. Property drawers never get here. */
export function showsDrawer(name: string, option: string | undefined): boolean {
  if (option === undefined) return name === "results";
  const named = [...option.matchAll(/"([^"]*)"/g)].some((match) => match[1]?.toLowerCase() === name);
  if (option.startsWith("(")) return /^\(\s*not\b/.test(option) ? !named : named;
  return option === "t";
}

/** Splits ROAM_ALIASES: white space separates, double quotes group, and a backslash escapes inside them. */
function splitQuoted(text = ""): string[] {
  return [...text.matchAll(/"((?:[^"\\]|\\.)*)"|\S+/g)].map((match) => match[1]?.replace(/\\(.)/g, "$1") ?? match[0]);
}

export const aliasesOf = ({ properties }: Section) =>
  ["roam_aliases", "roam_aliases+"].flatMap((name) => splitQuoted(properties.get(name)?.value));
