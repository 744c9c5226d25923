import { basename, dirname, extname } from "node:path";
import { tooDeep } from "../../limits.js";
import { Failure, warning } from "../../problems.js";
import { denoteId, denoteKeywords, titleFromName } from "../filename.js";
import { readHeader } from "../header.js";
import type { CutNote, Format, NoteFile, Reading } from "../note.js";
import { isDraftTag, isNeverPublic, saysDraft, selects, topicsOf, warnMisplaced } from "../tags.js";
import { cutComments } from "./comments.js";
import { includedCode } from "./fences.js";
import { type FrontMatter, readFrontMatter } from "./front-matter.js";

/** Wider than what shows as a topic, since these may hide the note. It passes over `url#part` and `[text](#part)`. */
const HASH_TAG = /(?<![\p{L}\p{N}\\/&#]|\]\(|\[\[|=["'])#([\p{L}\p{N}\p{M}/-]+(?:_[\p{L}\p{N}\p{M}/-]+)*)/gu;

const SYNONYMS: Record<string, string[]> = {
  tags: ["tags", "tag"],
  aliases: ["aliases", "alias"],
  description: ["description", "summary"],
  language: ["language", "lang"],
  id: ["id", "identifier"],
};

export const markdown: Format = {
  async pages(file, text, reading) {
    const matter = await readFrontMatter(text);
    if ("cause" in matter) {
      const message = `not published: its front matter cannot be read: ${matter.cause}`;
      reading.problems.push(warning("front-matter", { ...file, line: matter.line }, message));
      return [];
    }
    const where = { ...file, line: matter.fields.get("tags")?.line ?? 1 };
    if (reading.config.all || selects(tagsOf(file, matter), where, reading))
      return [(await noteOf(file, matter, reading)) ?? []].flat();
    warnMisplaced(hashTagsIn(matter.raw), where, "an unquoted # starts a comment in front matter", reading);
    if (reading.thorough) warnMisplaced(hashTagsIn(matter.body), file, "only front matter publishes a note", reading);
    return [];
  },

  async allowed(file, text, reading) {
    const matter = await readFrontMatter(text);
    return "cause" in matter ? undefined : noteOf(file, matter, { ...reading, problems: [] });
  },

  async tags(file, text) {
    const matter = await readFrontMatter(text);
    return "cause" in matter ? [] : tagsOf(file, matter);
  },
};

const valuesOf = ({ fields }: FrontMatter, name: string) =>
  (SYNONYMS[name] ?? [name]).flatMap((key) => fields.get(key)?.values ?? []);

const isYes = (value: string) => /^(?:true|yes)$/i.test(value);
const hashTagsIn = (text: string) => [...text.matchAll(HASH_TAG)].map((match) => match[1] as string);
const split = (values: string[]) => values.flatMap((value) => value.normalize("NFC").match(/[^\s,#]+/g) ?? []);

/** In a list, a tag of several words is one tag. */
function ownTags({ source }: NoteFile, matter: FrontMatter): string[] {
  const values = valuesOf(matter, "tags");
  const joined = values.length > 1 ? values.map((value) => value.replace(/(?<=[^\s,])\s+(?=[^\s#])/g, "-")) : values;
  return [...split(joined), ...(values.length ? [] : denoteKeywords(source))];
}

const tagsOf = (file: NoteFile, matter: FrontMatter) => [
  ...ownTags(file, matter),
  ...(valuesOf(matter, "publish").some(isYes) ? ["publish"] : []),
];

/** The note less its comments; undefined if anything in it withholds it. */
async function noteOf(noteFile: NoteFile, matter: FrontMatter, reading: Reading): Promise<CutNote | undefined> {
  const { file, source } = noteFile;
  const values = (name: string) => valuesOf(matter, name);
  const unclear = values("publish").find((value) => !/^(?:true|yes|false|no)$/i.test(value));
  if (unclear) {
    const where = { file, line: matter.fields.get("publish")?.line };
    reading.problems.push(warning("front-matter", where, `not published: publish is "${unclear}", not true or false`));
  }
  if (!values("publish").every(isYes) || values("private").some(saysDraft)) return undefined;

  const isHtml = extname(source).toLowerCase() === ".html";
  const withholding = [...matter.body.matchAll(HASH_TAG)].filter(
    ([, tag = ""]) => isNeverPublic(tag) || isDraftTag(tag),
  );
  const codeAt = await codeFinderFor(
    matter.body,
    !isHtml && (withholding.length > 0 || /%%|<!--/.test(matter.body)),
    file,
  );
  const marks = [
    ...split(values("tags")),
    ...denoteKeywords(source),
    ...hashTagsIn(matter.raw.replace(/(?<=^\s*(?:title|description|summary)\s*[:=]\s*)".*"/gim, "")),
    ...withholding.flatMap(({ 1: tag = "", index }) => ((codeAt(index)?.kind ?? "indented") === "indented" ? tag : [])),
  ];
  const draft = marks.some(isDraftTag) || values("draft").some(saysDraft) || !values("published").every(saysDraft);
  if (marks.some(isNeverPublic) || (draft && !reading.config.drafts)) return undefined;

  const { body, doubts, ...cut } = cutComments(matter.body, isHtml ? /<!--/g : /%%|<!--/g, codeAt);
  const lines = cut.lines.map((index) => matter.bodyLine + index);
  for (const { index, message } of doubts)
    reading.problems.push(warning("unclosed", { file, line: matter.bodyLine + index }, message));
  const namesFile = !isHtml && /(?:```|~~~).*file=/.test(body);

  const field = (name: string) =>
    values(name).length
      ? {
          file,
          line: matter.fields.get(name)?.line,
          value: values(name)
            .join(", ")
            .replace(/%%.*?%%|<!--.*?-->/gs, "")
            .trim(),
        }
      : undefined;
  const [id, ...otherIds] = new Set([...values("id"), denoteId(source) ?? []].flat());
  const aliases = values("aliases");
  const isIndex = /^_?index\./i.test(basename(source)) && dirname(source) !== ".";
  return {
    ...{ file, source, line: 1, partial: false },
    header: {
      ...readHeader(field, source, reading),
      ...{ id, otherIds, draft },
      aliases: aliases.length === 1 ? [...new Set([...aliases, ...aliases.join().split(/\s*,\s*/)])] : aliases,
      tags: topicsOf(ownTags(noteFile, matter), reading),
    },
    text: {
      ...{ format: isHtml ? "html" : "markdown", body, lines },
      title: field("title")?.value,
      name: titleFromName(isIndex ? `${dirname(source)}.md` : source),
      subtitle: field("subtitle")?.value ?? "",
      included: namesFile ? includedCode((await import("./code.js")).codeIn(body), file, lines, reading) : {},
    },
  };
}

/** remark is slow, so it is asked where the code is only when that matters. */
async function codeFinderFor(body: string, matters: boolean, file: string) {
  if (!matters || !/`|~~~|^(?: {4}|\t)/m.test(body)) return () => undefined;
  const { codeFinder, codeIn } = await import("./code.js");
  try {
    return codeFinder(codeIn(body));
  } catch (thrown) {
    throw thrown instanceof RangeError ? new Failure(tooDeep({ file })) : thrown;
  }
}
