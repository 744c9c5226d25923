import { dirname } from "node:path";
import { resolveFrom } from "../../files/paths.js";
import { topicsOf } from "../../header.js";
import type { Diagnostic } from "../../problems.js";
import type { Field } from "../../syntax/fields.js";
import { denoteId, titleFromName } from "../../syntax/filename.js";
import { citedEntries } from "../bibliography.js";
import { meaningsIn } from "../dialects/index.js";
import { readHeader } from "../header.js";
import type { CutNote, Format, NoteFile, NotesContext, OrgNote } from "../note.js";
import { readProperties } from "../properties.js";
import { isUnlisted } from "../unlisted.js";
import { cutComments, cutCommentsOfMacro } from "./comments.js";
import { cutSubtree, textOf } from "./cut.js";
import { fileTagsOf } from "./file-tags.js";
import { expandIncludes } from "./include.js";
import { marksOfPage } from "./marks.js";
import { type Keyword, lineage, type Outline, outlineOf, type Section } from "./outline.js";
import { aliasesOf, headerValues, valuesOf } from "./settings.js";
import { pageTops, selectingTags, type Visibility, visibilityOf } from "./visibility.js";

export const org: Format = {
  pages(file, text, context) {
    // A private note's setup files are no concern of the site's.
    const problems: Diagnostic[] = [];
    const outline = outlineOf(file.file, text, { ...context, problems });
    const visibility = visibilityOf(outline, context);
    const tops = pageTops(outline, visibility, context);
    if (tops.length) context.problems.push(...problems);
    return tops.map((top, at) => {
      // A post inside another is a page of its own, and no part of the outer one.
      const inner = (tops[at + 1]?.index ?? Infinity) <= top.last ? tops.slice(at + 1) : [];
      const hidden = inner.length ? new Set([...visibility.hidden, ...inner]) : visibility.hidden;
      return pageOf(file, outline, top, { ...visibility, hidden }, context);
    });
  },

  allowed(file, text, context) {
    const quiet = { ...context, problems: [] };
    const outline = outlineOf(file.file, text, quiet);
    const visibility = visibilityOf(outline, quiet);
    if (outline.withheld || visibility.hidden.has(outline.root)) return undefined;
    return pageOf(file, outline, outline.root, visibility, quiet);
  },

  tags({ file }, text, context = { config: { dialect: [] } }) {
    const outline = outlineOf(file, text);
    return outline.sections.flatMap((section) => selectingTags(outline, section, context));
  },
};

function pageOf(
  { file, source }: NoteFile,
  outline: Outline,
  top: Section,
  visibility: Visibility,
  context: NotesContext,
): CutNote {
  const dialects = meaningsIn("org", context);
  const backends = dialects.flatMap((each) => each.backends ?? []);
  const { keywords, options, ...cut } = expandIncludes(cutSubtree(outline, top, visibility, context), file, context);
  const paired = [
    ...valuesOf(outline.keywords, "hugo_paired_shortcodes"),
    ...[...lineage(top)].flatMap(({ properties }) => properties.get("export_hugo_paired_shortcodes")?.value ?? []),
  ];
  const sections = cutComments(cut.sections, { backends, paired }, file, context);
  const partial = top !== outline.root;
  const heading = partial ? sections[0]?.heading : undefined;
  if (sections[0] && partial) sections[0] = { ...sections[0], heading: undefined };

  const page = { outline, top };
  const ownField = partial ? propertyFields(top) : keywordFields(keywords, top);
  const field = (name: string) => dialects.map((each) => each.field?.(name, page)).find(Boolean) ?? ownField(name);
  const properties = readProperties(
    (key) =>
      dialects.map((each) => each.property?.(key, page, context)).find(Boolean) ??
      propertyFields(top)(key) ??
      (partial ? undefined : headerValues(outline, key)[0]),
    context,
  );
  const header = readHeader(field, partial ? undefined : source, context);
  const title = field("title")?.value || (heading ? heading.text : titleFromName(source));
  const subtitle = field("subtitle")?.value ?? "";
  const ids = [top.properties.get("id")?.value, ...(partial ? [] : [denoteId(source), field("identifier")?.value])];
  const [id, ...otherIds] = new Set(ids.filter((candidate): candidate is string => !!candidate));

  let text = [title, subtitle, textOf(sections)].join("\n");
  const ownKeywords = keywords.filter(
    (keyword) => keyword.file === file && (!partial || keyword.section !== outline.root),
  );
  const macros = usedMacros(text, keywords, [
    ["title", title],
    ...["author", "email", "date"].map((name): [string, string] => [
      name,
      (name !== "date" || !partial ? field(name) : top.properties.get("export_date"))?.value ?? "",
    ]),
    ...ownKeywords
      .filter(({ name }) => name !== "downloaded")
      .map(({ name, value }): [string, string] => [`keyword(${name})`, value]),
  ]);
  text += macros.map(([, template]) => `\n${template}`).join("");

  const tags = [
    ...(heading?.tags ?? fileTagsOf(outline).selecting),
    ...dialects.flatMap((each) => each.tags?.(page) ?? []),
  ];
  const note: OrgNote = {
    ...{ file, source, partial, line: partial ? top.line : (field("title")?.line ?? 1) },
    header: {
      ...header,
      ...properties.header,
      id,
      otherIds,
      author: options.author === "nil" ? undefined : header.author,
      aliases: aliasesOf(top),
      tags: topicsOf(tags, context),
      draft: visibility.drafts.has(top),
      unlisted: [...lineage(top)].some((section) => isUnlisted(marksOfPage(section, outline))) || undefined,
    },
    text: {
      format: "org",
      ...{ title, subtitle, sections, options, properties: properties.values },
      macros: macros.map(([name, template]) => [name, cutCommentsOfMacro(template, backends)]),
      names: heading ? { heading: heading.text, customId: heading.customId } : undefined,
      abbreviations: definitionsOf(keywords, "link").filter(([name]) => text.includes(`[[${name}`)),
      citations: /cite/i.test(text) ? citedEntries(text, bibliographies(text, keywords, file, context), context) : [],
    },
  };
  for (const meanings of dialects) meanings.translate?.(note, page, context);
  return note;
}

