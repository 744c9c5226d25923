import type { Line, NoteStart, PublicText } from "../notes/note.js";
import type { Run } from "../notes/secrets.js";

/** A page's public text, in order. What has no line of its own stands at the note's start. */
export function publicRuns(note: NoteStart, text: PublicText): Run[] {
  const atStart = (value = ""): Line => ({ text: value, line: note.line });
  const lines = [atStart(text.title), atStart(text.subtitle), ...(text.properties ?? [])];
  if (text.format === "org") {
    for (const [, template] of [...text.macros, ...text.abbreviations]) lines.push(atStart(template));
    for (const section of text.sections) {
      if (section.heading) lines.push(section.heading);
      for (const line of section.lines) lines.push(line);
    }
  } else {
    for (const [at, own] of text.body.split("\n").entries()) {
      const line = text.lines[at] ?? note.line;
      lines.push({ text: own, line });
      for (const included of text.included[at + 1]?.split("\n") ?? []) lines.push({ text: included, line });
    }
  }
  return lines.map((each) => ({ file: each.file ?? note.file, line: each.line, text: each.text }));
}
