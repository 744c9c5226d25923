import { isYes } from "../../dialects/dialect.js";
import { meaningsIn } from "../../dialects/index.js";
import { beforeComments } from "../../privacy/comments.js";
import { passOver } from "../../privacy/hiding.js";
import { hashTagsIn } from "../../privacy/marks.js";
import { isHidingTag } from "../../privacy/tags.js";
import { warning } from "../../problems.js";
import { type FrontMatter, readFrontMatter, valuesOf } from "../../syntax/front-matter.js";
import type { Format, NoteFile, NotesContext } from "../note.js";
import { selectorOf, selects, warnMisplaced } from "../selecting.js";
import { openMarkdown } from "./file.js";
import { pageOf } from "./page.js";
import { ownTags, splitTags } from "./tags.js";

export const markdown: Format = {
  pages(file, text, context) {
    const opened = openSelected(file, text, context);
    return (opened && pageOf(opened, context)) ?? [];
  },
  isPage: (file, text, context) => openSelected(file, text, context) !== undefined,
  allowed(file, text, context) {
    const quiet = { ...context, problems: [], onHidden: undefined };
    const matter = matterOf(text, context);
    const opened = "cause" in matter ? undefined : openMarkdown(file, text, matter, quiet);
    return opened && pageOf(opened, quiet)[0];
  },
  tags(file, text, context) {
    const matter = matterOf(text, context);
    return "cause" in matter ? [] : selectingTags(file, matter, context);
  },
};

/** The front matter in our own words. A dialect may read on into the body, but never into a comment. */
function matterOf(text: string, { config }: Pick<NotesContext, "config">) {
  const matter = readFrontMatter(text);
  if ("cause" in matter) return matter;
  for (const meanings of meaningsIn("markdown", config)) {
    matter.fields = meanings.frontMatter?.({ ...matter, body: beforeComments(matter.body) }) ?? matter.fields;
    if (meanings.readsJson) matter.isJson = false;
  }
  return matter;
}

function selectingTags(file: NoteFile, matter: FrontMatter, { config }: Pick<NotesContext, "config">): string[] {
  return [
    ...ownTags(file, matter),
    ...(valuesOf(matter, "publish").some(isYes) ? ["publish"] : []),
    ...meaningsIn("markdown", config).flatMap((meanings) => meanings.marks?.(matter) ?? []),
  ];
}

/** The note, read, if the settings choose it and nothing in it withholds it. */
function openSelected(file: NoteFile, text: string, context: NotesContext) {
  const selector = selectorOf(file.file, context);
  if (selector === "nothing") return undefined;
  const matter = matterOf(text, context);
  if ("cause" in matter) {
    const message = `not published: its front matter cannot be read: ${matter.cause}`;
    context.problems.push(warning("front-matter", { ...file, line: matter.line }, message));
    return undefined;
  }
  return selector === "all" || isTagged(file, matter, context) ? openMarkdown(file, text, matter, context) : undefined;
}

/** Tells the author of a publishing tag that stands where it does not count. */
function isTagged(file: NoteFile, matter: FrontMatter, context: NotesContext): boolean {
  const field = matter.fields.get("tags");
  const where = { ...file, line: (field ?? matter.fields.get("publish"))?.line ?? 1 };
  const tags = selectingTags(file, matter, context);
  const isWanted = (tag: string) => context.config.tags.includes(tag);
  if (matter.isJson) {
    if (tags.some(isWanted))
      passOver(where, "a tag in JSON front matter publishes nothing; write it as YAML", context, true);
    return false;
  }
  if (selects(tags, where, context)) return true;

  const words = splitTags(valuesOf(matter, "tags"));
  const mark = words.find(isHidingTag);
  if (mark && words.some(isWanted)) passOver(where, `it has the tag ${mark}`, context, field?.isArray);
  const tagsIn = (part: string) => hashTagsIn(part).map(({ tag }) => tag);
  warnMisplaced(tagsIn(matter.raw), where, "an unquoted # starts a comment in front matter", context);
  if (context.thorough) warnMisplaced(tagsIn(matter.body), file, "only front matter publishes a note", context);
  return false;
}
