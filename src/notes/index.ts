import { basename } from "node:path";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { possibleOriginal } from "../files/copies.js";
import { readText } from "../files/read-text.js";
import { type Judging, passOver } from "../privacy/hiding.js";
import { hidingKeywords } from "../privacy/tags.js";
import { advice, type Diagnostic, error, Failure, problemsOf, warning } from "../problems.js";
import { denoteIdentifier } from "../syntax/filename.js";
import { Access } from "./access.js";
import { type CanvasFile, readCanvases } from "./canvas.js";
import { census, nothingFound } from "./census.js";
import { notesContext } from "./context.js";
import { type ListedFile, markExports } from "./denote-exports.js";
import { dialectAdvice, dialectDetector } from "./detect-dialects.js";
import { type Drawing, drawingIn } from "./drawings.js";
import { formatOf } from "./formats.js";
import { checkConfigEncoding } from "./misread-exclude.js";
import type { Format, NotesContext, Selected } from "./note.js";
import { placeNotes } from "./places.js";
import { pageFinder, selected } from "./remember.js";
import { originalOf } from "./twins.js";
import { passOverUnread } from "./unread.js";
import { walk } from "./walk.js";

/** All that later stages learn of the notes folder. */
export interface Selection {
  notes: Selected[];
  /** Unpublished notes that `allow` names: they can be embedded, and are not pages. */
  allowed: Selected[];
  /** The files that are not notes, for links that give only a name. */
  others: ListedFile[];
  drawings: Drawing[];
  canvases: CanvasFile[];
  access: Access;
  /** For a note's file, what was found in it and what is there now. Nothing, if other notes may depend on its text. */
  reread(path: string): { before: Found; now: Found } | undefined;
}

/** What is public of one file, and what the author is told of it. */
interface Found extends Pick<Selection, "notes" | "allowed"> {
  problems: Diagnostic[];
}

/** The notes whose marks may count for what lies beside and below them. */
const OF_A_FOLDER = /^_?index\./i;

/** Reads the notes folder and keeps the public text. This is the privacy boundary. */
export async function selectNotes({
  config,
  cache,
  problems,
  thorough = false,
  onPage,
  asPublic,
  readerFor,
}: {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  thorough?: boolean;
  /** Hears of each page as it is found, and how many there now are. */
  onPage?(page: Selected, count: number): Promise<void>;
  asPublic?: NotesContext["asPublic"];
  /** Gives another reader for a note that someone asks about. */
  readerFor?(file: ListedFile, context: NotesContext): NoteReader | undefined;
}): Promise<Selection> {
  const access = new Access(config);
  const { files, context } = survey({ config, access, problems, thorough });
  context.asPublic = asPublic;

  const detector = dialectDetector(config);
  const found = new Map<string, Found & { file: ListedFile }>();

  function readFile(file: ListedFile, read: NoteReader): Found {
    const into = { notes: [], allowed: [] };
    const count = problems.length;
    const format = formatOf(file);
    try {
      if (format) (readerFor?.(file, context) ?? read)(file, format, into);
      else passOverUnread(file, context);
    } catch (thrown) {
      problems.push(...problemsOf(thrown));
    }
    const now = { ...into, file, problems: problems.slice(count) };
    if (format) found.set(file.file, now);
    return now;
  }

  const selection: Selection = { notes: [], allowed: [], others: [], drawings: [], canvases: [], access, reread };
  const read = noteReader(context, cache, (text, file) => {
    detector.see(text);
    selection.drawings.push(...drawingIn(file, text, context));
  });
  for (const file of files) {
    const { notes, allowed } = readFile(file, read);
    if (!found.has(file.file)) {
      selection.others.push(file);
      selection.drawings.push(...drawingIn(file, "", context));
    }
    selection.allowed.push(...allowed);
    for (const page of notes) {
      selection.notes.push(page);
      if (onPage) await onPage(page, selection.notes.length);
    }
  }

  let originals: Set<string | undefined> | undefined;
  function reread(path: string) {
    const before = found.get(path);
    originals ??= new Set(files.map(({ file }) => possibleOriginal(file)));
    const speaksForOthers = access.consulted.has(path) || originals.has(path) || OF_A_FOLDER.test(basename(path));
    const isShownElsewhere = selection.canvases.length > 0 || selection.drawings.some(({ file }) => file === path);
    if (!before || speaksForOthers || isShownElsewhere || !formatOf(before.file)) return undefined;
    return { before, now: readFile(before.file, noteReader(context, cache)) };
  }

  selection.notes = placeNotes(selection.notes, config);
  selection.canvases = readCanvases(selection, context);
  problems.push(...dialectAdvice(detector.found(), config));
  // What private notes asked for is forgotten.
  access.stamps = new Map();
  const isEmptyByMistake = !selection.notes.length && !config.allowEmpty;
  if (isEmptyByMistake && !problems.some((problem) => problem.severity === "error")) {
    problems.push(error("no-pages", null, nothingFound(config, files)));
  }
  return selection;
}

