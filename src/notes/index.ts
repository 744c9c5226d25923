import { extname } from "node:path";
import type { Cache } from "../cache.js";
import type { Config } from "../config/index.js";
import { didYouMean } from "../config/suggest.js";
import { compareText } from "../paths.js";
import { type Diagnostic, error, Failure, problemsOf, warning } from "../problems.js";
import { Access, isNoteSource, readText } from "./access.js";
import { markdown } from "./markdown/index.js";
import type { Format, NoteFile, Reading, Selected } from "./note.js";
import { org } from "./org/index.js";
import { pageFinder, selected } from "./remember.js";
import { isNeverPublic } from "./tags.js";
import { walk } from "./walk.js";

/** All that later stages learn of the notes folder. */
export interface Selection {
  notes: Selected[];
  /** Unpublished notes that `allow` names: they can be embedded, and are not pages. */
  allowed: Selected[];
  /** The files that are not notes, for links that give only a name. */
  others: NoteFile[];
  access: Access;
}

const FORMATS: Record<string, Format> = { ".org": org, ".md": markdown, ".markdown": markdown, ".html": markdown };

function formatOf({ file, source }: NoteFile): Format | undefined {
  const extension = extname(source).toLowerCase();
  return extension === ".html" && !isNoteSource(file) ? undefined : FORMATS[extension];
}

/** Reads the notes folder and keeps the public text. This is the privacy boundary. */
export async function selectNotes(
  config: Config,
  cache: Cache,
  thorough: boolean,
  problems: Diagnostic[],
): Promise<Selection> {
  const access = new Access(config);
  const reading: Reading = { config, access, problems, thorough };
  const files = walk(reading);
  if (!config.all && !config.tags.length) {
    throw new Failure(
      error("config", null, `say what to publish, with --tag TAG or --all. ${(await census(files)).summary}`),
    );
  }

  const selection: Selection = { notes: [], allowed: [], others: [], access };
  const mentionsTag = tagPattern(config.tags);
  const pagesOf = pageFinder(reading, cache);
  for (const file of files) {
    const format = formatOf(file);
    if (!format) {
      selection.others.push(file);
      continue;
    }
    try {
      const doubts: Diagnostic[] = [];
      const text = readText(file.file, (message) => doubts.push(warning("encoding", file, message)));
      const worthOutlining = config.all || thorough || mentionsTag.test(text) || mentionsTag.test(file.source);
      const pages = worthOutlining ? await pagesOf(format, file, text) : [];
      for (const page of pages) selection.notes.push(page);
      if (pages.length) problems.push(...doubts);
      const allowed =
        pages.every(({ note }) => note.partial) &&
        access.isAllowed(file.file) &&
        (await format.allowed(file, text, reading));
      if (allowed) selection.allowed.push(selected(allowed));
    } catch (thrown) {
      problems.push(...problemsOf(thrown));
    }
  }
  // What private notes asked for is forgotten.
  access.stamps = new Map();
  if (!selection.notes.length && !problems.some((problem) => problem.severity === "error")) {
    problems.push(error("no-pages", null, await nothingFound(config, files)));
  }
  return selection;
}

/** Matches any text in which a publishing tag could stand, so that most private notes need no outline. */
function tagPattern(tags: string[]): RegExp {
  const forms = tags.flatMap((tag) => [tag, tag.normalize("NFD")]);
  return new RegExp(forms.map((form) => form.replace(/[^\w\u0080-\uffff]/g, "\\$&")).join("|"), "i");
}

async function nothingFound(config: Config, files: NoteFile[]): Promise<string> {
  const { tags, summary } = await census(files);
  const kept = "The last site is left as it was.";
  if (config.all) return `there is no note to publish in ${config.notes}; check --notes, or add --drafts. ${kept}`;
  const mend = config.tags.some((tag) => tags.includes(tag))
    ? " The notes that have it are drafts (see --drafts) or never public."
    : didYouMean(config.tags[0] ?? "", tags);
  return `no public note has the tag ${config.tags.map((tag) => `"${tag}"`).join(" or ")}.${mend} ${summary} ${kept}`;
}

async function census(files: NoteFile[]): Promise<{ tags: string[]; summary: string }> {
  const counts = new Map<string, number>();
  for (const file of files) {
    try {
      const tags = (await formatOf(file)?.tags(file, readText(file.file))) ?? [];
      for (const tag of new Set(tags)) if (!isNeverPublic(tag)) counts.set(tag, (counts.get(tag) ?? 0) + 1);
    } catch {
      // This is only a hint; a build reports what it cannot read.
    }
  }
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
  const commonest = ranked.slice(0, 10).map(([tag, count]) => `${tag} (${count})`);
  const summary = commonest.length ? `The commonest tags are: ${commonest.join(", ")}.` : "No note has any tag.";
  return { tags: ranked.map(([tag]) => tag), summary };
}
