import { indentOf } from "../lines.js";

const BULLET = /^[ \t]*([a-zA-Z])([.)])(?:[ \t]|$)/;

interface Run {
  letter: string;
  /** The lines that it has so far. */
  lines: number[];
}

/**
 * The letter of each line that is an item of a lettered list, by the line's index. Org reads such lists only on request,
 * since `A. Low wrote this` looks like one. Here letters count where they follow each other from `a`.
 */
export function letteredLines(texts: string[]): Map<number, string> {
  const letters = new Map<number, string>();
  /** By their indentation and by how their bullets are written. */
  const runs = new Map<string, Run>();

  for (const [at, text] of texts.entries()) {
    const [, letter, mark] = BULLET.exec(text) ?? [];
    if (!letter) {
      // Initials may start any two paragraphs, so prose at their own depth ends a run of `A.` and `B.`.
      if (runs.size && text.trim()) runs.delete(`${indentOf(text)}A.`);
      continue;
    }
    const first = letter < "a" ? "A" : "a";
    const key = `${indentOf(text)}${first}${mark}`;
    const run = runs.get(key);
    if (letter === first) runs.set(key, { letter, lines: [at] });
    if (!run || letter.charCodeAt(0) !== run.letter.charCodeAt(0) + 1) continue;
    run.letter = letter;
    run.lines.push(at);
    letters.set(run.lines[0] as number, first).set(at, letter);
  }
  return letters;
}
