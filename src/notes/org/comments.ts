import { warning } from "../../problems.js";
import { DIALECTS } from "../dialects/index.js";
import { joined, ORG_CODE } from "../dialects/rewrite.js";
import type { Line, NotesContext } from "../note.js";
import type { PublicSection } from "./text.js";

/** A run of text to leave out. `unclosed` names the closer that it lacks. */
interface Range {
  from: number;
  to: number;
  unclosed?: string | undefined;
}

const SHORTCODES = DIALECTS.flatMap(({ orgComments = [] }) => orgComments);
const OPENER = new RegExp([...SHORTCODES.map(([open]) => `(${open.source})`), ORG_CODE.source].join("|"), "gim");

function shortcodesIn(text: string): Range[] {
  const ranges: Range[] = [];
  for (const match of text.includes("{{") ? text.matchAll(OPENER) : []) {
    const [, close, closer] = SHORTCODES.find((_, at) => match[at + 1]) ?? [];
    if (!close || match.index < (ranges.at(-1)?.to ?? 0)) continue;
    const pattern = new RegExp(close.source, "gi");
    pattern.lastIndex = match.index;
    const isClosed = pattern.test(text);
    ranges.push({
      from: match.index,
      ...(isClosed ? { to: pattern.lastIndex } : { to: text.length, unclosed: closer }),
    });
  }
  return ranges;
}

/** ox-hugo writes a block as a shortcode if `paired` has its name. */
function pairedBlocksIn(text: string, paired: string[]): Range[] {
  const names = paired
    .flatMap((list) => list.match(/[\w-]+/g) ?? [])
    .filter((name) => SHORTCODES.some(([open]) => open.test(`{{< ${name.toLowerCase()} >}}`)));
  if (!names.length) return [];
  const block = String.raw`^[ \t]*#\+begin_(${names.join("|")})(?!\S)[\s\S]*?(?:^[ \t]*(#\+end_\1)[ \t]*$|(?![\s\S]))`;
  return [...text.matchAll(new RegExp(block, "gim"))].map(({ 0: whole, 1: name, 2: end, index }) => ({
    from: index,
    to: index + whole.length,
    unclosed: end ? undefined : `#+end_${name}`,
  }));
}

/** The comments that open in one piece of raw HTML and close in a later one, less the Org that marks those pieces. */
function htmlCommentsIn(text: string, backends: string[]): Range[] {
  if (!text.includes("<!--")) return [];
  const name = `(?:${["html", ...backends].join("|")})`;
  const raw = String.raw`^[ \t]*#\+begin_export[ \t]+${name}\b([\s\S]*?)^[ \t]*#\+end_export|^[ \t]*#\+${name}:(.*)|@@${name}:((?:(?!\n\n)[\s\S])*?)@@`;
  const ranges: Range[] = [];
  let open: number | undefined;
  for (const match of text.matchAll(new RegExp(`${raw}|${ORG_CODE.source}`, "dgim"))) {
    const [start, end] = match.indices?.slice(1, 4).find(Boolean) ?? [];
    if (start === undefined || end === undefined) continue;
    let html = text.slice(start, end);
    if (open !== undefined) {
      const close = html.indexOf("-->");
      if (close < 0) continue;
      ranges.push({ from: open, to: match.index }, { from: start, to: start + close + 3 });
      [html, open] = [html.slice(close + 3), undefined];
    }
    const opening = html.indexOf("<!--", Math.max(0, html.lastIndexOf("-->") - 3));
    if (opening < 0 || html.includes("-->", opening + 2)) continue;
    ranges.push({ from: end - html.length + opening, to: end });
    open = match.index + match[0].length;
  }
  return open === undefined ? ranges : [...ranges, { from: open, to: text.length, unclosed: "-->" }];
}

/** Takes the ranges that `find` gives out of the sections. What follows a heading that is gone joins the section above. */
function cut(sections: PublicSection[], find: (text: string) => Range[], warn?: (at: Line, closer: string) => void) {
  const ranges = find(joined(sections.flatMap(({ heading, lines }) => (heading ? [heading, ...lines] : lines))));
  if (!ranges.length) return sections;
  let [offset, next] = [0, 0];
  function restOf<Each extends Line>(line: Each): Each[] {
    const [start, end] = [offset, offset + line.text.length];
    offset = end + 1;
    let [text, done] = ["", start];
    for (let range = ranges[next]; range && range.from <= end; range = ranges[++next]) {
      if (range.unclosed && range.from >= start) warn?.(line, range.unclosed);
      if (range.from < start && range.to > start && range.to >= end) return [];
      text += line.text.slice(done - start, Math.max(done, range.from) - start);
      done = Math.max(done, range.to);
      if (range.to > end) break;
    }
    return [{ ...line, text: text + line.text.slice(done - start) }];
  }
  return sections.map(({ heading, lines, attachments }) => ({
    heading: heading && restOf(heading)[0],
    lines: lines.flatMap(restOf),
    attachments,
  }));
}

/** Org does not know these comments, and so exports what they hold. A reader of the exported page never sees it. */
export function cutComments(
  sections: PublicSection[],
  { backends, paired }: { backends: string[]; paired: string[] },
  file: string,
  { problems }: Pick<NotesContext, "problems">,
): PublicSection[] {
  const warn = (at: Line, closer: string) => {
    const message = `this comment is never closed by ${closer}, so the rest of the note is left out`;
    problems.push(warning("unclosed", { file: at.file ?? file, line: at.line }, message));
  };
  const finders = [
    shortcodesIn,
    (text: string) => pairedBlocksIn(text, paired),
    (text: string) => htmlCommentsIn(text, backends),
  ];
  return finders.reduce((left, find) => cut(left, find, warn), sections);
}

/** A macro's template, less such a comment around its arguments. */
export function cutCommentsOfMacro(template: string, backends: string[]): string {
  const find = (text: string) => htmlCommentsIn(text, backends).filter((_, __, all) => !all.at(-1)?.unclosed);
  return joined(cut([{ lines: [{ text: template, line: 1 }], attachments: [] }], find)[0]?.lines ?? []);
}
