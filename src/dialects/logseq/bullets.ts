import type { Reader } from "../../syntax/extension.js";
import { type Line, placeOfLines, sliceLine } from "../../syntax/lines.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { nodeAt } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import { closerOf } from "./elements.js";

// To Logseq a page is a list of blocks, each of which is read on its own.

/** One block's lines, without its bullet and indentation. */
interface Block {
  level: number;
  lines: Line[];
  /** Its first line is the title of a heading in Org. */
  isTitled?: boolean;
}

const BULLET = /^([ \t]*)-(?: |$)/;
export const isBulletLine = (text: string) => BULLET.test(text);

/** Text that stands above the first bullet, and a heading with no bullet, have the level -1. */
export function readMarkdownBody(lines: Line[], reader: Reader): Node[] {
  const blocks: Block[] = [{ level: -1, lines: [] }];
  let indent = "";
  let closer: RegExp | undefined;
  for (const line of lines) {
    const [bullet = "", before] = BULLET.exec(line.text) ?? [];
    const level = before?.replaceAll("\t", "  ").length ?? (/^#{1,6} /.test(line.text) ? -1 : undefined);
    const isInCode = closer && (before === undefined || (level ?? 0) > (blocks.at(-1) as Block).level);
    const starts = level !== undefined && !isInCode;
    if (starts) {
      blocks.push({ level, lines: [] });
      [indent, closer] = [before === undefined ? "" : `${before}  `, undefined];
    }
    const own = starts ? sliceLine(line, bullet.length) : withoutIndent(line, indent);
    blocks.at(-1)?.lines.push(own);
    closer = closer ? (closer.test(own.text) ? undefined : closer) : closerOf(own.text);
  }
  return blocks.flatMap((block) => bulletOf(block, reader));
}

/** A section of Org. Logseq writes an empty block as stars alone, which is no heading to Org. */
export function readOrgBody(lines: Line[], reader: Reader): Node[] {
  const blocks: Block[] = [{ level: -1, lines: [] }];
  const body = lines.filter(({ text }) => /[^\s#]/.test(text) && !text.startsWith("*"));
  const indent = /^[ \t]*/.exec(body[0]?.text ?? "")?.[0] ?? "";
  for (const line of lines) {
    const [opening, stars] = /^(\*+)(?:[ \t]+|$)/.exec(line.text) ?? [];
    if (opening && stars)
      blocks.push({ level: stars.length, lines: [sliceLine(line, opening.length)], isTitled: true });
    else blocks.at(-1)?.lines.push(withoutIndent(line, indent));
  }
  return blocks.flatMap((block) => bulletOf(withOldDrawer(block), reader));
}

/** The first versions began a drawer on the line of the stars, where Org takes it for a tag. */
function withOldDrawer(block: Block): Block {
  const { level, lines } = block;
  const [first, second] = lines;
  const isOld =
    first &&
    second &&
    level > 0 &&
    /^\s*:[^\s:]+: /.test(second.text) &&
    lines.some(({ text }) => /^\s*:END:/i.test(text));
  return { ...block, lines: isOld ? [first, { ...first, text: ":PROPERTIES:" }, ...lines.slice(1)] : lines };
}

/** Takes off as much of `indent` as the line has. */
function withoutIndent(line: Line, indent: string): Line {
  let length = 0;
  while (length < indent.length && line.text[length] === indent[length]) length++;
  return length ? sliceLine(line, length) : line;
}

const HASHES = /^\s*(#{1,6}) +/;
const TASK = /^\s*(TODO|LATER|DOING|NOW|WAIT|WAITING|IN-PROGRESS|STARTED|DONE|CANCELL?ED)(?: +|$)/;
const PRIORITY = /^\s*\[#[A-C]\] */;

/** What would open a list, a comment or fixed-width text on any other line. */
const ONLY_PROSE = /^(?:\d+[.)]|[-:#])(?: |$)/;

function bulletOf({ level, lines, isTitled }: Block, reader: Reader): Node[] {
  const [first, ...rest] = lines.slice(
    Math.max(
      0,
      lines.findIndex(({ text }) => text.trim()),
    ),
  );
  if (!first) return [];
  let opening = first;
  const take = (pattern: RegExp) => {
    const match = pattern.exec(opening.text);
    if (match) opening = sliceLine(opening, match[0].length);
    return match?.[1];
  };
  const hashes = take(HASHES);
  const task = hashes ? undefined : take(TASK);
  take(PRIORITY);

  const isProse = !!isTitled && first === lines[0] && ONLY_PROSE.test(opening.text);
  const title: Node[] = isProse
    ? [{ type: "paragraph", children: reader.objects([opening]), ...placeOfLines(opening) }]
    : [];
  const children = joinLines([...title, ...reader.elements(isProse ? rest : [opening, ...rest])]);
  const values = valuesIn(children);
  const marked = values.get("heading");
  const heading = hashes?.length || (marked === "true" ? 2 : Math.min(Number(marked), 6)) || undefined;
  const id = values.get("id") ?? values.get("custom_id") ?? values.get("custom-id");
  const isNumbered = values.get("logseq.order-list-type") === "number";
  return [{ type: "bullet", level, heading, task, id, isNumbered, children, ...placeOfLines(first, lines.at(-1)) }];
}

function valuesIn(nodes: Node[], values = new Map<string, string>()): Map<string, string> {
  for (const node of nodes) {
    if (node.type === "property") values.set(node.key, plainWords(node.children));
    else if (node.type === "paragraph" || node.type === "drawer") valuesIn(node.children, values);
  }
  return values;
}

const isAside = ({ type }: Node) => type === "property" || type === "drawer" || type === "comment";

/** A property stands among a paragraph's lines, and does not part it. */
function joinLines(nodes: Node[]): Node[] {
  const joined: Node[] = [];
  let open: NodeOf<"paragraph"> | undefined;
  for (const node of nodes) {
    const own = node.type === "paragraph" ? node.children : [node];
    const isNextLine = open && node.position.start.line <= open.position.end.line + 1;
    if (open && isNextLine && (isAside(node) || node.type === "paragraph")) {
      open.children.push(nodeAt(node, { type: "newline" }), ...own);
      open.position = { start: open.position.start, end: node.position.end };
    } else {
      open =
        node.type === "paragraph"
          ? node
          : isAside(node)
            ? nodeAt(node, { type: "paragraph", children: own })
            : undefined;
      joined.push(open ?? node);
    }
  }
  return joined;
}
