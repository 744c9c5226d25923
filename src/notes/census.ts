import type { Config } from "../config/index.js";
import { didYouMean } from "../config/suggest.js";
import { compareText } from "../files/paths.js";
import { readText } from "./access.js";
import { formatOf } from "./formats.js";
import type { NoteFile } from "./note.js";
import { isNeverPublic } from "./tags.js";

export async function nothingFound(config: Config, files: NoteFile[]): Promise<string> {
  const { tags, summary } = await census(files);
  const kept = "The last site is left as it was.";
  if (config.all) return `there is no note to publish in ${config.notes}; check --notes, or add --drafts. ${kept}`;
  const mend = config.tags.some((tag) => tags.includes(tag))
    ? " The notes that have it are drafts (see --drafts) or never public."
    : didYouMean(config.tags[0] ?? "", tags);
  return `no public note has the tag ${config.tags.map((tag) => `"${tag}"`).join(" or ")}.${mend} ${summary} ${kept}`;
}

export async function census(files: NoteFile[]): Promise<{ tags: string[]; summary: string }> {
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
