import { parse } from "orga";
import { indentOf, type Line, sliceLine } from "../lines.js";
import { maskCells, maskLine } from "./mask.js";

export interface ParsedItem {
  type: "item";
  indent: number;
  ordered: boolean;
  counter: number | undefined;
  checkbox: "on" | "off" | "partial" | undefined;
  term: Line | undefined;
  rest: Line;
}

/** What one line is. `rest` is what follows a bullet or a label. */
export type ParsedLine =
  | { type: "paragraph" | "fixed-width" | "hr" | "comment" }
  | { type: "keyword"; key: string; value: Line }
  | { type: "row"; isRule: boolean; cells: Line[] }
  | { type: "footnote"; label: string; rest: Line }
  | ParsedItem;

/** The fields of orga's nodes that are read here. Its own types leave out the tokens that it keeps in its tree. */
interface OrgaNode extends Partial<Record<"key" | "value" | "tag" | "label" | "name", string>> {
  type: string;
  children?: OrgaNode[];
  params?: string[];
  ordered?: boolean;
  checked?: boolean;
}

const parsed = new Map<string, OrgaNode | undefined>();
const MOST_REMEMBERED = 10_000;

/** orga's node for one element. It gets no more at a time, since it recurses once for each token. */
function nodeOf(masked: string): OrgaNode | undefined {
  if (parsed.size >= MOST_REMEMBERED) parsed.clear();
  if (!parsed.has(masked)) parsed.set(masked, (parse(`${masked}\n`) as OrgaNode).children?.[0]);
  return parsed.get(masked);
}

const childOf = (node: OrgaNode | undefined, type: string) => node?.children?.find((child) => child.type === type);

export function parseLine(line: Line): ParsedLine {
  // Most lines start with a letter, and so have no mark to show orga.
  if (/^[ \t]*[A-Za-z]/.test(line.text)) return { type: "paragraph" };
  // orga takes a fixed-width line for prose.
  if (/^[ \t]*:(?:[ \t]|$)/.test(line.text)) return { type: "fixed-width" };
  const { text, prose, counter } = maskLine(line.text);
  const node = nodeOf(text);
  const unmask = (number?: string): Line => {
    const [from, to] = prose[Number(number)] ?? [line.text.length, line.text.length];
    return sliceLine(line, from, to);
  };
  switch (node?.type) {
    case "paragraph":
      return { type: "paragraph" };
    case "hr":
      return { type: "hr" };
    case "keyword":
    case "html":
      return { type: "keyword", key: node.key?.toLowerCase() ?? node.type, value: unmask(node.value) };
    case "table": {
      const isRule = childOf(node, "table.hr") !== undefined;
      return { type: "row", isRule, cells: isRule ? [] : cellsOf(line) };
    }
    case "footnote": {
      const rest = unmask(childOf(childOf(node, "paragraph"), "text")?.value);
      return { type: "footnote", label: node.label ?? "", rest };
    }
    case "list": {
      const entry = childOf(node, "list.item");
      const box = childOf(entry, "list.item.checkbox");
      return {
        type: "item",
        indent: indentOf(line.text),
        ordered: node.ordered === true,
        counter: counter ? (/\d/.test(counter) ? Number(counter) : Number.parseInt(counter, 36) - 9) : undefined,
        // orga takes `[-]` for checked.
        checkbox: box && (text.includes("[-]") ? "partial" : box.checked ? "on" : "off"),
        term: entry?.tag ? unmask(entry.tag) : undefined,
        rest: unmask(childOf(entry, "text")?.value),
      };
    }
    default:
      return { type: "comment" };
  }
}

/** orga gets a few cells at a time, since it is slow on a wide row, and a very wide one overflows its stack. */
function cellsOf(row: Line): Line[] {
  const unclosed = row.text.trimEnd().replace(/\|$/, "");
  return [...unclosed.matchAll(/(?:\|[^|]*){1,4}/g)].flatMap(({ 0: part, index }) => {
    const { text, prose } = maskCells(part);
    const cells = childOf(nodeOf(text), "table.row")?.children?.filter(({ type }) => type === "table.cell") ?? [];
    return cells.map((cell) => {
      const [from, to] = prose[Number(childOf(cell, "text")?.value)] ?? [0, 0];
      const lead = Math.max(part.slice(from, to).search(/\S/), 0);
      return sliceLine(row, index + from + lead, index + from + part.slice(from, to).trimEnd().length);
    });
  });
}

/** orga finds no structure inside a block, so it gets the first and last lines alone. */
export function parseBlock(first: Line, last: Line): { name: string; params: string } {
  const node = nodeOf([first, last].map(({ text }) => text.trim().replace(/\s/g, " ")).join("\n"));
  return { name: node?.name?.toLowerCase() ?? "", params: node?.params?.join(" ") ?? "" };
}
