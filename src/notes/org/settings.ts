import { denoteKeywords } from "../filename.js";
import { splitTags } from "./heading.js";
import type { Keyword, Outline, Section } from "./outline.js";

export const valuesOf = (keywords: Keyword[], name: string) =>
  keywords.filter((keyword) => keyword.name === name).map((keyword) => keyword.value);

/** Later settings win, and a subtree's EXPORT_OPTIONS win over the file's. */
export function optionsOf(keywords: Keyword[], top: Section): Record<string, string> {
  const text = [...valuesOf(keywords, "options"), top.properties.get("export_options")?.value ?? ""].join(" ");
  return Object.fromEntries(
    [...text.matchAll(/(?<!\S)(\S[^\s:]*):(\([^()]*\)|"[^"]*"|\S+)/g)].map((match) => [match[1], match[2]]),
  );
}

/** The file's tags: those that may publish it, and all that may hide it. */
export function fileTagsOf({ keywords, root, file }: Outline): { selecting: string[]; all: string[] } {
  const lines = keywords.filter(({ name }) => name === "filetags");
  const own = lines.filter(({ section, indirect }) => section === root && !indirect);
  const named = denoteKeywords(file);
  // Denote keeps the name and the header in step; where they differ, the header is what the author last wrote.
  const selecting = lines.length ? own.flatMap(({ value }) => splitTags(value)) : named;
  const loose = keywords.filter(({ name }) => /^(?:filetags?|roam_tags)$/.test(name));
  return { selecting, all: [...named, ...loose.flatMap(({ value }) => splitTags(value.replace(/[,;"']/g, " ")))] };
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
