import { checkNesting } from "../limits.js";
import type { Line } from "../notes/note.js";
import { type FlatElement, flatElements } from "./orga.js";
import { BULLET, FOOTNOTE, skeletonOf } from "./skeleton.js";
import { blankOut, type ElementOf, type Item, indentOf, type Keyword, type OrgElement } from "./syntax.js";

const AFFILIATED = /^(?:caption|name|attr_.*)$/;
const VERBATIM = /^(?:src|example|export|verse|comment)$/;
const ITEM_PREFIX = /^(?:\[@(?:start:)?(\d+|[A-Za-z])\][ \t]*)?(?:\[([ Xx-])\](?:[ \t]+|$))?/;

/** The elements of a section or a block, nested as Emacs nests them: by indentation. */
export function parseElements(lines: Line[], file: string, depth = 0): OrgElement[] {
  const top: OrgElement[] = [];
  let footnote: OrgElement[] | undefined;
  let items: Item[] = [];
  let affiliated: Keyword[] = [];

  const siblings = () => items.at(-1)?.children ?? footnote ?? top;
  const placeOf = (line: Line) => ({ file: line.file ?? file, line: line.line });
  const takeAffiliated = () => affiliated.splice(0);
  /** A line ends every item whose bullet is not left of it. */
  const closeItems = (line: Line) => {
    while (items.length && (items.at(-1) as Item).indent >= indentOf(line.text)) items.pop();
  };

  /** `opened` says that the first line follows a bullet or a label, which has already decided where it belongs. */
  function addParagraphs(text: Line[], opened: boolean): void {
    let paragraph: OrgElement | undefined;
    for (const [at, line] of text.entries()) {
      const open = items.length;
      if (at > 0 || !opened) closeItems(line);
      if (!line.text.trim()) continue;
      if (!paragraph || items.length < open) {
        paragraph = { type: "paragraph", lines: [], affiliated: takeAffiliated() };
        siblings().push(paragraph);
      }
      paragraph.lines.push(line);
    }
  }

  function addItem(first: Line, rest: Line[], startsList: boolean): void {
    const [item, text] = readItem(first);
    const last = siblings().at(-1);
    const continues =
      !startsList && !affiliated.length && last?.type === "plain-list" && last.items[0]?.indent === item.indent;
    const list: ElementOf<"plain-list"> = continues
      ? last
      : { type: "plain-list", items: [], lines: [first], affiliated: takeAffiliated() };
    if (!continues) siblings().push(list);
    list.items.push(item);
    checkNesting(depth + items.push(item), placeOf(first));
    addParagraphs([text, ...rest], true);
  }

  function other({ kind, lines: own }: FlatElement, first: Line): OrgElement {
    const common = { lines: own, affiliated: takeAffiliated() };
    if (kind !== "block") {
      const type =
        kind === "latex"
          ? "latex-environment"
          : kind === "hr"
            ? "horizontal-rule"
            : (kind as "table" | "table.el" | "fixed-width");
      return { ...common, type };
    }
    const [, written = "", parameters = ""] = /#\+begin_(\S+)[ \t]*(.*)/is.exec(first.text) ?? [];
    const name = written.toLowerCase();
    checkNesting(depth + items.length + 1, placeOf(first));
    const children = VERBATIM.test(name) ? [] : parseElements(own.slice(1, -1), file, depth + items.length + 1);
    return { ...common, type: "block", name, parameters: parameters.trim(), children };
  }

  let afterGap = false;
  for (const element of flatElements(skeletonOf(lines))) {
    const first = element.lines[0] as Line;
    if (element.kind === "blank") {
      affiliated = [];
      // Two blank lines end every list and a footnote's definition.
      afterGap = element.lines.length > 1;
      if (afterGap) [items, footnote] = [[], undefined];
      continue;
    }
    closeItems(first);
    if (element.kind === "paragraph") addParagraphs(element.lines, false);
    else if (element.kind === "list.item") addItem(first, element.lines.slice(1), afterGap);
    else if (element.kind === "footnote") {
      const [prefix = "", label = ""] = FOOTNOTE.exec(first.text) ?? [];
      footnote = [];
      top.push({
        type: "footnote-definition",
        label,
        children: footnote,
        lines: [first],
        affiliated: takeAffiliated(),
      });
      addParagraphs([blankOut(first, prefix.length), ...element.lines.slice(1)], true);
    } else if (element.kind === "keyword") {
      const [prefix = "", name = ""] = /^[ \t]*#\+(\S+?):/.exec(first.text) ?? [];
      const keyword = { name: name.toLowerCase(), value: blankOut(first, prefix.length) };
      if (AFFILIATED.test(keyword.name)) affiliated.push(keyword);
      else siblings().push({ type: "keyword", keyword, lines: [first], affiliated: takeAffiliated() });
    } else siblings().push(other(element, first));
    afterGap = false;
  }
  return top;
}

/** An item, and what is left of its first line. */
function readItem(line: Line): [Item, Line] {
  const bullet = BULLET.exec(line.text)?.[0] ?? "";
  const [prefix = "", counter, box] = ITEM_PREFIX.exec(line.text.slice(bullet.length)) ?? [];
  const ordered = /\d/.test(bullet);
  const rest = blankOut(line, bullet.length + prefix.length);
  // The last `::` ends the term. A numbered item has no term.
  const separator = ordered ? undefined : [...rest.text.matchAll(/(?<=[ \t])::(?=[ \t]|$)/g)].at(-1)?.index;
  const term =
    separator !== undefined && rest.text.slice(0, separator).trim()
      ? { ...rest, text: rest.text.slice(0, separator) }
      : undefined;
  const item: Item = {
    indent: indentOf(line.text),
    ordered,
    counter:
      counter === undefined ? undefined : /\d/.test(counter) ? Number(counter) : Number.parseInt(counter, 36) - 9,
    checkbox: box === undefined ? undefined : box === " " ? "off" : box === "-" ? "partial" : "on",
    term,
    children: [],
  };
  return [item, term ? blankOut(rest, term.text.length + 2) : rest];
}
