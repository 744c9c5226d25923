import type { Field } from "../../../syntax/fields.js";
import type { Line } from "../../note.js";
import { withoutDefinitions } from "../../org/footnotes.js";
import type { Outline, Section } from "../../org/outline.js";
import { pageBlockOf } from "../../org/page-block.js";
import { headerValues } from "../../org/settings.js";
import type { PublicSection } from "../../org/text.js";
import type { OrgMeanings, OrgPage } from "../dialect.js";
import { FENCE, ORG_CODE } from "../rewrite.js";
import { inner, LABELLED, mention, PROPERTY, pattern, translator, UUID } from "./content.js";
import { namePage, namesIn, unlinked } from "./names.js";
import { type Block, dedent, type Item, itemOf, listOf } from "./outline.js";

/** What Org itself reads as a link: a type, a path or a search. */
const ORG_LINK = /^(?:[a-z][\w+-]*:(?!\s)|[.~]{0,2}\/|[*#])/i;

const start = translator({
  link: (url, label) => `[[${url}]${label && `[${label}]`}]`,
  embed: (kind, name) => `#+transclude: [[${kind === "block" ? "id" : "roam"}:${name.replace(/[[\]]/g, "\\$&")}]]`,
  literal: (text) => text.replaceAll("[", "(").replaceAll("]", ")"),
  html: (html) => `@@html:${html}@@`,
  rules: [
    [ORG_CODE],
    [FENCE, ([, , language, code = ""]) => `#+begin_src ${language}\n${code.replace(/^(?=\*|#\+)/gm, ",")}#+end_src`],
    // On a heading's own line, Org does not see this block.
    [/^[ \t]*#\+begin_comment\b[\s\S]*?(?:#\+end_comment|$(?![\s\S]))/, () => ""],
    [/^[ \t]*#\+begin_export\b[\s\S]*?#\+end_export|@@\w+:.*?@@|\{\{\{(?!embed)[^\n]*?\}\}\}/],
    // What is left of a drawer. Two blank lines would end the list, and `::` would make it one of terms.
    [/^[ \t]*#[ \t]*(?:\n|$)|(?<=\n[ \t]*\n)(?:[ \t]*\n)+/, () => ""],
    ...LABELLED,
    [/(?<= )::(?= )/, () => ":\u2060:"],
    [
      pattern(String.raw`\[\[${UUID}\]\[([^\]]+)\]\]`),
      ([, id = "", label = ""], _, state) => mention("block", id, label, state),
    ],
    [
      /(?<!#)(\[\[([^\][\n]+)\](?:\[((?:[^\]]|\](?!\])){1,2000})\])?\])(?:\{:[^{}\n]*\})?/,
      ([, link, name = "", label], _, state) =>
        ORG_LINK.test(name) ? link : mention("page", name, label ?? name, state),
    ],
  ],
});

/** The `key::` lines above a section's first other text, block or drawer. */
function openingLines({ heading, line, pieces }: Section, outline: Outline): Line[] {
  const end = pieces.findIndex(({ kind }) => kind === "block" || kind === "drawer" || kind === "verbatim");
  const below = pieces
    .slice(0, end < 0 ? undefined : end)
    .flatMap(({ kind, from, to }) =>
      kind === "text" ? outline.lines.slice(from, to + 1).map((text, at) => ({ text, line: from + at + 1 })) : [],
    );
  const lines = [{ text: heading?.title ?? "", line }, ...below].slice(0, 200);
  const prose = lines.findIndex(({ text }) => text.trim() && !PROPERTY.test(text));
  return prose < 0 ? lines : lines.slice(0, prose);
}

/** A page's property may be a keyword, or stand in a drawer or on a `key::` line at the top. */
function pageProperty(key: string, { outline, top }: OrgPage): Field | undefined {
  if (top.heading) return undefined;
  const sections = [top, pageBlockOf(outline) ?? []].flat();
  const lines = sections.flatMap((section) => openingLines(section, outline));
  const written = lines.flatMap(({ text, line }) => {
    const [, name, value = ""] = PROPERTY.exec(text) ?? [];
    return name?.toLowerCase() === key ? { file: outline.file, line, value } : [];
  });
  return [
    ...headerValues(outline, key),
    ...sections.flatMap(({ properties }) => properties.get(key) ?? []),
    ...written,
  ][0];
}

const namesOf = (key: string, page: OrgPage) => namesIn(pageProperty(key, page)?.value ?? "");

/** A section's blocks. Logseq writes an empty heading as stars alone, which is no heading to Org. */
function blocksOf({ heading, lines }: PublicSection, byLine: Map<number, Section>): Block[] {
  const own = heading && !heading.file ? byLine.get(heading.line)?.properties : undefined;
  const properties = new Map([...(own ?? [])].map(([key, { value }]) => [key, value.trim()]));
  const title = heading && { ...heading, text: [heading.todo, heading.text].filter(Boolean).join(" ") };
  const blocks: Block[] = [{ level: heading?.level ?? -1, lines: title ? [lineOf(title)] : [], properties }];
  const indent = /^[ \t]*/.exec(lines.find(({ text }) => /[^\s#]/.test(text))?.text ?? "")?.[0] ?? "";
  // The first versions began a drawer on the line of the stars, where Org takes it for a tag.
  const isOld = heading?.tags.includes("PROPERTIES");
  for (const written of lines) {
    const line = isOld ? { ...written, text: written.text.replace(/^\s*:(\S+): /, "$1:: ") } : written;
    if (/^\*+$/.test(line.text)) blocks.push({ level: line.text.length, lines: [] });
    else blocks.at(-1)?.lines.push(dedent(line, indent));
  }
  return blocks;
}

const lineOf = ({ text, line, file }: Line): Line => (file ? { text, line, file } : { text, line });

export const org: OrgMeanings = {
  tags: (page) => namesOf("tags", page),
  marks: (page) => (/^(?:true|t)$/i.test(pageProperty("public", page)?.value.trim() ?? "") ? ["public"] : []),

  field(name, page) {
    const field = /^(?:title|description|date)$/.test(name) ? pageProperty(name, page) : undefined;
    return field && name !== "title" ? { ...field, value: unlinked(field.value) } : field;
  },

  property(key, page, context) {
    const field = pageProperty(key, page);
    const at = { text: "", line: field?.line ?? 1 };
    return field && { ...field, value: inner(field.value, at, start(page.outline.file, context)) };
  },

  translate(note, source, context) {
    const { text, header } = note;
    const { outline } = source;
    const page = start(note.file, context);
    const byLine = new Map(outline.sections.slice(1).map((section) => [section.line, section]));
    const attachments = text.sections.flatMap((section) => section.attachments);
    const parts: { top?: Item; items: Item[] }[] = [{ items: [] }];
    const definitions: Line[] = [];

    for (const section of text.sections) {
      // A footnote's definition must start its line, and in a list it would be shown though nothing refers to it.
      const lines = withoutDefinitions(section.lines);
      const inText = new Set(lines);
      const defined = section.lines.filter((line) => !inText.has(line));
      if (defined.length) definitions.push(...defined, { text: "", line: 1 }, { text: "", line: 1 });
      const isHeader = !section.heading || section.heading.line === pageBlockOf(outline)?.line;
      for (const block of blocksOf({ ...section, lines }, byLine)) {
        const item = itemOf(block, { ...page, isHeader });
        if (item?.heading || item?.level === -1) parts.push({ top: item, items: [] });
        else if (item) parts.at(-1)?.items.push(item);
      }
    }
    text.sections = [
      ...parts.map(({ top, items }): PublicSection => {
        const [first, ...rest] = top?.lines ?? [];
        const own = top?.heading ? rest : (top?.lines ?? []);
        const gap = own.slice(-1).flatMap((last) => [1, 2].map(() => ({ ...last, text: "" })));
        const plain = { tags: [], aliases: [], unnumbered: false, column: 1 };
        const heading = first && top?.heading ? { ...first, ...plain, level: Math.max(top.level, 1) } : undefined;
        return { heading, attachments, lines: [...own, ...gap, ...listOf(items)] };
      }),
      { attachments, lines: definitions },
    ];
    // A new line in a block is a new line on the page, and an underscore is no subscript.
    text.options = { "\\n": "t", "^": "{}", ...text.options };
    if (note.partial) return;
    header.aliases.push(...namesOf("alias", source));
    text.title = namePage(note, pageProperty("title", source)?.value.trim(), context);
  },
};
