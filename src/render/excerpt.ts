import type { Element, ElementContent } from "hast";
import { type Anchor, type Content, contentOf, type Document } from "../document/document.js";
import { eachElement, isHeading } from "../document/tree.js";
import { anchorsUnder } from "../links/catalogue.js";

/** Where an element stands: it is `siblings[at]`. */
interface Position {
  element: Element;
  siblings: ElementContent[];
  at: number;
  parent: Position | undefined;
}

/** A document, read once for all the parts that are taken from it. Nothing may change its nodes. */
interface Opened {
  byId: Map<unknown, Position>;
  asides: Map<string, ElementContent[]>;
}

const opened = new WeakMap<Document, Opened>();

/** What cannot stand without the block around it. */
const DEPENDENT = /^(?:a|span|em|strong|u|del|code|mark|su[bp]|t[dhr]|thead|tbody|d[dt])$/;

/**
 * The part of `document` that `anchor` stands for: a heading's section, or the block around any other anchor. It is a
 * `Content` as JSON, as a document's own is, with only the footnotes and cited works that the part refers to.
 */
export function excerptOf(document: Document, anchor: Anchor, onlyContents: boolean): string {
  const { byId, asides } = open(document);
  const position = byId.get(anchor.id);
  let body: ElementContent[] = [];
  if (position && isHeading(position.element)) {
    const section = sectionAt(position, anchorsUnder(document.anchors, anchor));
    body = onlyContents ? section.slice(1) : section;
  } else if (position) body = blockAround(position);
  return JSON.stringify({ body, asides: asidesOf(body, asides) } satisfies Content);
}

function open(document: Document): Opened {
  const known = opened.get(document);
  if (known) return known;
  const { body, asides } = contentOf(document);
  const byId: Opened["byId"] = new Map();
  function index(siblings: ElementContent[], parent?: Position): void {
    for (const [at, element] of siblings.entries()) {
      if (element.type !== "element") continue;
      const position = { element, siblings, at, parent };
      const { id } = element.properties;
      if (id && !byId.has(id)) byId.set(id, position);
      index(element.children, position);
    }
  }
  index(body);
  const result = { byId, asides: new Map(asides) };
  opened.set(document, result);
  return result;
}

function sectionAt({ element, siblings, at }: Position, under: Anchor[]): ElementContent[] {
  const below = new Set(under.map(({ id }) => id));
  const ends = (node: ElementContent | undefined) =>
    !node || (isHeading(node) && !below.has(String(node.properties.id)) && node.tagName <= element.tagName);
  let end = at + 1;
  while (!ends(siblings[end])) end++;
  return siblings.slice(at, end);
}

/** An item keeps its list around it. */
function blockAround({ element, parent }: Position): ElementContent[] {
  if (DEPENDENT.test(element.tagName)) return parent ? blockAround(parent) : [];
  return [element.tagName === "li" && parent ? { ...parent.element, children: [element] } : element];
}

function asidesOf(body: ElementContent[], all: Opened["asides"]): Content["asides"] {
  const used: Opened["asides"] = new Map();
  function gather({ properties }: Element): void {
    const key = String(properties.dataAside);
    const nodes = all.get(key);
    if (nodes) used.set(key, nodes);
  }
  eachElement(body, gather);
  // The map grows as footnotes refer to others.
  for (const nodes of used.values()) eachElement(nodes, gather);
  return [...used];
}

/** Moves the headings in `nodes` so that the highest is one below `level`. */
export function shiftHeadings(nodes: ElementContent[], level: number): void {
  const headings: Element[] = [];
  eachElement(nodes, (element) => !isHeading(element) || headings.push(element));
  const rank = ({ tagName }: Element) => Number(tagName[1]);
  const shift = level + 1 - headings.reduce((least, heading) => Math.min(least, rank(heading)), 6);
  for (const heading of headings) heading.tagName = `h${Math.min(rank(heading) + shift, 6)}`;
}
