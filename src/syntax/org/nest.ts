import { checkNesting } from "../../limits.js";
import { endOf, indentOf, joinLines, type Line, placeOfLines, sliceLine, startOf } from "../lines.js";
import type { Fields, Node, NodeOf, Point } from "../tree.js";
import { nodeAt } from "../walk.js";
import { takeTitle, titleNode } from "./block-title.js";
import { closerAfter, isInFormula, MOST_LINES } from "./display-math.js";
import { type Enclosure, enclosureFinder } from "./enclosures.js";
import { letteredLines } from "./lettered.js";
import { readObjects } from "./objects/index.js";
import { type ParsedItem, type ParsedLine, parseLine } from "./orga.js";
import type { OrgSyntax } from "./syntax.js";
import { isStatement } from "./theorems.js";

/** A line that is still to be read, or an element that has been, with its first line. */
export interface Unit {
  line: Line;
  element?: Node;
  /** The line is prose, whatever it looks like. */
  isText?: boolean;
}

/** The keywords that describe the element below them. org-download writes its own among them. */
const AFFILIATED = /^(?:caption|name|headers?|plot|results?|attr_.*|downloaded)$/;

/** Something that elements are added to. */
interface Container {
  node: Node | undefined;
  children: Node[];
  /** The last element, which the next line may go on with. */
  last?: Node;
  /** The indentation of its bullet, if it is an item. */
  indent: number;
  /** The list that it is in, and that list's keywords. They end where it does. */
  around: Node[];
}

/**
 * Nests lines and elements as Emacs does: by indentation. orga ends an item at a blank line or a block, and keeps in it
 * a line that is not indented.
 */
