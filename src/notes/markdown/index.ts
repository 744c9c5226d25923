import { basename, dirname, extname } from "node:path";
import { topicsOf } from "../../header.js";
import { tooDeep } from "../../limits.js";
import { isDraftTag, isNeverPublic } from "../../privacy/tags.js";
import { Failure, warning } from "../../problems.js";
import { denoteId, tagsInName, titleFromName } from "../../syntax/filename.js";
import {
  FRONT_MATTER,
  type FrontMatter,
  marksOf as fieldMarks,
  readFrontMatter,
  valuesOf,
} from "../../syntax/front-matter.js";
import { meaningsIn } from "../dialects/index.js";
import { readHeader } from "../header.js";
import type { CutNote, DialectContext, Format, MarkdownNote, NoteFile, NotesContext } from "../note.js";
import { readProperties } from "../properties.js";
import { datesOf, waits } from "../schedule.js";
import { passOver, selectorOf, selects, warnMisplaced } from "../tags.js";
import { isUnlisted } from "../unlisted.js";
import { beforeComments, cutComments, EMPTY_COMMENT, mayHaveComments, uncommented } from "./comments.js";
import { includedCode } from "./fences.js";
import { escapeMarkdown } from "./text.js";
import { hashTagsIn, hidingOf, isYes, marksInBody, splitTags } from "./visibility.js";

export const markdown: Format = {
  async pages(file, text, context) {
    const selector = selectorOf(file.file, context);
    if (selector === "nothing") return [];
    const matter = await matterOf(text, context);
    if ("cause" in matter) {
      const message = `not published: its front matter cannot be read: ${matter.cause}`;
      context.problems.push(warning("front-matter", { ...file, line: matter.line }, message));
      return [];
    }
    const where = { ...file, line: (matter.fields.get("tags") ?? matter.fields.get("publish"))?.line ?? 1 };
    if (matter.isJson && selector === "tag") {
      const isTagged = tagsOf(file, matter).some((tag) => context.config.tags.includes(tag));
      if (isTagged) passOver(where, "a tag in JSON front matter publishes nothing; write it as YAML", context, true);
      return [];
    }
    if (selector === "all" || selects([...tagsOf(file, matter), ...marksOf(matter, context)], where, context))
      return [(await noteOf(file, matter, context)) ?? []].flat();
    const tagsIn = (part: string) => hashTagsIn(part).map(({ tag }) => tag);
    const words = splitTags(valuesOf(matter, "tags"));
    if (words.some(isMark) && words.some((tag) => context.config.tags.includes(tag)))
      passOver(where, `it has the tag ${words.find(isMark)}`, context, matter.fields.get("tags")?.isArray);
    warnMisplaced(tagsIn(matter.raw), where, "an unquoted # starts a comment in front matter", context);
    if (context.thorough) warnMisplaced(tagsIn(matter.body), file, "only front matter publishes a note", context);
    return [];
  },

  async allowed(file, text, context) {
    const matter = await matterOf(text, context);
    return "cause" in matter ? undefined : noteOf(file, matter, { ...context, problems: [] });
  },

  async tags(file, text, context = { config: { dialect: [] } }) {
    const matter = await matterOf(text, context);
    return "cause" in matter ? [] : [...tagsOf(file, matter), ...marksOf(matter, context)];
  },
};

/** The front matter in our own words. A dialect may read on into the body, but never into a comment. */
async function matterOf(text: string, context: DialectContext) {
  const matter = readFrontMatter(text);
  if ("cause" in matter) return matter;
  for (const meanings of meaningsIn("markdown", context))
    matter.fields = meanings.frontMatter?.(openPart(matter)) ?? matter.fields;
  return matter;
}

const openPart = (matter: FrontMatter) => ({ ...matter, body: beforeComments(matter.body) });

const marksOf = (matter: FrontMatter, context: DialectContext) =>
  meaningsIn("markdown", context).flatMap((meanings) => meanings.marks?.(matter) ?? []);

const isMark = (tag: string) => isNeverPublic(tag) || isDraftTag(tag);

