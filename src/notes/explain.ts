import { existsSync, statSync } from "node:fs";
import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { describeCopy } from "../files/copies.js";
import { isInside, portablePath } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import type { HiddenRange } from "../privacy/hiding.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import type { HiddenReport } from "../public-types.js";
import type { ListedFile } from "./denote-exports.js";
import { inCharacters } from "./hidden.js";
import { type NoteReader, noteReader, type Selection, selectNotes } from "./index.js";
import { isUnreadNoteName } from "./kinds.js";
import type { NotesContext, Selected } from "./note.js";
import { notRead } from "./unread.js";

export interface Question {
  /** Absolute, with no symbolic link in them. */
  paths: string[];
  /** Whether to answer as if those notes had the tag. */
  asPublic: boolean;
  /** The text to judge in place of the file's own. */
  text: string | undefined;
}

/** Whether a file is public, and why. */
export interface Explanation {
  file: string;
  pages: Selected[];
  /** Whether it is a draft: one that is shown, or one that only its draft mark holds back. */
  isDraft: boolean;
  reasons: { line: number | null; words: string }[];
  /** What its pages leave out. */
  hidden: HiddenReport[];
}

/** Chooses the pages as a build does, and listens while it reads the files in question. `problems` gets only theirs. */
export async function explainNotes(
  question: Question,
  { config, cache, problems }: { config: Config; cache: Cache; problems: Diagnostic[] },
): Promise<{ selection: Selection; explanations: Explanation[] }> {
  const { paths } = question;
  const stray = paths.find((path) => !existsSync(path) || !statSync(path).isFile());
  if (stray) throw new Failure(error("usage", null, `${stray} is not a file; name the notes to check`));

  const explained = new Map<string, Explanation>();
  const ofFolder: Diagnostic[] = [];
  const selection = await selectNotes({
    config,
    cache,
    problems: ofFolder,
    asPublic: new Set(question.asPublic ? paths : []),
    readerFor(listed, context) {
      if (!paths.includes(listed.file)) return undefined;
      return listeningReader(question, { ...context, problems }, (each) => explained.set(each.file, each));
    },
  });
  const isOurs = ({ file, code }: Diagnostic) =>
    paths.includes(file ?? "") || file === config.file || code === "config";
  const ours = ofFolder.filter(isOurs);
  // A note that cannot be read, or settings that cannot, leave no answer.
  if (ours.some(({ severity }) => severity === "error")) throw new Failure(...ours);
  problems.push(...ours);

  const explanations = paths.map((path) => explained.get(path) ?? unread(path, selection, config));
  return { selection, explanations };
}

function listeningReader(question: Question, context: NotesContext, tell: (found: Explanation) => void): NoteReader {
  const { config, problems } = context;
  return (file, format, into) => {
    const text = question.text ?? readText(file.file);
    const reasons: Explanation["reasons"] = [];
    let ranges: HiddenRange[] = [];
    const found: Diagnostic[] = [];
    const listening: NotesContext = {
      ...context,
      problems: found,
      thorough: true,
      onSelect: ({ line = null }, tag) => reasons.push({ line, words: `it has the tag ${tag}` }),
      onHidden: (hidden) => (ranges = hidden),
    };
    const before = into.notes.length;
    noteReader(listening, new Cache())(file, format, into, question.text);
    const pages = into.notes.slice(before);

    if (!pages.length) reasons.length = 0;
    for (const problem of found) {
      const words = pages.length ? undefined : /^not published[:,] (.*)/s.exec(problem.message)?.[1];
      if (words) reasons.push({ line: problem.line, words });
      else problems.push(problem);
    }
    if (!reasons.length) reasons.push({ line: null, words: plainReason(pages.length > 0, question, config) });

    const withDrafts = () => {
      const drafts: Parameters<NoteReader>[2] = { notes: [], allowed: [] };
      const quiet = { ...context, problems: [], config: { ...config, drafts: true } };
      noteReader(quiet, new Cache())(file, format, drafts, text);
      return drafts.notes;
    };
    const shown = pages.length ? pages : withDrafts();
    const isDraft = shown.length > 0 && (!pages.length || shown.every(({ note }) => note.header.draft));
    tell({ file: file.file, pages, isDraft, reasons, hidden: pages.length ? inCharacters(ranges, text) : [] });
  };
}

function plainReason(isPublic: boolean, { asPublic }: Question, { all, tags }: Config): string {
  if (!isPublic) return all ? "it has no page" : `it does not have the tag ${tags.join(" or ")}`;
  return all && !asPublic ? "all is set, and nothing in the note hides it" : "it is taken to have the tag";
}

const CANVAS = "not by itself; but with canvases = true, its public cards are shown if a public note names it";

function unread(path: string, selection: Selection, config: Config): Explanation {
  const listed = selection.others.find(({ file }) => file === path);
  const isShowable = selection.canvases.some(({ file, page }) => file === path && page);
  const words = isShowable ? CANVAS : listed ? whyNoNote(listed) : whyUnlisted(path, selection, config);
  return { file: path, pages: [], isDraft: false, reasons: [{ line: null, words }], hidden: [] };
}

function whyNoNote({ source, exportOf }: ListedFile): string {
  if (exportOf) return `it has the Denote identifier of ${exportOf}, so it is an export`;
  return isUnreadNoteName(source) ? notRead(source) : "it is not an Org or Markdown note";
}

function whyUnlisted(path: string, { access }: Selection, { notes }: Config): string {
  const copy = describeCopy(portablePath(notes, path));
  if (access.isExcluded(path)) return "exclude matches it";
  if (!isInside(path, notes)) return `it is outside the notes folder, ${notes}`;
  return copy ? `it is ${copy}` : "it is hidden, or lies in a folder that is hidden or holds the site's own files";
}
