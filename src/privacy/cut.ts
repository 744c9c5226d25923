import type { Node, NodeOf } from "../syntax/tree.js";
import { childrenOf, isBlank, isElement, nodeAt } from "../syntax/walk.js";
import { plainWords } from "../syntax/words.js";
import { fieldOf, type Prose } from "./prose.js";

/** A stretch of prose to leave out. */
export interface Span {
  from: number;
  to: number;
}

/** The spans that one reading of some nodes leaves out. */
export interface Cut {
  prose: Prose;
  spans: Span[];
}

/** What the spans have taken of one node. */
interface Loss {
  opening?: boolean;
  closing?: boolean;
  /** Both edges and all between them. Two comments can take the edges and leave the middle. */
  whole?: boolean;
  /** The stretches of each field. */
  fields: Map<string, [from: number, to: number][]>;
}

/** These are still what they were when a part of their text is gone. Any other node goes whole. */
const DIVISIBLE = /^(?:text|shortcode|latex|export|verbatim|code|table\.el|link|image|wikilink|block|macro)$/;
/** What these hold stands in their place once their start is gone. */
const WRAPPERS = /^(?:emphasis|link|wikilink|mention|target|block|drawer|list\.item|list\.item\.tag)$/;
/** These are nothing without their start. */
const OPENED = /^(?:footnote|footnote\.reference|keyword|macro|property|image|citation|babel)$/;
/** These mean nothing once they are empty. */
const HOLDERS = /^(?:paragraph|emphasis|link|list|table|citation)$/;

/** Takes the spans out of the nodes that their prose was made of, and returns what is left of them. */
export function cutSpans(nodes: Node[], cuts: Cut[]): Node[] {
  const losses = new Map<Node, Loss>();
  for (const { prose, spans } of cuts) if (spans.length) addLosses(prose, merged(spans), losses);
  if (!losses.size) return nodes;
  const lostValues = new Set(cuts.flatMap(({ prose }) => valuesWithLosses(prose, losses)));

  /** Returns the same list if nothing in it has changed. */
  function rebuildAll(siblings: Node[]): Node[] {
    const kept: Node[] = [];
    const touched = new Set<Node>();
    let isAfterGap = false;
    for (const node of siblings) {
      const left = rebuild(node);
      for (const each of left ?? [node]) {
        const last = kept.at(-1);
        const isOneParagraph = last && losses.get(last)?.closing && losses.get(node)?.opening;
        if (last && (isAfterGap || isOneParagraph) && goesOnWith(last, each, !!isOneParagraph))
          join(last, each, losses);
        else kept.push(each);
        if (left) touched.add(kept.at(-1) as Node);
      }
      if (left) touched.add(node);
      // An HTML comment is how CommonMark keeps two lists apart.
      isAfterGap = left?.length === 0 && node.type !== "export";
    }
    if (!touched.size) return siblings;
    return kept.filter((node) => !touched.has(node) || node.type !== "paragraph" || trim(node));
  }

  /** What takes a node's place, if it has changed. */
  function rebuild(node: Node): Node[] | undefined {
    const loss = losses.get(node);
    if (loss?.whole && node.type !== "table.cell") return [];
    if (node.type === "bullet" && lostValues.has(node.id)) node.id = undefined;
    const before = childrenOf(node);
    const children = rebuildAll(before);
    if (!loss && children === before) return undefined;
    if (children !== before) Object.assign(node, { children });
    if (node.type === "affiliated" && !isDescribed(children.at(-1), before.at(-1))) return [];
    if (loss?.fields.size && !DIVISIBLE.test(node.type)) return [];
    for (const [field, stretches] of loss?.fields ?? []) cutField(node, field, stretches);
    return leftOf(node, loss, before.length > 0 && children.every(isBlank));
  }

  return rebuildAll(nodes);
}

/** The spans in order, with none that overlap. Of two that did, the first gives its other fields. */
export function merged<Each extends Span>(spans: Each[]): Each[] {
  const result: Each[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && span.from < last.to) Object.assign(last, { ...span, ...last, to: Math.max(last.to, span.to) });
    else result.push({ ...span });
  }
  return result;
}

/** The values of the properties that have lost any text. A block has taken its ID from one, and loses it with that. */
function valuesWithLosses({ pieces }: Prose, losses: Map<Node, Loss>): (string | undefined)[] {
  const hasLost = (node: Node): boolean => losses.has(node) || childrenOf(node).some(hasLost);
  return pieces
    .filter(({ node, role }) => node.type === "property" && role === "open" && hasLost(node))
    .map(({ node }) => plainWords(childrenOf(node)));
}

function addLosses({ pieces }: Prose, spans: Span[], losses: Map<Node, Loss>): void {
  const lossOf = (node: Node) => losses.get(node) ?? (losses.set(node, { fields: new Map() }).get(node) as Loss);
  const runStarts = startsOfRuns(spans);
  const openedAt = new Map<Node, number>();
  let first = 0;
  for (const { node, role, from, text, field, offset } of pieces) {
    const to = from + text.length;
    while (first < spans.length && (spans[first] as Span).to <= from) first++;
    // An edge with no width is lost only if a span lies on both sides of it.
    for (let at = first, span = spans[at]; span && span.from < to; span = spans[++at]) {
      const loss = lossOf(node);
      if (role === "open") {
        loss.opening = true;
        openedAt.set(node, from);
      } else if (role === "close") {
        loss.closing = true;
        loss.whole ||= (runStarts[at] as number) <= (openedAt.get(node) ?? -1);
      } else {
        const stretch: [number, number] = [
          offset + Math.max(span.from - from, 0),
          offset + Math.min(span.to, to) - from,
        ];
        if (!loss.fields.get(field)?.push(stretch)) loss.fields.set(field, [stretch]);
      }
    }
  }
}

