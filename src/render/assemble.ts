import type { Element, ElementContent } from "hast";
import { contentOf, type Document } from "../document/document.js";
import { Ids } from "../document/ids.js";
import { isBlock, isHeading } from "../document/tree.js";
import { expansionBudget, LIMITS } from "../limits.js";
import { attachAsides } from "./asides.js";
import type { Assembly, Part } from "./assembly.js";
import { embed, renameIds } from "./embed.js";
import { fillFileAttributes } from "./file-attributes.js";
import type { BodyInput } from "./input.js";
import { referenceNodes } from "./references.js";
import { firstSentences, markMentions } from "./sentence.js";

const PROPERTY = "property:";

/** A page's hast with every reference filled in. */
export function assemble(input: BodyInput) {
  const document = input.documents[0] as Document;
  const page: Assembly = {
    ...{ input, asides: new Map(), assets: [], linking: [], embedded: [], problems: [], embedCount: 0, level: 1 },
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
  const above = { linking: page.linking.length, embedded: page.embedded.length };
  const filled = fill(content.body, own, page);
  // The map grows as footnotes refer to others. A chain of them may be long, so none is filled from inside another.
  const asides = new Map<string, ElementContent[]>();
  for (const [key, { nodes, part }] of page.asides) asides.set(key, fill(nodes, part, page));
  const cited = content.asides.filter(([key]) => key.startsWith("citation:"));
  for (const [key, nodes] of cited) asides.set(key, nodes);

  const works = cited.map(([key]) => key);
  const body = attachAsides(filled, asides, works, page.ids, input.words);
  markMentions(page.linking.slice(above.linking), page.embedded.slice(above.embedded), page.ids);
  // The sentence around a link is read when asked for, so once math is set.
  const links = () => firstSentences(page.linking, page.embedded);
  return { body, title, subtitle, properties, links, assets: page.assets, problems: page.problems };
}

function fill(nodes: ElementContent[], part: Part, page: Assembly): ElementContent[] {
  const holder: Element = { type: "element", tagName: "div", properties: {}, children: nodes };
  fillBlock(holder, part, page);
  return holder.children;
}

/** A block's running text gives the sentences for backlinks. */
function fillBlock(block: Element, part: Part, page: Assembly): void {
  const links = new Map<Element, string>();
  block.children = fillInline(block.children, links, part, page);
  if (links.size) page.linking.push([block, links]);
}

function fillInline(
  nodes: ElementContent[],
  links: Map<Element, string>,
  part: Part,
  page: Assembly,
): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element") return node;
    if (isHeading(node) && !part.ids) page.level = Number(node.tagName[1]);
    if (isBlock(node)) fillBlock(node, part, page);
    else node.children = fillInline(node.children, links, part, page);
    if (node.properties.dataAside !== undefined) adoptAside(node, part, page);
    if (node.properties.dataFileRefs !== undefined) {
      const filled = fillFileAttributes(node, part, page);
      if (filled[0] !== node) return filled;
    }
    return node.properties.dataRef === undefined ? node : fillReference(node, links, part, page);
  });
}

function fillReference(node: Element, links: Map<Element, string>, part: Part, page: Assembly): ElementContent[] {
  const { dataRef, ...properties } = node.properties;
  const element = { ...node, properties };
  const reference = part.document.references[Number(dataRef)];
  const target = page.input.targets[part.source]?.[Number(dataRef)] ?? null;
  if (!reference) return [element];
  const note = target && "note" in target ? target.note : undefined;
  const otherPage = note?.source !== 0 && !part.ids ? note?.route : undefined;
  if (note && reference.use === "embed") {
    const nodes = embed(note, reference, part, page, fill);
    if (otherPage) page.embedded.push([otherPage, nodes.find((each) => each.type === "element")]);
    return nodes;
  }
  if (otherPage) links.set(element, otherPage);
  return referenceNodes(element, reference, target, part, page);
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