const propertyFields = (top: Section) => (name: string) =>
  top.properties.get(`export_${name}`) ?? top.properties.get(name);

/** Org joins repeated titles and descriptions; of any other keyword the first counts. */
const keywordFields =
  (keywords: Keyword[], root: Section) =>
  (name: string): Field | undefined => {
    if (name === "created" && root.properties.has(name)) return root.properties.get(name);
    const all = keywords.filter((keyword) => keyword.name === name);
    const inHeader = all.filter(({ section }) => section === root);
    const [first, ...more] = inHeader.length ? inHeader : all;
    if (!first) return undefined;
    const joins = name === "title" || name === "subtitle" || name === "description";
    return {
      file: first.file,
      line: first.line,
      value: [first, ...(joins ? more : [])]
        .map(({ value }) => value)
        .join(" ")
        .trim(),
    };
  };

function definitionsOf(keywords: Keyword[], name: string): [string, string][] {
  return valuesOf(keywords, name).map((value) => {
    const [, word = "", template = ""] = /^(\S*)\s*(.*)/s.exec(value) ?? [];
    return [word, template];
  });
}

/** The macros that `text` calls, directly or through one another. */
function usedMacros(text: string, keywords: Keyword[], builtIn: [string, string][]): [string, string][] {
  if (!text.includes("{{{")) return [];
  const defined = definitionsOf(keywords, "macro").map(([name, template]): [string, string] => [
    name.toLowerCase(),
    template,
  ]);
  const known = new Map([...builtIn, ...defined]);
  const callsIn = (source: string) =>
    source.toLowerCase().match(/(?<=\{\{\{)(?:keyword\([^)\s]*\)|[a-z][-\w]*)/g) ?? [];
  const used = new Set(callsIn(text));
  for (const name of used) for (const inner of callsIn(known.get(name) ?? "")) used.add(inner);
  return [...known].filter(([name]) => used.has(name));
}

function bibliographies(text: string, keywords: Keyword[], file: string, { config }: NotesContext) {
  const named = keywords.filter(({ name }) => name === "bibliography");
  const orgRef = [...text.matchAll(/(?<![\w+])bibliography:([^\s\]]+)/g)].flatMap(
    (match) => match[1]?.split(",") ?? [],
  );
  return [
    ...named.map((keyword) => ({
      path: resolveFrom(dirname(keyword.file), keyword.value.replace(/^"(.*)"$/, "$1")),
      where: keyword,
    })),
    ...orgRef.map((path) => ({ path: resolveFrom(dirname(file), path), where: { file } })),
    ...config.bibliography.map((path) => ({ path, where: config.placeOf("bibliography") })),
  ];
}
