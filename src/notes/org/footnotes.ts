import type { Line } from "../note.js";
import type { Section } from "./outline.js";

/** `org-footnote-section`: the heading that holds footnote definitions and is not itself exported. */
export const isFootnoteSection = ({ heading }: Section) => heading?.title === "Footnotes";

/** The definitions among `stored` that `text` refers to, directly or through one another. */
export function usedDefinitions(text: string, stored: Line[]): Line[] {
  const definitions = new Map<string, Line[]>();
  let current: Line[] | undefined;
  let blanks = 0;
  for (const line of stored) {
    const label = /^\[fn:([-\p{L}\p{N}_]+)\]/u.exec(line.text)?.[1];
    if (label) current = definitions.has(label) ? undefined : [];
    else if (blanks >= 2) current = undefined;
    if (label && current) definitions.set(label, current);
    blanks = line.text.trim() ? 0 : blanks + 1;
    current?.push(line);
  }

  const used = new Set(labelsIn(text));
  const textOf = (label: string) => (definitions.get(label) ?? []).map((line) => line.text).join("\n");
  for (const label of used) for (const inner of labelsIn(textOf(label))) used.add(inner);
  return [...definitions].flatMap(([label, lines]) => (used.has(label) ? lines : []));
}

/** A section's lines less its footnote definitions, each of which runs to two blank lines outside any block. */
export function withoutDefinitions(lines: Line[]): Line[] {
  let [inDefinition, blanks, depth] = [false, 0, 0];
  return lines.filter(({ text }) => {
    if (text.startsWith("[fn:")) inDefinition = true;
    else if (blanks >= 2 && depth <= 0) inDefinition = false;
    if (inDefinition) depth += Number(/^\s*#\+begin_/i.test(text)) - Number(/^\s*#\+end_/i.test(text));
    blanks = text.trim() ? 0 : blanks + 1;
    return !inDefinition;
  });
}

const labelsIn = (text: string) => text.match(/(?<=\[fn:)[-\p{L}\p{N}_]+(?=\])/gu) ?? [];
