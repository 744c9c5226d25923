import type { Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf, nodeAt, textAt } from "../../syntax/walk.js";
import { mention } from "./spans.js";

type Bullet = NodeOf<"bullet">;
type Format = "org" | "markdown";

/** Blocks become nested lists. A heading at the top, and in Org any heading, stands outside them. */
export function outlineAsLists(nodes: Node[], format: Format): Node[] {
  const result: Node[] = [];
  let open: { level: number; children: Node[] }[] = [];
  for (const node of nodes) {
    if (node.type !== "bullet") {
      result.push(node);
      continue;
    }
    if (!node.task && node.children.every(({ type }) => type === "footnote")) {
      result.unshift(...node.children);
      continue;
    }
    const { level, heading, isNumbered: ordered = false } = node;
    if (level < 0 || (heading && (level === 0 || format === "org"))) {
      for (const element of contentOf(node, format)) result.push(element);
      open = [];
      continue;
    }

    while ((open.at(-1)?.level ?? -1) >= level) open.pop();
    const siblings = open.at(-1)?.children ?? result;
    const item = itemOf(node, format);
    const last = siblings.at(-1);
    // In Org the first item decides the kind of the whole list.
    if (last?.type === "list" && (last.ordered === ordered || format === "org")) last.children.push(item);
    else siblings.push(nodeAt(node, { type: "list", ordered, children: [item] }));
    open.push({ level, children: item.children });
  }
  return result;
}

function itemOf(bullet: Bullet, format: Format): NodeOf<"list.item"> {
  const children = contentOf(bullet, format);
  const paragraphs = children.filter((node) => node.type === "paragraph");
  if (paragraphs.length === 1 && paragraphs[0]) paragraphs[0].isTight = true;
  const checkbox = format === "org" && bullet.task ? (isDone(bullet) ? "on" : "off") : undefined;
  return nodeAt(bullet, { type: "list.item", checkbox, children });
}

const isDone = ({ task = "" }: Bullet) => /^(?:DONE|CANCEL)/.test(task);

function contentOf(bullet: Bullet, format: Format): Node[] {
  const { children, heading, level } = bullet;
  const [first, ...rest] = children;
  const isProse = first?.type === "paragraph" && !isEmbed(first);
  const words = [...openingOf(bullet, format), ...(isProse ? first.children : [])];
  const below = isProse ? rest : children;
  if (!heading) return words.length ? [nodeAt(bullet, { type: "paragraph", children: words }), ...below] : below;

  const [title, more] = splitAtLineEnd(words);
  return [
    nodeAt(bullet, { type: "headline", level: format === "org" ? Math.max(level, 1) : heading, children: title }),
    ...(more.length ? [nodeAt(bullet, { type: "paragraph", children: more })] : []),
    ...below,
  ];
}

const isEmbed = (paragraph: Node) =>
  childrenOf(paragraph).some((node) => node.type === "mention" && node.kind.startsWith("embed"));

/** A task is a checkbox. Its keyword stays only where it says more than the box does. */
function openingOf(bullet: Bullet, format: Format): Node[] {
  const { task, id, heading } = bullet;
  const hasBox = task && format === "markdown" && !heading;
  const saysMore = task && (heading || !/^(?:TODO|LATER|DONE)$/.test(task));
  return [
    ...(hasBox ? [nodeAt(bullet, { type: "checkbox", checked: isDone(bullet) }), textAt(bullet, " ")] : []),
    ...(saysMore ? [textAt(bullet, `${task} `)] : []),
    ...(id ? [nodeAt(bullet, mention("id", id))] : []),
  ];
}

/** The first line of some objects, and the rest. */
function splitAtLineEnd(nodes: Node[]): [Node[], Node[]] {
  const at = nodes.findIndex((node) => node.type === "newline" || (node.type === "text" && node.value.includes("\n")));
  const node = nodes[at];
  if (!node) return [nodes, []];
  const [before = "", after = ""] = node.type === "text" ? node.value.split(/\n(.*)/s) : [];
  const text = (value: string) => (value ? [textAt(node, value)] : []);
  return [
    [...nodes.slice(0, at), ...text(before)],
    [...text(after), ...nodes.slice(at + 1)],
  ];
}
