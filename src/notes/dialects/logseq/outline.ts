import type { Line } from "../../note.js";
import { mention, type Translation } from "./content.js";

/** One bullet. A block lies below the last one before it that has a lower `level`. */
export interface Block {
  level: number;
  /** Without the bullet and its indentation. */
  lines: Line[];
  properties?: Map<string, string>;
}

/** A block in our own syntax. */
export interface Item {
  level: number;
  lines: Line[];
  /** Its rank, if it is marked as a heading. */
  heading: number | undefined;
  isNumbered: boolean;
}

const TASK = /^(TODO|LATER|DOING|NOW|WAIT|WAITING|IN-PROGRESS|STARTED|DONE|CANCELL?ED)(?: +|$)/;
const PRIORITY = /^\[#[A-C]\] */;

/** A first line that opens a block of some other kind, before which nothing may stand. */
const OPENS_BLOCK = /^(?:```|~~~|[>|<]|\$\$|#\+|\*\*\*$|[*+] |\[[^\]]+\]:)/;

/** A task is a checkbox. Its keyword stays only where it says more than the box does. */
function checkboxOf(keyword: string | undefined): string {
  if (!keyword) return "";
  const box = /^(?:DONE|CANCEL)/.test(keyword) ? "[X] " : "[ ] ";
  return /^(?:TODO|LATER|DONE)$/.test(keyword) ? box : `${box}${keyword} `;
}

/** Undefined if nothing of the block shows. */
export function itemOf({ level, lines: written, properties = new Map() }: Block, page: Translation): Item | undefined {
  const lines = page.rewrite(written, { ...page, properties });
  const shows = ({ text }: Line) => text.trim() !== "";
  const [first, ...rest] = lines.slice(Math.max(0, lines.findIndex(shows)), lines.findLastIndex(shows) + 1);
  if (!first) return undefined;

  const [, hashes = "", start = ""] = /^\s*(?:(#{1,6}) +)?(.*)/s.exec(first.text) ?? [];
  const marked = properties.get("heading");
  const heading = hashes.length || (marked === "true" ? 2 : Math.min(Number(marked), 6)) || undefined;
  const task = heading ? undefined : TASK.exec(start)?.[1];
  const text = (task ? start.replace(TASK, "") : start).replace(PRIORITY, "");
  const id = properties.get("id") ?? properties.get("custom_id") ?? properties.get("custom-id");
  const opening = checkboxOf(task) + (id && !page.isHeader ? `${mention("id", id, "", page)} ` : "");
  // A definition cannot follow text without a blank line.
  const apart = [opening, ...(text.startsWith("[") ? [""] : []), text];
  const firsts = !heading && OPENS_BLOCK.test(text) ? apart : [opening + text];
  return {
    ...{ level, heading, isNumbered: properties.get("logseq.order-list-type") === "number" },
    lines: [...firsts.map((each) => ({ ...first, text: each })), ...rest],
  };
}

/** Nested lists, which are written alike in both formats. */
export function listOf(items: Item[]): Line[] {
  const open: { level: number; indent: string }[] = [];
  return items.flatMap(({ level, lines, isNumbered }) => {
    while ((open.at(-1)?.level ?? -1) >= level) open.pop();
    const bullet = (open.at(-1)?.indent ?? "") + (isNumbered ? "1. " : "- ");
    const indent = " ".repeat(bullet.length);
    open.push({ level, indent });
    return lines.map((line, at) => ({ ...line, text: (at ? indent : bullet) + line.text }));
  });
}

/** Takes off as much of `indent` as the line has. */
export function dedent(line: Line, indent: string): Line {
  let length = 0;
  while (length < indent.length && line.text[length] === indent[length]) length++;
  return { ...line, text: line.text.slice(length) };
}
