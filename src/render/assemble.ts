import type { Element, ElementContent } from "hast";
import { contentOf, type Document } from "../document/document.js";
import { Ids } from "../document/ids.js";
import { isBlock, isHeading } from "../document/tree.js";
import { expansionBudget, LIMITS } from "../limits.js";
import { attachAsides } from "./asides.js";
import type { Assembly, Part } from "./assembly.js";
import { embed, renameIds } from "./embed.js";
import { fillFileAttributes } from "./file-attributes.js";
import type { BodyInput, NoteTarget } from "./input.js";
import { type Mentioning, markMentions, mentionsByRoute, nodesOf } from "./mentions.js";
import { queryNodes } from "./queries.js";
import { referenceNodes } from "./references.js";

const PROPERTY = "property:";

/** A page's hast with every reference filled in. */
export function assemble(input: BodyInput) {
  const document = input.documents[0] as Document;
  const page: Assembly = {
    input,
    asides: new Map(),
    assets: [],
    mentioning: [],
    problems: [],
    embedCount: 0,
    level: 1,
    nodes: nodesOf(document),
    openNodes: [],
    ids: new Ids(document.anchors.map(({ id }) => id)),
    spend: expansionBudget("embeds", LIMITS.inclusions),
  };
  const content = contentOf(document);
  const chain = [{ source: 0, id: "" }];
  const own: Part = { source: 0, document, asides: new Map(content.asides), prefix: "", ids: undefined, chain };

  const [title = [], subtitle = []] = ["title", "subtitle"].map((key) => fill(own.asides.get(key) ?? [], own, page));
  const properties = [...own.asides]
    .filter(([key]) => key.startsWith(PROPERTY))
    .map(([key, nodes]): [string, ElementContent[]] => [key.slice(PROPERTY.length), fill(nodes, own, page)]);
  const aboveBody = page.mentioning.length;
  const filled = fill(content.body, own, page);
  page.openNodes = [];
  // The map grows as footnotes refer to others. A chain of them may be long, so none is filled from inside another.
  const asides = new Map<string, ElementContent[]>();
  for (const [key, { nodes, part }] of page.asides) asides.set(key, fill(nodes, part, page));
  const cited = content.asides.filter(([key]) => key.startsWith("citation:"));
  for (const [key, nodes] of cited) asides.set(key, nodes);

  const works = cited.map(([key]) => key);
  const body = attachAsides(filled, asides, works, page.ids, input.words);
  markMentions(page.mentioning.slice(aboveBody), page.ids);
  // The sentence around a link is read when asked for, so once math is set.
  const mentions = () => mentionsByRoute(page.mentioning);
  return { body, title, subtitle, properties, mentions, assets: page.assets, problems: page.problems };
}

function fill(nodes: ElementContent[], part: Part, page: Assembly): ElementContent[] {
  const holder: Element = { type: "element", tagName: "div", properties: {}, children: nodes };
  fillBlock(holder, part, page);
  return holder.children;
}

function fillBlock(block: Element, part: Part, page: Assembly): void {
  block.children = fillInline(block.children, block, part, page);
}

/** `nodes` are in the running text of `block`, which gives the sentences for backlinks. */
function fillInline(nodes: ElementContent[], block: Element, part: Part, page: Assembly): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element") return node;
    if (node.properties.dataQuery !== undefined && part.document.queries) return queryNodes(node, part, page);
    if (isHeading(node) && !part.ids) passHeading(node, page);
    if (isBlock(node)) fillBlock(node, part, page);
    else node.children = fillInline(node.children, block, part, page);
    if (node.properties.dataAside !== undefined) adoptAside(node, part, page);
    if (node.properties.dataFileRefs !== undefined) {
      const filled = fillFileAttributes(node, part, page);
      if (filled[0] !== node) return filled;
    }
    return node.properties.dataRef === undefined ? node : fillReference(node, block, part, page);
  });
}

function passHeading({ tagName, properties }: Element, page: Assembly): void {
  page.level = Number(tagName[1]);
  const node = page.nodes.get(String(properties.id));
  page.openNodes = page.openNodes.filter(({ level }) => level < page.level);
  if (node) page.openNodes.push({ level: page.level, text: node.text });
}

function fillReference(node: Element, block: Element, part: Part, page: Assembly): ElementContent[] {
  const { dataRef, ...properties } = node.properties;
  const element = { ...node, properties };
  const reference = part.document.references[Number(dataRef)];
  const target = page.input.targets[part.source]?.[Number(dataRef)] ?? null;
  if (!reference) return [element];
  const note = target && "note" in target ? target.note : undefined;
  if (note && reference.use === "embed") {
    const nodes = embed(note, reference, part, page, fill);
    const frame = nodes.find((each) => each.type === "element");
    if (frame) addMention(note, { element: frame, block: undefined }, part, page);
    return nodes;
  }
  if (note) addMention(note, { element, block }, part, page);
  return referenceNodes(element, reference, target, part, page);
}

/** What an embed says is not the page's own word. Within a page, only a node counts as something else to mention. */
function addMention(note: NoteTarget, where: Pick<Mentioning, "element" | "block">, part: Part, page: Assembly): void {
  const isElsewhere = note.source !== 0 || page.nodes.has(note.id);
  if (!note.route || part.ids || !isElsewhere) return;
  page.mentioning.push({ ...where, route: note.route, anchor: note.id, node: page.openNodes.at(-1)?.text });
}

function adoptAside(mark: Element, part: Part, page: Assembly): void {
  const own = String(mark.properties.dataAside);
  const key = own.startsWith("citation:") ? own : part.prefix + own;
  const nodes = part.asides.get(own);
  mark.properties.dataAside = key;
  if (!nodes || page.asides.has(key)) return;
  page.asides.set(key, { nodes, part });
  if (part.ids) renameIds(nodes, part.ids, page);
}
