import type { FrontMatter } from "../../../syntax/front-matter.js";
import { escapeMarkdown } from "../../markdown/text.js";
import { mentionUrl } from "../../mention.js";
import type { Line } from "../../note.js";
import type { MarkdownMeanings } from "../dialect.js";
import { CODE_SPAN, FENCE, joined } from "../rewrite.js";
import { inner, LABEL, LABELLED, PROPERTY, pattern, type Translation, translator } from "./content.js";
import { namePage, namesIn, unlinked } from "./names.js";
import { type Block, dedent, type Item, itemOf, listOf } from "./outline.js";

/** The page's properties that mean what they do in front matter. Others, such as `author`, are about its subject. */
const OF_THE_PAGE = /^(?:title|description|date|id|slug|permalink|public)$/;

/** Logseq has Org's blocks in Markdown too. */
function orgBlock([, kind = "", parameters = "", body = ""]: string[], at: Line, state: Translation): string {
  const [name, language] = [kind.toLowerCase(), parameters.trim().split(" ")[0] ?? ""];
  const fence = "~".repeat(Math.max(3, ...(body.match(/~+/g) ?? []).slice(0, 999).map(({ length }) => length + 1)));
  if (name === "src" || name === "example") return `${fence}${language}\n${body}${fence}`;
  if (name === "export") return language === "html" ? body : language === "latex" ? `$$\n${body}$$` : "";
  const text = inner(body.trimEnd(), { ...at, line: at.line + 1 }, state);
  if (name === "center" || name === "verse") return text;
  return `${`${name === "quote" ? "" : `[!${name}]\n`}${text}`.replace(/^/gm, "> ")}\n`;
}

function ordinaryLink([, mark, label = "", url = "", size = ""]: string[]): string {
  const width = /:width (\d+)/.exec(size)?.[1];
  const address = /^[^<"]*\s[^"]*$/.test(url) ? `<${url.trim()}>` : url;
  return `${mark}[${label}${mark && width ? `|${width}` : ""}](${address})`;
}

