import { extname } from "node:path";
import { syntaxIn } from "../../dialects/index.js";
import { isDrawing } from "../../dialects/obsidian/excalidraw.js";
import { passOver } from "../../privacy/hiding.js";
import { hidingOfMarkdown } from "../../privacy/markdown.js";
import { datesOf, waits } from "../../privacy/schedule.js";
import { type FrontMatter, marksOf } from "../../syntax/front-matter.js";
import { joinLines, type Line, linesOf, placeOfLines } from "../../syntax/lines.js";
import { type MarkdownSyntax, readMarkdown } from "../../syntax/markdown/index.js";
import type { Node } from "../../syntax/tree.js";
import type { NoteFile, NotesContext } from "../note.js";

/** A note whose body has been read, and which nothing withholds. */
export interface MarkdownFile extends NoteFile {
  text: string;
  matter: FrontMatter;
  format: "markdown" | "html";
  syntax: MarkdownSyntax;
  lines: Line[];
  body: Node[];
  isDraft: boolean;
}

export function openMarkdown(
  note: NoteFile,
  text: string,
  matter: FrontMatter,
  context: NotesContext,
): MarkdownFile | undefined {
  const { file, source } = note;
  const { config } = context;
  if (isDrawing(source, matter, config))
    return void passOver(note, "it is a drawing; embed it in a note to show its picture", context, !config.all);
  const format = extname(source).toLowerCase() === ".html" ? "html" : "markdown";
  const syntax = { file, ...config.markdown, ...syntaxIn("markdown", config) };
  const lines = linesOf(matter.body, matter.bodyLine);
  const body = format === "html" ? [rawHtml(lines)] : readMarkdown(lines, syntax);

  const hiding = hidingOfMarkdown(file, matter, body, context);
  const isDraft = hiding?.as === "draft";
  if (hiding && !(isDraft && config.drafts))
    return void passOver({ file, line: hiding.line }, hiding.why, context, hiding.inDoubt);
  if (waits(datesOf(marksOf(matter), source), file, context)) return undefined;
  return { file, source, text, matter, format, syntax, lines, body, isDraft };
}

function rawHtml(lines: Line[]): Node {
  const first = lines[0] as Line;
  const at = { line: first.line, column: 1 };
  return {
    type: "export",
    backend: "html",
    form: "block",
    value: joinLines(lines),
    at,
    ...placeOfLines(first, lines.at(-1)),
  };
}