/** For each span, where the run of spans that touch one another starts. */
function startsOfRuns(spans: Span[]): number[] {
  let start = 0;
  return spans.map(({ from }, at) => {
    if (spans[at - 1]?.to !== from) start = from;
    return start;
  });
}

export function cutField(node: Node, field: string, stretches: [from: number, to: number][]): void {
  const text = fieldOf(node, field);
  let [left, done] = ["", 0];
  for (const [from, to] of stretches.toSorted((a, b) => a[0] - b[0])) {
    left += text.slice(done, from);
    done = Math.max(done, to);
  }
  Object.assign(node, { [field]: left + text.slice(done) }, field === "value" && { at: undefined });
}

/** Whether some of the element that a caption or a name describes is left. */
const isDescribed = (last: Node | undefined, described: Node | undefined) =>
  last !== undefined && (last === described || last.type !== "keyword");

/** What is left of a node that has lost something. */
function leftOf(node: Node, loss: Loss | undefined, isEmptied: boolean): Node[] {
  const { type } = node;
  const children = childrenOf(node);
  if (loss?.opening && OPENED.test(type)) return [];
  if (loss?.opening && WRAPPERS.test(type)) return children;
  if (isEmptied && HOLDERS.test(type)) return isElement(node) ? [] : children;
  if (type === "code" && loss?.opening) Object.assign(node, { language: undefined, params: "" });

  if (type === "link" || type === "image") return loss?.closing || !node.url ? children : [node];
  if (type === "wikilink") return loss?.closing || !node.value ? children : [node];
  if (type === "headline") return [headlineLeft(node, loss)];
  if (type === "bullet" && loss?.opening) return [nodeAt(node, { type, level: node.level, children })];
  if (type === "list") return listLeft(node);
  if (type === "target") return [{ ...node, value: plainWords(children) }];
  if (type === "table.row")
    return children.some((cell) => childrenOf(cell).some((each) => !isBlank(each))) ? [node] : [];
  if (type === "citation.reference") return children.some((child) => child.type === "citation.key") ? [node] : [];
  const isSpent = "value" in node && !children.length && (type === "text" ? !node.value : !node.value.trim());
  return isSpent ? [] : [node];
}

/** Its tags and properties stand after its title. */
function headlineLeft(node: NodeOf<"headline">, loss: Loss | undefined): Node {
  const { level, todo, done, priority, children } = node;
  if (loss?.opening) return nodeAt(node, { type: "paragraph", children });
  if (loss?.closing) return nodeAt(node, { type: "headline", level, todo, done, priority, children });
  return { ...node, written: undefined };
}

/** What is left of an item that has lost its bullet goes on with the item above, or stands before the list. */
function listLeft(list: NodeOf<"list">): Node[] {
  const before: Node[] = [];
  const items: Node[] = [];
  for (const child of list.children) {
    const last = items.at(-1);
    if (child.type === "list.item") items.push(child);
    else if (child.type === "list" && !last) for (const item of child.children) items.push(item);
    else
      (last ? childrenOf(last) : before).push(
        !last && child.type === "paragraph" ? { ...child, isTight: false } : child,
      );
  }
  list.children = items;
  return items.length ? [...before, list] : before;
}

/** A comment between two items parts no list, and one that spans blank lines parts no paragraph. */
function goesOnWith(last: Node, next: Node, isOneParagraph: boolean): boolean {
  if (last.type === "list" && next.type === "list") return last.ordered === next.ordered;
  return isOneParagraph && last.type === "paragraph" && next.type === "paragraph";
}

function join(last: Node, next: Node, losses: Map<Node, Loss>): void {
  for (const child of childrenOf(next)) childrenOf(last).push(child);
  last.position = { start: last.position.start, end: next.position.end };
  losses.set(last, { fields: new Map(), closing: losses.get(next)?.closing });
}

/** Takes out the line ends and spaces that a comment has left over. Returns whether anything is left. */
function trim(paragraph: NodeOf<"paragraph">): boolean {
  const all = paragraph.children;
  const inner = all.slice(
    Math.max(
      0,
      all.findIndex((node) => !isBlank(node)),
    ),
    all.findLastIndex((node) => !isBlank(node)) + 1,
  );
  paragraph.children = inner.filter((node, at) => node.type !== "newline" || inner[at - 1]?.type !== "newline");
  const [first, last] = [paragraph.children[0], paragraph.children.at(-1)];
  if (first?.type === "text" && /^[ \t\n]/.test(first.value))
    Object.assign(first, { value: first.value.trimStart(), at: undefined });
  if (last?.type === "text") last.value = last.value.trimEnd();
  return first !== undefined;
}