/** The files of the notes folder, and what is known of them before any is read. */
function survey(start: Judging & { access: Access }): { files: ListedFile[]; context: NotesContext } {
  checkConfigEncoding(start.config, start.problems);
  const files = markExports(walk(start));
  if (!start.config.all && !start.config.tags.length) {
    const { summary } = census(files, start.config);
    throw new Failure(error("config", null, `say what to publish, with --tag TAG or --all. ${summary}`));
  }
  return { files, context: notesContext(files, start) };
}

export type NoteReader = ReturnType<typeof noteReader>;

/** Returns a function that adds what is public of one file to a selection. */
export function noteReader(context: NotesContext, cache: Cache, see?: (text: string, file: ListedFile) => void) {
  const { config, access, problems, thorough } = context;
  const tagged = tagPattern(config.tags);
  const pagesOf = pageFinder(context, cache);

  return (file: ListedFile, format: Format, into: Pick<Selection, "notes" | "allowed">, unsaved?: string): void => {
    const doubts: Diagnostic[] = [];
    const text = unsaved ?? readText(file.file, (message) => doubts.push(warning("encoding", file, message)));
    see?.(text, file);
    const isCandidate = config.all || tagged.test(text) || tagged.test(file.source);
    if (file.exportOf) {
      const why = `it has the Denote identifier of ${file.exportOf}, so it is an export. If it is none, rename it`;
      if (isCandidate) passOver(file, why, context, true);
      return;
    }
    const pages = isCandidate || thorough ? pagesOf(format, file, text) : [];
    const placing = context.placings.get(file.file);
    if (placing && !pages.length && (placing.yieldsToTag ? config.all : isCandidate))
      passOver(file, placing.why, context);

    if (isCandidate && !pages.length && !thorough) tellOfKeyword(file, format, text, context);

    const original = pages.length ? originalOf(file.file, text) : undefined;
    if (original) {
      const why = `it is named as a copy of ${original}, and has its ID or title. If it is no copy, rename it`;
      return void problems.push(advice("passed-over", file, `not published: ${why}`));
    }
    for (const page of pages) into.notes.push(page);
    if (pages.length) problems.push(...doubts);
    const isAllowed = placing?.yieldsToTag !== false && access.isAllowed(file.file);
    const whole = isAllowed && pages.every(({ note }) => note.partial) && format.allowed(file, text, context);
    if (whole) into.allowed.push(selected(whole));
  };
}

/** In a name with no identifier, a word after `__` may not be meant as Denote's keyword. A thorough look says so anyway. */
function tellOfKeyword(file: ListedFile, format: Format, text: string, context: NotesContext): void {
  const { all, tags } = context.config;
  const [keyword] = denoteIdentifier(file.source) ? [] : hidingKeywords(file.source);
  if (!keyword || !(all || format.tags(file, text, context).some((tag) => tags.includes(tag)))) return;
  passOver(file, `its name has the Denote keyword ${keyword}. If it is no keyword, rename the file`, context, true);
}

/** Matches any text in which a publishing tag could stand, so that most private notes need no outline. */
function tagPattern(tags: string[]): RegExp {
  const forms = tags.flatMap((tag) => [tag, tag.normalize("NFD")]);
  return new RegExp(forms.map((form) => form.replace(/[^\w\u0080-\uffff]/g, "\\$&")).join("|"), "i");
}