export function nestUnits(units: Unit[], syntax: OrgSyntax, depth: number): Node[] {
  const top: Container = { node: undefined, children: [], indent: -1, around: [] };
  let footnote: Container | undefined;
  let items: Container[] = [];
  let keywords: Node[] = [];
  let blankLines = 0;
  /** What would close the display math that is open in the last paragraph. */
  let closer: string | undefined;
  /** The lines of each paragraph and each run of fixed-width lines, which are read once they are all known. */
  const runs = new Map<Node, Line[]>();
  const listIndents = new Map<Node, number>();
  const described = new Map<Node, Node>();

  const container = () => items.at(-1) ?? footnote ?? top;

  function add<Made extends Node>(element: Made): Made {
    const [first] = keywords;
    const whole: Node = first ? nodeAt(first, { type: "affiliated", children: [...keywords, element] }) : element;
    if (first) described.set(element, whole);
    container().children.push(whole);
    container().last = element;
    keywords = [];
    closer = undefined;
    return element;
  }

  const placed = <Made extends Fields>(fields: Made, first: Line, last = first) =>
    Object.assign(fields, placeOfLines(first, last));

  /** The element that the present line may go on with. */
  function unfinished<Type extends Node["type"]>(type: Type, mostBlankLines = 0) {
    const { last } = container();
    const goesOn = last?.type === type && !keywords.length && blankLines <= mostBlankLines;
    return goesOn ? (last as NodeOf<Type>) : undefined;
  }

  /** Keywords with no element below them are elements themselves. */
  function releaseKeywords(): void {
    for (const keyword of keywords.splice(0)) add(keyword);
  }

  function addProse(line: Line): void {
    if (!line.text.trim()) return;
    const paragraph = unfinished("paragraph") ?? add(placed({ type: "paragraph", children: [] }, line));
    addToRun(paragraph, line);
    closer = closerAfter(line.text, closer);
  }

  function addFixedWidth(line: Line): void {
    const last = unfinished("code");
    const fields = { type: "code", name: "fixed-width", params: "", value: "", at: startOf(line) } as const;
    addToRun(last?.name === "fixed-width" ? last : add(placed({ ...fields }, line)), line);
  }

  function addToRun(node: Node, line: Line): void {
    if (!runs.get(node)?.push(line)) runs.set(node, [line]);
  }

  function addRow({ isRule, cells }: ParsedLine & { type: "row" }, line: Line): void {
    const table = unfinished("table") ?? add(placed({ type: "table", children: [] as Node[] }, line));
    const cellOf = (cell: Line) => placed({ type: "table.cell", children: readObjects([cell], syntax) }, cell);
    const row = isRule
      ? placed({ type: "table.hr", value: line.text }, line)
      : placed({ type: "table.row", children: cells.map(cellOf) }, line);
    table.children.push(isRule && /[\p{L}\p{N}]/u.test(line.text) ? { ...row, problem: RULE_WITH_TEXT } : row);
  }

  function addItem({ indent, ordered, counter, checkbox, term, rest }: ParsedItem, line: Line, letter?: string): void {
    const last = unfinished("list", 1);
    const list =
      last && listIndents.get(last) === indent
        ? last
        : add(placed({ type: "list", ordered, ...letteringFrom(letter), children: [] as Node[] }, line));
    listIndents.set(list, indent);
    checkNesting(depth + items.length + 1, { file: line.file ?? syntax.file, line: line.line });

    const children: Node[] = term
      ? [placed({ type: "list.item.tag", children: readObjects([term], syntax) }, term)]
      : [];
    const item = placed({ type: "list.item", counter, checkbox, children }, line);
    list.children.push(item);
    items.push({ node: item, children, indent, around: [list, described.get(list) ?? list] });
    addProse(rest);
  }

  function addFootnote({ label, rest }: ParsedLine & { type: "footnote" }, line: Line): void {
    footnote = undefined;
    const node = add(placed({ type: "footnote", label, children: [] as Node[] }, line));
    footnote = { node, children: node.children, indent: -1, around: [described.get(node) ?? node] };
    addProse(rest);
  }

  /** `letter` is the line's bullet, if that is one. orga knows only numbers. */
  function addLine(line: Line, letter: string | undefined): void {
    const parsed = parseLine(letter ? { ...line, text: line.text.replace(letter, "1") } : line);
    if (parsed.type === "paragraph") addProse(line);
    else if (parsed.type === "fixed-width") addFixedWidth(line);
    else if (parsed.type === "row") addRow(parsed, line);
    else if (parsed.type === "item") addItem(parsed, line, letter);
    else if (parsed.type === "footnote") addFootnote(parsed, line);
    else add(placed(parsed.type === "hr" ? { type: "hr" } : { type: "comment", kind: "comment" }, line));
  }

  /** A comment or a keyword among its lines is no part of it. */
  function addEnclosure(type: Enclosure["type"], own: Unit[]): void {
    if (type === "latex" && addStatement(own)) return;
    const lines = own.flatMap(({ line, element }) => (element ? [] : line));
    const [first, last] = [lines[0] as Line, lines.at(-1) as Line];
    const literal = { value: joinLines(lines), at: lines.length === own.length ? startOf(first) : undefined };
    add(
      placed(
        type === "latex" ? { type, display: "block", open: "", close: "", ...literal } : { type, ...literal },
        first,
        last,
      ),
    );
    for (const { element } of own) if (element) add(element);
  }

  /** A theorem that is written as a LaTeX environment holds prose, as the block of its name does. */
  function addStatement(own: Unit[]): boolean {
    const [first, last] = [(own[0] as Unit).line, (own.at(-1) as Unit).line];
    const [opening = "", name = "", title] = STATEMENT.exec(first.text) ?? [];
    const isAlone = own.length > 1 && /^\s*\\end\{[^{}]*\}\s*$/.test(last.text);
    if (!isAlone || !isStatement(name.toLowerCase(), syntax.theorems)) return false;
    checkNesting(depth + 1, { file: first.file ?? syntax.file, line: first.line });

    const children = nestUnits([{ line: sliceLine(first, opening.length) }, ...own.slice(1, -1)], syntax, depth + 1);
    if (title) children.unshift(titleNode(sliceLine(first, opening.length - title.length, opening.length), syntax));
    add(placed({ type: "block", name: name.toLowerCase(), params: "", isLatex: true, children }, first, last));
    return true;
  }

  /** Lets the last element, and all that is open around it, reach to `end`. */
  function extendTo(end: Point): void {
    const { last } = container();
    const open = [...(footnote ? [footnote] : []), ...items].flatMap(({ node, around }) => [node, ...around]);
    for (const node of [last, last && described.get(last), ...open])
      if (node) node.position = { start: node.position.start, end };
  }

  const texts = units.map(({ line, element }) => (element ? "#" : line.text));
  const enclosureAt = enclosureFinder(texts);
  const letters = letteredLines(units.map(({ line }) => line.text));
  const continuesFormula = (at: number) =>
    closer && unfinished("paragraph") && isInFormula(texts.slice(at, at + MOST_LINES), closer, items.at(-1)?.indent);

  for (let at = 0; at < units.length; at++) {
    const { line, element, isText } = units[at] as Unit;
    if (/^[ \t]*$/.test(line.text)) {
      releaseKeywords();
      // Two blank lines end every list and a footnote's definition.
      if (++blankLines > 1) [items, footnote] = [[], undefined];
      continue;
    }
    // A line ends every item whose bullet is not left of it.
    while (items.length && (items.at(-1) as Container).indent >= indentOf(line.text)) items.pop();

    if (element?.type === "keyword" && AFFILIATED.test(element.key)) {
      keywords.push(element);
      blankLines = 0;
      continue;
    }
    const isProse = isText || continuesFormula(at);
    const enclosure = element || isProse ? undefined : enclosureAt(at);
    if (element?.type === "block") takeTitle(element, line, keywords, syntax);
    if (element) add(element);
    else if (isProse) addProse(line);
    else if (enclosure) addEnclosure(enclosure.type, units.slice(at, enclosure.end + 1));
    else addLine(line, letters.get(at));
    at = enclosure?.end ?? at;
    extendTo(element?.position.end ?? endOf((units[at] as Unit).line));
    blankLines = 0;
  }
  releaseKeywords();

  for (const [node, lines] of runs) {
    if (node.type === "paragraph") node.children = readObjects(lines, syntax);
    else if (node.type === "code") node.value = joinLines(lines);
  }
  return top.children;
}

const STATEMENT = /^\s*\\begin\{([^{}]+)\}(\[(?:[^[\]]|\[[^[\]]*\])*\])?/;

/** A lettered list that prose has broken goes on from the letter that is written. */
function letteringFrom(letter: string | undefined): Pick<NodeOf<"list">, "letters" | "start"> {
  if (!letter) return {};
  const place = Number.parseInt(letter, 36) - 9;
  return { letters: letter < "a" ? "A" : "a", start: place > 1 ? place : undefined };
}

const RULE_WITH_TEXT = {
  code: "table",
  message: "this row starts with |-, so it is a rule and its text is left out; put a space after the bar",
};
