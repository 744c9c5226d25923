// The facts come from the page's own hast, so a query can read no word that the page does not show.
import type { Element, ElementContent } from "hast";
import type { Anchor, Content } from "../document/document.js";
import type { Phrase, PhraseLink, TextFacts, TextItem } from "../document/queries.js";
import { eachElement, hasClass, isBlock, isHeading, isWording, lineOf, textOf } from "../document/tree.js";

const PROPERTY = "property:";

/** Queries compare texts as they were typed, before their quotes were curled. */
const straightened = (words: string) => words.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");

/** Code and math hold no inline field. A word joiner between the colons cannot be seen. */
const fieldless = (code: string) => code.replace(/:(?=:)/g, ":\u2060");

const linkOf = ({ properties, children }: Element): PhraseLink => ({
  reference: Number(properties.dataRef),
  words: lineOf(children),
});

const isMath = (element: Element) => hasClass(element, "math-inline") || hasClass(element, "math-display");

function phraseOf(nodes: ElementContent[]): Phrase {
  return nodes.flatMap((node): Phrase => {
    if (node.type !== "element") return node.type === "text" ? [straightened(node.value)] : [];
    const { tagName, properties, children } = node;
    if (!isWording(node) || properties.dataQuery !== undefined) return [];
    if (properties.dataRef !== undefined) return [linkOf(node)];
    if (tagName === "br") return ["\n"];
    if (tagName === "code") return [`\`${fieldless(textOf(children))}\``];
    if (isMath(node)) return [`$${fieldless(textOf(children))}$`];
    const url = String(properties.href ?? properties.src);
    if (!/^https?:\/\//.test(url)) return phraseOf(children);
    if (tagName === "img") return [`![${properties.alt ?? ""}](${url})`];
    return [lineOf(children) === url ? url : `[${lineOf(children)}](${url})`];
  });
}

function linesOf(phrase: Phrase): Phrase[] {
  const lines: Phrase[] = [[]];
  for (const part of phrase) {
    const [first = "", ...rest] = typeof part === "string" ? part.split("\n") : [part];
    lines.at(-1)?.push(first);
    for (const start of rest) lines.push([start]);
  }
  return lines;
}

const mayHoldField = (line: Phrase) => line.some((part) => typeof part === "string" && part.includes("::"));

const isApart = (node: ElementContent): node is Element =>
  node.type === "element" && node.tagName !== "br" && (isBlock(node) || /^t(?:head|body|foot)$/.test(node.tagName));

/** An item's own words are those before its first block, or else its first paragraph. */
function splitItem({ children }: Element): { own: ElementContent[]; below: ElementContent[] } {
  const at = children.findIndex(isApart);
  if (at < 0) return { own: children, below: [] };
  const [before, block] = [children.slice(0, at), children[at] as Element];
  if (block.tagName !== "p" || lineOf(before)) return { own: before, below: children.slice(at) };
  return { own: [...before, ...block.children], below: children.slice(at + 1) };
}

function statusOf(own: ElementContent[]): string | undefined {
  const box = own.find((node) => node.type !== "text" || node.value.trim());
  if (box?.type !== "element" || box.properties.type !== "checkbox") return undefined;
  if (typeof box.properties.dataTask === "string") return box.properties.dataTask;
  if (hasClass(box, "partial")) return "-";
  return box.properties.checked ? "x" : " ";
}

export function textFacts({ body, asides }: Content, anchors: Anchor[]): TextFacts {
  const facts: TextFacts = { properties: [], lines: [], items: [], links: [] };
  const blockIds = new Map(anchors.flatMap(({ kind, id, names }) => (kind === "block" ? [[id, names[0]]] : [])));
  let section: string | undefined;

  /** `term` is that of an item in Org's description list, which so reads as a field. */
  function readItem(element: Element, parent: number | undefined, term?: Element): void {
    const { own, below } = splitItem(element);
    const text = term ? [...phraseOf(term.children), ":: ", ...phraseOf(own)] : phraseOf(own);
    const blockId = blockIds.get(String(element.properties.id));
    const item: TextItem = { text, status: statusOf(term?.children ?? own), parent, section, blockId };
    read(below, facts.items.push(item) - 1);
  }

  function read(nodes: ElementContent[], parent: number | undefined): void {
    let run: ElementContent[] = [];
    let term: Element | undefined;
    const endRun = () => {
      for (const line of linesOf(phraseOf(run))) if (mayHoldField(line)) facts.lines.push(line);
      run = [];
    };
    for (const node of nodes) {
      if (!isApart(node)) {
        run.push(node);
        continue;
      }
      endRun();
      if (isHeading(node)) section = lineOf(node.children);
      if (node.tagName === "dt") term = node;
      else if (node.tagName === "li" || node.tagName === "dd") readItem(node, parent, term);
      else if (node.tagName !== "pre" && isWording(node)) read(node.children, parent);
    }
    endRun();
  }

  read(body, undefined);
  for (const [key, nodes] of asides)
    if (key.startsWith(PROPERTY)) facts.properties.push([key.slice(PROPERTY.length), phraseOf(nodes)]);
  eachElement([...asides.flatMap(([, nodes]) => nodes), ...body], (element) => {
    if (element.properties.dataRef !== undefined) facts.links.push(linkOf(element));
  });
  return facts;
}
