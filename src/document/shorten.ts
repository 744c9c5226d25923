import { squeeze } from "./tree.js";

const LONGEST = 48;

/** The first words of a text, as few as will do to name it. */
export function shortened(text: string): string {
  const letters = [...squeeze(text)];
  if (letters.length <= LONGEST) return letters.join("");
  const head = letters.slice(0, LONGEST).join("");
  return `${head.replace(/[\s,;:.]+\S{0,20}$/, "")}…`;
}