const start = translator({
  link: (url, label) => `[${label}](<${url}>)`,
  embed: (kind, name) => `[](${mentionUrl(`embed-${kind}`, name)})`,
  literal: escapeMarkdown,
  html: (html) => html,
  rules: [
    [FENCE],
    [CODE_SPAN],
    [/\\[#[({]/],
    [/^[ \t]*#\+begin_(?!query)(?<kind>\w+)(.*)\n([\s\S]*?)^[ \t]*#\+end_\k<kind>/, orgBlock],
    // The first versions kept a block's properties in a drawer.
    [
      /^[ \t]*:[a-z]+:[ \t]*\n([\s\S]*?)^[ \t]*:end:[ \t]*\n?/,
      ([, body = ""], _, { properties }) => {
        for (const [, key = "", value = ""] of body.matchAll(/:(\S+): +(.*)/g))
          properties.set(key.toLowerCase(), value);
        return "";
      },
    ],
    ...LABELLED,
    [
      pattern(String.raw`(!?)(?!\[\[[^\]]*\]\])${LABEL}\(((?:[^()\n]|\([^()\n]*\)){1,9999})\)(\{:[^{}\n]*\})?`),
      ordinaryLink,
    ],
    // A rule below a line of text would make that a heading.
    [/^[ \t]*-{3,}[ \t]*$/, () => "***"],
    // A new line in a block is a new line on the page.
    [/(?<=\S)\n(?![ \t]*\{\{embed)/, () => "  \n"],
  ],
});

const BULLET = /^([ \t]*)-(?: |$)/;

/** Text that stands above the first bullet, and a heading with no bullet, have the level -1. */
function blocksOf(lines: Line[]): Block[] {
  const blocks: Block[] = [{ level: -1, lines: [] }];
  let [indent, closer]: [string, RegExp | undefined] = ["", undefined];
  for (const line of lines) {
    const before = BULLET.exec(line.text)?.[1];
    const level = before?.replaceAll("\t", "  ").length ?? (/^#{1,6} /.test(line.text) ? -1 : undefined);
    const isInCode = closer && (before === undefined || (level ?? 0) > (blocks.at(-1) as Block).level);
    const starts = level !== undefined && !isInCode;
    if (starts) [indent, closer] = [before === undefined ? "" : `${before}  `, undefined];
    if (starts) blocks.push({ level, lines: [] });
    const own = starts ? { ...line, text: line.text.replace(BULLET, "") } : dedent(line, indent);
    blocks.at(-1)?.lines.push(own);
    if (closer) closer = closer.test(own.text) ? undefined : closer;
    else closer = closerOf(own.text);
  }
  return blocks;
}

function closerOf(text: string): RegExp | undefined {
  const [, fence, name] = /^\s*(?:(`{3,}(?!.*`)|~{3,})|#\+begin_(\w+))/i.exec(text) ?? [];
  return fence || name ? new RegExp(`^\\s*${fence ?? `#\\+end_${name}`}`, "i") : undefined;
}

/** The properties of a first block that has nothing else. */
function pageProperties({ body, bodyLine }: Pick<FrontMatter, "body" | "bodyLine">) {
  const lines = body.split("\n", 200);
  const from = lines.findIndex((line) => line.trim());
  const found: { key: string; value: string; line: number }[] = [];
  for (let at = from; at >= 0 && at < lines.length; at++) {
    const text = at === from ? (lines[at] as string).replace(/^- /, "") : (lines[at] as string);
    const [, key, value = ""] = PROPERTY.exec(text) ?? [];
    if (!key) break;
    found.push({ key: key.toLowerCase(), value: value.trim(), line: bodyLine + at });
  }
  const after = lines[from + found.length] ?? "";
  return lines[from]?.startsWith("- ") && after.trim() && !BULLET.test(after) ? [] : found;
}

/** A block at the top that is a heading stands outside the list, as does text with no bullet. */
function write(items: Item[]): Line[] {
  const lines: Line[] = [];
  let list: Item[] = [];
  const endList = () => {
    for (const line of listOf(list)) lines.push(line);
    list = [];
  };
  for (const item of items) {
    const [first, last] = [item.lines[0] as Line, item.lines.at(-1) as Line];
    if (item.heading) first.text = `${"#".repeat(item.heading)} ${first.text}`;
    // An empty item cannot follow text, and these blocks need no line of their own to start on.
    else if (!first.text) item.lines = item.lines.slice(item.lines.findIndex(({ text }) => text));
    const isOutside = item.level < 0 || (item.level === 0 && item.heading);
    // HTML runs on to the next blank line.
    if (isOutside || item.lines.some(({ text }) => /^\s*<(?!mark>)/.test(text))) item.lines.push({ ...last, text: "" });
    if (!isOutside) list.push(item);
    else {
      endList();
      for (const line of [{ ...first, text: "" }, ...item.lines]) lines.push(line);
    }
  }
  endList();
  return lines;
}

export const markdown: MarkdownMeanings = {
  frontMatter(matter) {
    const fields = new Map(matter.fields);
    for (const { key, value, line } of pageProperties(matter)) {
      const isList = /^(?:tags|alias|aliases)$/.test(key);
      if (isList) fields.set(key, { line, values: namesIn(value), isList });
      else if (OF_THE_PAGE.test(key)) fields.set(key, { line, values: [key === "title" ? value : unlinked(value)] });
    }
    return fields;
  },

  marks: ({ fields }) => (fields.get("public")?.values[0]?.toLowerCase() === "true" ? ["public"] : []),

  property(key, { matter, file }, context) {
    const found = pageProperties(matter).find((each) => each.key === key);
    return found && { file, line: found.line, value: inner(found.value, { ...found, text: "" }, start(file, context)) };
  },

  translate(note, { matter }, context) {
    const { text, file } = note;
    if (text.format !== "markdown") return;
    const page = start(file, context);
    const header = pageProperties(matter)[0]?.line;
    const blocks = blocksOf(text.body.split("\n").map((each, at) => ({ text: each, line: text.lines[at] ?? 1 })));
    const lines = write(
      blocks.flatMap(
        (block) => itemOf(block, { ...page, isHeader: block.lines.some(({ line }) => line === header) }) ?? [],
      ),
    );
    text.title = namePage(note, text.title, context);
    text.body = joined(lines);
    text.lines = lines.map(({ line }) => line);
  },
};