/** In a list, a tag of several words is one tag. */
function ownTags({ source }: NoteFile, matter: FrontMatter): string[] {
  const values = valuesOf(matter, "tags");
  if (matter.fields.get("tags")?.isList) return values;
  const isPhrase = (value: string) =>
    values.length > 1 || (matter.fields.get("tags")?.isArray && splitTags([value]).some(isMark));
  const joined = values.map((value) => (isPhrase(value) ? value.replace(/(?<=[^\s,])\s+(?=[^\s#])/g, "-") : value));
  return [...splitTags(joined), ...(values.length ? [] : tagsInName(source))];
}

const tagsOf = (file: NoteFile, matter: FrontMatter) => [
  ...ownTags(file, matter),
  ...(valuesOf(matter, "publish").some(isYes) ? ["publish"] : []),
];

/** The note less its comments; undefined if anything in it withholds it. */
async function noteOf(noteFile: NoteFile, written: FrontMatter, context: NotesContext): Promise<CutNote | undefined> {
  const matter = written.isJson ? { ...written, fields: new Map() } : written;
  const { file, source } = noteFile;
  const values = (name: string) => valuesOf(matter, name);
  const isHtml = extname(source).toLowerCase() === ".html";
  const withholding = await outsideDefinitions(marksInBody(matter.body), matter.body);
  const hasMarks = withholding.length > 0 || mayHaveComments(matter.body);
  const codeAt = await codeFinderFor(matter.body, hasMarks && !isHtml, file);
  const { body, doubts, ...cut } = cutComments(matter.body, codeAt);
  const counts = ({ index }: { index: number }) => !cut.isSure || (codeAt(index)?.kind ?? "indented") === "indented";
  const hiding = hidingOf(noteFile, written, withholding.filter(counts), context);
  const draft = hiding?.as === "draft";
  if (hiding && !(draft && context.config.drafts)) {
    passOver({ file, line: hiding.line }, hiding.why, context, hiding.inDoubt);
    return undefined;
  }
  if (waits(datesOf(fieldMarks(written), source), file, context)) return undefined;
  if (matter.bodyLine === 1 && FRONT_MATTER.test(body.replaceAll(EMPTY_COMMENT, ""))) {
    const message = "not published: a comment stands above what looks like front matter; move it below";
    context.problems.push(warning("front-matter", { file }, message));
    return undefined;
  }

  const lines = cut.lines.map((index) => matter.bodyLine + index);
  for (const { index, message } of doubts)
    context.problems.push(warning("unclosed", { file, line: matter.bodyLine + index }, message));

  const field = (name: string) =>
    values(name).length
      ? { file, line: matter.fields.get(name)?.line, value: uncommented(values(name).join(", ")) }
      : undefined;
  const [id, ...otherIds] = new Set([...values("id"), denoteId(source) ?? []].flat());
  const aliases = values("aliases").map(uncommented).filter(Boolean);
  const isIndex = /^_?index\./i.test(basename(source)) && dirname(source) !== ".";
  const dialects = meaningsIn("markdown", context);
  const page = { file, matter: dialects.length ? openPart(matter) : matter };
  const property = (key: string) => {
    const found = dialects.map((each) => each.property?.(key, page, context)).find(Boolean);
    return found ? { ...found, value: uncommented(found.value) } : field(key);
  };
  const properties = readProperties(property, context, escapeMarkdown);
  const isWhole = aliases.length > 1 || ["alias", "aliases"].some((key) => matter.fields.get(key)?.isList);
  const note: MarkdownNote = {
    ...{ file, source, line: 1, partial: false },
    header: {
      ...readHeader(field, source, context),
      ...{ id, otherIds, draft, ...properties.header },
      unlisted: isUnlisted(fieldMarks(written)) || undefined,
      aliases: isWhole ? aliases : [...new Set([...aliases, ...aliases.flatMap((each) => each.split(/\s*,\s*/))])],
      tags: topicsOf(ownTags(noteFile, matter), context),
    },
    text: {
      ...{ format: isHtml ? "html" : "markdown", body, lines },
      title: field("title")?.value,
      name: titleFromName(isIndex ? `${dirname(source)}.md` : source),
      subtitle: field("subtitle")?.value ?? "",
      properties: properties.values,
      included: {},
    },
  };
  const { text } = note;
  for (const meanings of dialects) meanings.translate?.(note, page, context);
  if (text.body !== body) await cutAgain(note);
  if (!isHtml && /(?:```|~~~).*file=/.test(text.body))
    text.included = includedCode((await import("./code.js")).codeIn(text.body), file, text.lines, context);
  return note;
}

/** What was code before a dialect rewrote the text may be none now, and then no longer shields a comment. */
async function cutAgain({ text, file }: MarkdownNote): Promise<void> {
  const { body, lines } = cutComments(text.body, await codeFinderFor(text.body, mayHaveComments(text.body), file));
  Object.assign(text, { body, lines: lines.map((index) => text.lines[index] ?? 1) });
}

/** The address in a link's definition, such as `[1]: #archive`, is no tag. */
async function outsideDefinitions<Mark extends { index: number }>(marks: Mark[], body: string): Promise<Mark[]> {
  if (!marks.length) return marks;
  const { nodes, lineStarts } = (await import("./syntax/index.js")).readMarkdown(body);
  const definitions = nodes.filter(({ type }) => type === "reference_definition");
  const isInDefinition = (index: number) =>
    definitions.some(({ start, line }) => index >= start && index < (lineStarts[line + 1] ?? body.length));
  return marks.filter(({ index }) => body[index] !== "#" || !isInDefinition(index));
}

/** The parser is asked where the code is only when that matters. */
async function codeFinderFor(body: string, matters: boolean, file: string) {
  if (!matters || !/`|~~~|^(?: {4}|\t)/m.test(body)) return () => undefined;
  const { codeFinder, codeIn } = await import("./code.js");
  try {
    return codeFinder(codeIn(body));
  } catch (thrown) {
    throw thrown instanceof RangeError ? new Failure(tooDeep({ file })) : thrown;
  }
}
