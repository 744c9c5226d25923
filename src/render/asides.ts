import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Ids } from "../document/ids.js";
import { eachElement, text } from "../document/tree.js";
import { fragmentOf } from "../links/routes.js";
import { isWorkKey, ReferenceLists } from "./reference-lists.js";

export interface AsideWords {
  footnotes: string;
  references: string;
  back: string;
}

interface Footnote {
  number: number;
  id: string;
  nodes: ElementContent[];
  marks: string[];
}

/** Numbers the footnotes in reading order, links them both ways, and lists them and the cited works after the body. */
export function attachAsides(
  body: ElementContent[],
  asides: Map<string, ElementContent[]>,
  cited: string[],
  ids: Ids,
  words: AsideWords,
) {
  const footnotes = new Map<string, Footnote>();
  const works = new ReferenceLists(asides, ids);
  const inLinks = new Set<ElementContent>();

  function mark(element: Element): void {
    const { dataAside, ...rest } = element.properties;
    if (element.tagName === "a") for (const child of element.children) inLinks.add(child);
    if (dataAside === undefined) return;
    element.properties = rest;
    const key = String(dataAside);
    const nodes = asides.get(key);
    if (!nodes) return;
    if (isWorkKey(key)) {
      works.cite(key, element, inLinks.has(element));
      return;
    }
    const number = footnotes.size + 1;
    const footnote = footnotes.get(key) ?? { number, id: ids.claim(`fn-${number}`), nodes, marks: [] };
    footnotes.set(key, footnote);
    const id = ids.claim(`fnref-${footnote.number}`);
    footnote.marks.push(id);
    element.children = [h("a", { id, href: fragmentOf(footnote.id), role: "doc-noteref" }, String(footnote.number))];
  }

  eachElement(body, mark);
  // The map grows as footnotes refer to others.
  for (const { nodes } of footnotes.values()) eachElement(nodes, mark);
  for (const key of cited) works.add(key);

  const { placed, last } = works.place(body, (list) => section("doc-bibliography", words.references, list));
  const notes = [...footnotes.values()].map((footnote) => item(footnote, words));
  return [...placed, ...(notes.length ? [section("doc-endnotes", words.footnotes, h("ol", notes))] : []), ...last];
}

function section(role: string, label: string, list: Element): Element {
  return h("section", { role, ariaLabel: label }, h("p.aside-label", { dataUi: "" }, label), list);
}

function item({ id, nodes, marks, number }: Footnote, words: AsideWords): Element {
  const links = marks.flatMap((mark) => [
    text(" "),
    h("a", { href: fragmentOf(mark), role: "doc-backlink", ariaLabel: `${words.back} (${number})` }, "↩\ufe0e"),
  ]);
  const last = nodes.findLast((node) => node.type !== "text" || node.value.trim());
  if (last?.type !== "element" || last.tagName !== "p") return h("li", { id }, nodes, links);
  last.children = last.children.concat(links);
  return h("li", { id }, nodes);
}
