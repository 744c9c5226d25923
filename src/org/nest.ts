import { checkNesting } from "../limits.js";
import type { Line } from "../notes/note.js";
import { closerAfter, isInFormula } from "./display-math.js";
import { type Enclosure, enclosureFinder } from "./enclosures.js";
import { parseBlock, parseLine } from "./orga.js";
import { type ElementFields, type ElementOf, type Item, indentOf, type Keyword, type OrgElement } from "./syntax.js";

const AFFILIATED = /^(?:caption|name|attr_.*)$/;
const VERBATIM = /^(?:src|example|export|verse|comment)$/;

/**
 * The elements of a section or a block, nested as Emacs nests them: by indentation. orga ends an item at a blank line
 * or a block, and keeps in it a line that is not indented.
 */
export function parseElements(lines: Line[], file: string, depth = 0): OrgElement[] {
  const top: OrgElement[] = [];
  const affiliated: Keyword[] = [];
  let footnote: OrgElement[] | undefined;
  let items: Item[] = [];
  let blankLines = 0;
  /** What would close the display math that is open in the last paragraph. */
  let closer: string | undefined;

  const siblings = () => items.at(-1)?.children ?? footnote ?? top;
  const checkDepth = (line: Line) =>
    checkNesting(depth + items.length + 1, { file: line.file ?? file, line: line.line });

  function add<Type extends OrgElement["type"]>(fields: ElementFields & { type: Type }, own: Line[] = []) {
    const element = Object.assign(fields, { lines: own, affiliated: affiliated.splice(0) }) as ElementOf<Type>;
    siblings().push(element);
    closer = undefined;
    return element;
  }

  /** The element that the present line may go on with. */
  function unfinished<Type extends OrgElement["type"]>(type: Type, mostBlankLines = 0) {
    const last = siblings().at(-1);
    const goesOn = last?.type === type && !affiliated.length && blankLines <= mostBlankLines;
    return goesOn ? (last as ElementOf<Type>) : undefined;
  }

  function addText(type: "paragraph" | "fixed-width", line: Line): void {
    if (!line.text.trim()) return;
    (unfinished(type) ?? add({ type })).lines.push(line);
    closer = closerAfter(line.text, closer);
  }

  function addLine(line: Line): void {
    const parsed = parseLine(line);
    if (parsed.type === "paragraph" || parsed.type === "fixed-width") addText(parsed.type, line);
    else if (parsed.type === "table") (unfinished("table") ?? add({ type: "table", rows: [] })).rows.push(parsed.row);
    else if (parsed.type === "keyword" && AFFILIATED.test(parsed.keyword.name)) affiliated.push(parsed.keyword);
    else if (parsed.type === "item") {
      const list = unfinished("plain-list", 1);
      (list?.items[0]?.indent === parsed.item.indent ? list : add({ type: "plain-list", items: [] })).items.push(
        parsed.item,
      );
      checkDepth(line);
      items.push(parsed.item);
      addText("paragraph", parsed.rest);
    } else if (parsed.type === "footnote-definition") {
      footnote = undefined;
      footnote = add({ type: parsed.type, label: parsed.label, children: [] }).children;
      addText("paragraph", parsed.rest);
    } else add(parsed, [line]);
  }

  function addEnclosure(type: Enclosure["type"], own: Line[]): void {
    if (type !== "block") return void add({ type }, own);
    checkDepth(own[0] as Line);
    const { name, parameters } = parseBlock(own);
    const children = VERBATIM.test(name) ? [] : parseElements(own.slice(1, -1), file, depth + items.length + 1);
    add({ type, name, parameters, children }, own);
  }

  const enclosureAt = enclosureFinder(lines);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as Line;
    if (/^[ \t]*$/.test(line.text)) {
      affiliated.length = 0;
      // Two blank lines end every list and a footnote's definition.
      if (++blankLines > 1) [items, footnote] = [[], undefined];
      continue;
    }
    // A line ends every item whose bullet is not left of it.
    while (items.length && (items.at(-1) as Item).indent >= indentOf(line.text)) items.pop();
    if (closer && unfinished("paragraph") && isInFormula(lines, at, closer, items.at(-1)?.indent)) {
      addText("paragraph", line);
      continue;
    }
    const enclosure = enclosureAt(at);
    if (enclosure) addEnclosure(enclosure.type, lines.slice(at, enclosure.end + 1));
    else addLine(line);
    at = enclosure?.end ?? at;
    blankLines = 0;
  }
  return top;
}
