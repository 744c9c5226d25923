import { isDrawing, isPlainDrawing } from "../dialects/obsidian/excalidraw.js";
import { hidingOfMarkdown } from "../privacy/markdown.js";
import { readFrontMatter } from "../syntax/front-matter.js";
import { linesOf } from "../syntax/lines.js";
import { readMarkdown } from "../syntax/markdown/index.js";
import type { NoteFile, NotesContext } from "./note.js";

/** A drawing needs no publishing tag, as no picture does. But whatever would hide a note hides it. */
export interface Drawing extends NoteFile {
  isHidden: boolean;
}

/** The drawing that a file is, if it is one. Only a note has its `text` read. */
export function drawingIn({ file, source }: NoteFile, text: string, context: NotesContext): Drawing[] {
  const { config, access } = context;
  if (isPlainDrawing(source, config)) return [{ file, source, isHidden: "refused" in access.findSource(file) }];
  if (!config.dialect.includes("obsidian") || !/excalidraw/i.test(source + text)) return [];

  const matter = readFrontMatter(text);
  if ("cause" in matter || !isDrawing(source, matter, config)) return [];
  const body = readMarkdown(linesOf(matter.body), { file });
  const hiding = hidingOfMarkdown(file, matter, body, { ...context, problems: [] });
  const isMarked = !!hiding && !(hiding.as === "draft" && config.drafts);
  return [{ file, source, isHidden: isMarked || context.placings.get(file)?.yieldsToTag === false }];
}
