import type { PublicText } from "../notes/note.js";

export interface SourceLine {
  /** Set only where the line was included from another file. */
  file: string | undefined;
  line: number;
  text: string;
}

/** A page's public text as it was written, in order. */
export function sourceLinesOf(text: PublicText): SourceLine[] {
  if (text.format === "org") {
    const lines = text.sections.flatMap(({ heading, lines }) => (heading ? [heading, ...lines] : lines));
    return lines.map(({ file, line, text }) => ({ file, line, text }));
  }
  // The code that a fence takes from another file is found at the fence.
  return text.body.split("\n").map((written, at) => ({
    file: undefined,
    line: text.lines[at] ?? 1,
    text: `${written} ${text.included[at + 1] ?? ""}`,
  }));
}
