import type { Config } from "../../config/index.js";
import { meaningsIn } from "../../dialects/index.js";
import { portablePath } from "../../files/paths.js";
import { passOver } from "../../privacy/hiding.js";
import { datesOf, waits } from "../../privacy/schedule.js";
import { type Diagnostic, warning } from "../../problems.js";
import { valuesOf } from "../../syntax/front-matter.js";
import { fileTagsOf } from "../../syntax/org/file-tags.js";
import { splitTags } from "../../syntax/org/heading.js";
import { lineage, type Outline, type Section } from "../../syntax/org/outline.js";
import { tagWords } from "../../syntax/tag-list.js";
import type { NotesContext } from "../note.js";
import { selectorOf, selects, warnMisplaced } from "../selecting.js";
import type { OrgFile } from "./file.js";

/** The sections that are pages: the file itself, or else each outermost heading with a publishing tag. */
export function pageTops(file: OrgFile, context: NotesContext): Section[] {
  const tops = selectedTops(file, context).filter((top) => !isEarly(file, top, context));
  if (!tops.length || !file.withheld) return tops;
  context.problems.push(file.withheld);
  return [];
}

/** The tags that can publish the page at `top`. */
export function selectingTags(outline: Outline, top: Section, config: Config): string[] {
  const page = { outline, top };
  const more = meaningsIn("org", config).flatMap(({ tags, marks }) => [
    ...(tags?.(page) ?? []),
    ...(marks?.(page) ?? []),
  ]);
  return [...(top.heading?.tags ?? fileTagsOf(outline)), ...more];
}

/** The warning for a section that is hidden in doubt. */
export function doubtAbout(section: Section, { outline, verdictOf }: OrgFile): Diagnostic | undefined {
  const { hiding } = verdictOf(section);
  if (!hiding?.inDoubt) return undefined;
  return warning(
    "doubtful-heading",
    { file: outline.file, line: hiding.line },
    `this subtree is left out: ${hiding.why}`,
  );
}

function isEarly({ outline, verdictOf }: OrgFile, top: Section, context: NotesContext): boolean {
  const { config } = context;
  const own = datesOf(verdictOf(top).marks, top.heading ? undefined : portablePath(config.notes, outline.file));
  const ofTools = meaningsIn("org", config).flatMap((meanings) => meanings.field?.("date", { outline, top }) ?? []);
  return waits([...own, ...ofTools], outline.file, context);
}

function selectedTops(orgFile: OrgFile, context: NotesContext): Section[] {
  const { outline, verdictOf } = orgFile;
  const { root, file, keywords, sections } = outline;
  const { config } = context;
  const selector = selectorOf(file, context);
  if (selector === "nothing") return [];

  const barred = verdictOf(root).hiding;
  if (barred) {
    const tags = sections.flatMap((section) => selectingTags(outline, section, config));
    if (selector === "all" || hasWanted(tags, config))
      passOver({ file, line: barred.line }, barred.why, context, barred.inDoubt);
    return [];
  }

  // The subtrees that a dialect makes the file's pages. The file is then no page itself.
  const posts = meaningsIn("org", config)
    .map((meanings) => meanings.posts?.(outline, config))
    .find(Boolean);
  if (selector === "all" && !posts) return [root];
  if (selector === "all" && !posts?.length)
    passOver({ file }, "it has no title, and no subtree that is a post", context);
  const tagsLine = keywords.find(({ name }) => name === "filetags");
  if (!posts && selects(selectingTags(outline, root, config), tagsLine ?? { file }, context)) return [root];

  warnOfMisplacedTags(outline, context);
  return subtreeTops(orgFile, new Set(posts), selector === "all", context);
}

const hasWanted = (tags: string[], config: Config) => tags.some((tag) => config.tags.includes(tag));

function warnOfMisplacedTags({ file, keywords, root, frontMatter }: Outline, context: NotesContext): void {
  const why = "only a #+filetags line above the file's first heading publishes it";
  for (const keyword of keywords) {
    if (!/^(?:file_?tags?|roam_tags|tags)$/.test(keyword.name)) continue;
    // #+tags lists the tags that a file may use, so it is a near miss only to someone looking for one.
    if (keyword.name === "tags" && !context.thorough) continue;
    // What a dynamic block has copied is another note's tag.
    if (keyword.name === "filetags" && ((keyword.section === root && !keyword.indirect) || keyword.isCopied)) continue;
    warnMisplaced(splitTags(keyword.value.replace(/[,;"']/g, " ")), keyword, why, context);
  }
  const above = frontMatter && "fields" in frontMatter ? valuesOf(frontMatter, "tags").flatMap(tagWords) : [];
  if (hasWanted(above, context.config)) passOver({ file }, why, context, true);
}

function subtreeTops(orgFile: OrgFile, posts: Set<Section>, takesAllPosts: boolean, context: NotesContext): Section[] {
  const { outline, verdictOf } = orgFile;
  const { file, sections } = outline;
  const { config } = context;
  const abovePosts = new Set([...posts].flatMap((post) => [...lineage(post.parent)]));
  const tops: Section[] = [];
  let covered = 0;

  for (const section of sections) {
    const { heading, line, index, within } = section;
    if (!heading || (!posts.has(section) && (index <= covered || abovePosts.has(section)))) continue;
    const tags = selectingTags(outline, section, config);
    const isTaken = takesAllPosts && posts.has(section);
    const isWanted = isTaken || hasWanted(tags, config);
    // A heading that has nothing like the tag is never read.
    const slips: Diagnostic[] = [];
    const where = { file, line };
    const tentative = { ...context, problems: slips, onSelect: () => {} };
    if (within)
      warnMisplaced(
        heading.tags,
        where,
        `it stands inside the block that starts on line ${within.from + 1}`,
        tentative,
      );
    else if (!isWanted && !selects(tags, where, tentative))
      warnMisplaced(
        heading.nearTags,
        where,
        "Emacs sees no tags here; they end the line, and hold only letters, digits and _@#%",
        tentative,
      );
    if ((!isWanted && !slips.length) || within?.name === "dynamic") continue;

    const { hiding } = verdictOf(section);
    const doubt = doubtAbout(section, orgFile);
    if (hiding && isWanted && doubt) context.problems.push(doubt);
    else if (hiding && isWanted) passOver({ file, line: hiding.line }, hiding.why, context);
    else if (!hiding && (within || !isWanted)) context.problems.push(...slips);
    else if (!hiding && (isTaken || selects(tags, where, context))) {
      tops.push(section);
      covered = Math.max(covered, section.last);
    }
  }
  return tops;
}
