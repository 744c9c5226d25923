import { parse } from "orga";
import type { Line } from "../notes/note.js";
import { maskCells, maskLine } from "./mask.js";
import { blankOut, type Item, indentOf, type Keyword, type Row } from "./syntax.js";

/** What one line is. `rest` is what follows a bullet or a label. */
export type ParsedLine =
  | { type: "paragraph" | "fixed-width" | "horizontal-rule" | "comment" }
  | { type: "keyword"; keyword: Keyword }
  | { type: "table"; row: Row }
  | { type: "item"; item: Item; rest: Line }
  | { type: "footnote-definition"; label: string; rest: Line };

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
    const [from, to] = prose[Number(number)] ?? [0, 0];
    return blankOut({ ...line, text: line.text.slice(0, to) }, from);
  };
  switch (node?.type) {
    case "paragraph":
      return { type: "paragraph" };
    case "hr":
      return { type: "horizontal-rule" };
    case "keyword":
    case "html":
      return { type: "keyword", keyword: { name: node.key?.toLowerCase() ?? node.type, value: unmask(node.value) } };
    case "table": {
      const isRule = childOf(node, "table.hr") !== undefined;
      return { type: "table", row: { line, isRule, cells: isRule ? [] : cellsOf(line.text) } };
    }
    case "footnote": {
      const rest = unmask(childOf(childOf(node, "paragraph"), "text")?.value);
      return { type: "footnote-definition", label: node.label ?? "", rest };
    }
    case "list": {
      const entry = childOf(node, "list.item");
      const box = childOf(entry, "list.item.checkbox");
      const item: Item = {
        indent: indentOf(line.text),
        ordered: node.ordered === true,
        counter: counter ? (/\d/.test(counter) ? Number(counter) : Number.parseInt(counter, 36) - 9) : undefined,
        // orga takes `[-]` for checked.
        checkbox: box && (text.includes("[-]") ? "partial" : box.checked ? "on" : "off"),
        term: entry?.tag ? unmask(entry.tag) : undefined,
        children: [],
      };
      return { type: "item", item, rest: unmask(childOf(entry, "text")?.value) };
    }
    default:
      return { type: "comment" };
  }
}

/** orga gets a few cells at a time, since it is slow on a wide row, and a very wide one overflows its stack. */
function cellsOf(row: string): string[] {
  const unclosed = row.trim().replace(/\|$/, "");
  return (unclosed.match(/(?:\|[^|]*){1,4}/g) ?? []).flatMap((part) => {
    const { text, prose } = maskCells(part);
    const cells = childOf(nodeOf(text), "table.row")?.children?.filter(({ type }) => type === "table.cell") ?? [];
    return cells.map((cell) => part.slice(...(prose[Number(childOf(cell, "text")?.value)] ?? [])).trim());
  });
}

/** orga finds no structure inside a block, so it gets the first and last lines alone. */
export function parseBlock(lines: Line[]): { name: string; parameters: string } {
  const node = nodeOf([lines[0], lines.at(-1)].map((line) => line?.text.trim().replace(/\s/g, " ")).join("\n"));
  return { name: node?.name?.toLowerCase() ?? "", parameters: node?.params?.join(" ") ?? "" };
}
