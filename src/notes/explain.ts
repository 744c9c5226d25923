import { existsSync, statSync } from "node:fs";
import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { describeCopy } from "../files/copies.js";
import { isInside, portablePath } from "../files/paths.js";
import type { HiddenRange } from "../privacy/hiding.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import { Access } from "./access.js";
import type { ListedFile } from "./denote-exports.js";
import { formatOf } from "./formats.js";
import { noteReader, survey } from "./index.js";
import { isUnreadNoteName } from "./kinds.js";
import type { NotesContext, Selected } from "./note.js";
import { notRead } from "./unread.js";

/** Whether a file is public, and why. */
export interface Explanation {
  file: string;
  pages: Selected[];
  reasons: { line: number | null; words: string }[];
  /** What its pages leave out. */
  hidden: HiddenRange[];
}

/** Judges each file as a build does. The other problems of these files go to `problems`. */
export function explainNotes(paths: string[], config: Config, problems: Diagnostic[]): Explanation[] {
  const access = new Access(config);
  const { files, context } = survey({ config, access, problems, thorough: false });

  const explanations: Explanation[] = [];
  for (const path of paths) {
    if (!existsSync(path) || !statSync(path).isFile())
      throw new Failure(error("usage", null, `${path} is not a file; name the notes to check`));
    const explanation: Explanation = { file: path, pages: [], reasons: [], hidden: [] };
    const { reasons, pages } = explanation;
    explanations.push(explanation);
    const file = files.find((each) => each.file === path);
    const format = file && formatOf(file);
    if (!file || !format) {
      reasons.push({ line: null, words: file ? whyNoNote(file) : whyUnread(path, config, access) });
      continue;
    }

    const found: Diagnostic[] = [];
    const onSelect: NotesContext["onSelect"] = ({ line = null }, tag) =>
      reasons.push({ line, words: `it has the tag ${tag}` });
    const onHidden = (ranges: HiddenRange[]) => Object.assign(explanation, { hidden: ranges });
    const read = noteReader({ ...context, problems: found, thorough: true, onSelect, onHidden }, new Cache());
    read(file, format, { notes: pages, allowed: [] });
    if (!pages.length) reasons.length = 0;
    else if (!reasons.length) reasons.push({ line: null, words: "all is set, and nothing in the note hides it" });
    for (const problem of found) {
      const words = pages.length ? undefined : /^not published[:,] (.*)/s.exec(problem.message)?.[1];
      if (words) reasons.push({ line: problem.line, words });
      else problems.push(problem);
    }
    if (!reasons.length) reasons.push({ line: null, words: `it does not have the tag ${config.tags.join(" or ")}` });
  }
  return explanations;
}

function whyNoNote({ source, exportOf }: ListedFile): string {
  if (exportOf) return `it has the Denote identifier of ${exportOf}, so it is an export`;
  return isUnreadNoteName(source) ? notRead(source) : "it is not an Org or Markdown note";
}

function whyUnread(path: string, { notes }: Config, access: Access): string {
  const copy = describeCopy(portablePath(notes, path));
  if (access.isExcluded(path)) return "exclude matches it";
  if (!isInside(path, notes)) return `it is outside the notes folder, ${notes}`;
  return copy ? `it is ${copy}` : "it is hidden, or lies in a folder that is hidden or holds the site's own files";
}
