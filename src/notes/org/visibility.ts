import { portablePath } from "../../files/paths.js";
import { type Diagnostic, warning } from "../../problems.js";
import type { Hiding } from "../dialects/dialect.js";
import { meaningsIn } from "../dialects/index.js";
import type { DialectContext, NotesContext } from "../note.js";
import { datesOf, waits } from "../schedule.js";
import { passOver, selectorOf, selects, warnMisplaced } from "../tags.js";
import { fileTagsOf } from "./file-tags.js";
import { splitTags } from "./heading.js";
import { hidingFinder, marksOfPage } from "./marks.js";
import { lineage, type Outline, type Section } from "./outline.js";

/** Which parts of a file may be public at all, and which are pages. */
export interface Visibility {
  /** Sections that are never public, with all their descendants. */
  hidden: Set<Section>;
  /** The mark that hides each. */
  reasons: Map<Section, Hiding>;
  drafts: Set<Section>;
  /** Warnings about sections that were hidden in doubt. They matter only where the section would have shown. */
  doubts: Map<Section, Diagnostic>;
}

export function visibilityOf(outline: Outline, { config }: NotesContext): Visibility {
  const hidingOf = hidingFinder(outline);
  const visibility: Visibility = { hidden: new Set(), reasons: new Map(), drafts: new Set(), doubts: new Map() };

  for (const section of outline.sections) {
    const { parent } = section;
    const own = hidingOf(section);
    if (own?.as === "draft" || (parent && visibility.drafts.has(parent))) visibility.drafts.add(section);
    const inherited = parent && visibility.reasons.get(parent);
    const hiding = inherited ?? (own?.as === "draft" && config.drafts ? undefined : own);
    if (!hiding) continue;
    visibility.hidden.add(section);
    visibility.reasons.set(section, hiding);
    if (hiding.inDoubt && !inherited) {
      const where = { file: outline.file, line: hiding.line };
      visibility.doubts.set(section, warning("doubtful-heading", where, `this subtree is left out: ${hiding.why}`));
    }
  }
  return visibility;
}

/** The sections that are pages: the file itself, or else each outermost heading with a publishing tag. */
export function pageTops(outline: Outline, visibility: Visibility, context: NotesContext): Section[] {
  const tops = selectedTops(outline, visibility, context).filter((top) => !isEarly(outline, top, context));
  if (!tops.length || !outline.withheld) return tops;
  context.problems.push(outline.withheld);
  return [];
}

function isEarly(outline: Outline, top: Section, context: NotesContext): boolean {
  const { file } = outline;
  const own = datesOf(marksOfPage(top, outline), top.heading ? undefined : portablePath(context.config.notes, file));
  const ofTools = meaningsIn("org", context).flatMap((meanings) => meanings.field?.("date", { outline, top }) ?? []);
  return waits([...own, ...ofTools], file, context);
}

/** The subtrees that a dialect makes the file's pages. The file is then no page itself. */
export const postsOf = (outline: Outline, context: NotesContext) =>
  meaningsIn("org", context)
    .map((meanings) => meanings.posts?.(outline, context))
    .find(Boolean);

/** The tags that can publish the page at `top`. */
export function selectingTags(outline: Outline, top: Section, context: DialectContext): string[] {
  const page = { outline, top };
  const more = meaningsIn("org", context).flatMap(({ tags, marks }) => [
    ...(tags?.(page) ?? []),
    ...(marks?.(page) ?? []),
  ]);
  return [...(top.heading?.tags ?? fileTagsOf(outline).selecting), ...more];
}

function selectedTops(outline: Outline, { reasons, doubts }: Visibility, context: NotesContext): Section[] {
  const { root, file, keywords, sections } = outline;
  const selector = selectorOf(file, context);
  if (selector === "nothing") return [];
  const isWanted = (tags: string[]) => tags.some((tag) => context.config.tags.includes(tag));
  const barred = reasons.get(root);
  if (barred) {
    const tags = sections.flatMap((section) => selectingTags(outline, section, context));
    if (selector === "all" || isWanted(tags))
      passOver({ file, line: barred.line }, barred.why, context, barred.inDoubt);
    return [];
  }
  const listed = postsOf(outline, context);
  if (selector === "all" && !listed) return [root];
  if (selector === "all" && !listed?.length)
    passOver({ file }, "it has no title, and no subtree that is a post", context);
  const tagsLine = keywords.find(({ name }) => name === "filetags");
  if (!listed && selects(selectingTags(outline, root, context), tagsLine ?? { file }, context)) return [root];

  for (const keyword of keywords) {
    if (!/^(?:file_?tags?|roam_tags|tags)$/.test(keyword.name)) continue;
    // #+tags lists the tags that a file may use, so it is a near miss only to someone looking for one.
    if (keyword.name === "tags" && !context.thorough) continue;
    const tags = splitTags(keyword.value.replace(/[,;"']/g, " "));
    if (keyword.name === "filetags" && keyword.section === root && !keyword.indirect) continue;
    warnMisplaced(tags, keyword, "only a #+filetags line above the file's first heading publishes it", context);
  }

  const posts = new Set(listed);
  const abovePosts = new Set([...posts].flatMap((post) => [...lineage(post.parent)]));
  const tops: Section[] = [];
  let covered = 0;
  for (const section of sections) {
    const { heading, line, index } = section;
    if (!heading || (!posts.has(section) && (index <= covered || abovePosts.has(section)))) continue;
    const tags = selectingTags(outline, section, context);
    const isTaken = selector === "all" && posts.has(section);
    const where = { file, line };
    const hiding = reasons.get(section);
    if (hiding) {
      if (!isTaken && !isWanted(tags)) continue;
      const doubt = [...lineage(section)].map((above) => doubts.get(above)).find(Boolean);
      if (doubt) context.problems.push(doubt);
      else passOver({ file, line: hiding.line }, hiding.why, context);
    } else if (section.within) {
      warnMisplaced(
        heading.tags,
        where,
        `it stands inside the block that starts on line ${section.within.from + 1}`,
        context,
      );
    } else if (isTaken || selects(tags, where, context)) {
      tops.push(section);
      covered = Math.max(covered, section.last);
    } else
      warnMisplaced(
        heading.nearTags,
        where,
        "Emacs sees no tags here; they end the line, and hold only letters, digits and _@#%",
        context,
      );
  }
  return tops;
}
