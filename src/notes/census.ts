import type { Config } from "../config/index.js";
import { didYouMean } from "../config/suggest.js";
import { compareText } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import { isDraftTag, isNeverPublic } from "../privacy/tags.js";
import { Access } from "./access.js";
import { notesContext } from "./context.js";
import { type ListedFile, markExports } from "./denote-exports.js";
import { formatOf } from "./formats.js";
import type { Format, NoteFile } from "./note.js";
import { walk } from "./walk.js";

/** The files of the notes folder that are notes. */
export const noteFiles = (config: Config) =>
  markExports(walk({ config, access: new Access(config), problems: [], thorough: false })).filter(formatOf);

/** Why the settings publish nothing, and what to do. */
export function nothingFound(config: Config, files: NoteFile[]): string {
  return `${reasonFor(config, files.filter(formatOf))} The last site is left as it was; --allow-empty empties it.`;
}

function reasonFor(config: Config, notes: NoteFile[]): string {
  if (!notes.length) {
    const but = config.exclude.length ? ", but for what exclude matches" : "";
    const remedy = 'Name yours with --notes DIR, or start one with publish new "A title".';
    return `the notes folder ${config.notes} is empty of Org and Markdown notes${but}. ${remedy}`;
  }
  const wanted = config.tags.map((tag) => `"${tag}"`).join(" or ");
  const which = config.all ? "that could be public" : `with the tag ${wanted}`;
  const drafts = pagesOf(notes, { ...config, drafts: true });
  if (drafts.length) {
    const count =
      drafts.length > 1 ? `all ${drafts.length} notes ${which} are drafts` : `the one note ${which} is a draft`;
    return `${count}. Preview drafts with --drafts, or take the draft mark off ${drafts[0]?.source}.`;
  }
  const { tags, summary } = census(notes, config);
  if (config.all || config.tags.some((tag) => tags.includes(tag)))
    return `every note ${config.all ? `in ${config.notes}` : which} is marked as private, or left out; publish check FILE says why.`;
  return `no public note has the tag ${wanted}.${didYouMean(config.tags[0] ?? "", tags)} ${summary}`;
}

/** The tags in use, and a sentence with the commonest. Each count is of the pages that the tag would publish. */
export function census(files: NoteFile[], config: Config): { tags: string[]; summary: string } {
  const uses = new Map<string, NoteFile[]>();
  for (const file of files) {
    for (const tag of attempt(file, (format, text) => format.tags(file, text, { config }))) {
      if (!uses.has(tag)) uses.set(tag, []);
      uses.get(tag)?.push(file);
    }
  }
  const tags = ranked([...uses].map(([tag, { length }]) => [tag, length])).map(([tag]) => tag);
  const counts: [string, number][] = [];
  for (const tag of tags.filter((each) => !isNeverPublic(each) && !isDraftTag(each)).slice(0, 10)) {
    const having = [...new Set(uses.get(tag))];
    counts.push([tag, pagesOf(having, { ...config, all: false, tags: [tag] }).length]);
  }
  const commonest = ranked(counts).flatMap(([tag, count]) => (count ? `${tag} (${count})` : []));
  const none = tags.length ? "No tag would publish a note." : "No note has any tag.";
  return { tags, summary: commonest.length ? `The commonest tags are: ${commonest.join(", ")}.` : none };
}

const ranked = (counts: [string, number][]) => counts.sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));

/** For each page that `config` would publish from `files`, its file. */
export function pagesOf(files: NoteFile[], config: Config): NoteFile[] {
  const start = { config, access: new Access(config), problems: [], thorough: false };
  const context = notesContext(files, start);
  const pages: NoteFile[] = [];
  for (const file of files)
    for (const _ of attempt(file, (format, text) => format.pages(file, text, context))) pages.push(file);
  return pages;
}

function attempt<T>(file: ListedFile, read: (format: Format, text: string) => T[]): T[] {
  try {
    const format = formatOf(file);
    return format && !file.exportOf ? read(format, readText(file.file)) : [];
  } catch {
    // This is only a hint; a build reports what it cannot read.
    return [];
  }
}
