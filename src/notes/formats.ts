import { extname } from "node:path";
import { isNoteSource } from "./kinds.js";
import { markdown } from "./markdown/index.js";
import type { Format, NoteFile } from "./note.js";
import { org } from "./org/index.js";

const FORMATS: Record<string, Format> = { ".org": org, ".md": markdown, ".markdown": markdown, ".html": markdown };

export function formatOf({ file, source }: NoteFile): Format | undefined {
  const extension = extname(source).toLowerCase();
  return extension === ".html" && !isNoteSource(file) ? undefined : FORMATS[extension];
}
