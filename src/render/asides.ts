import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { type Ids, slugOf } from "../document/ids.js";
import { eachElement, lineOf, mapElements, text } from "../document/tree.js";
import { compareText } from "../files/paths.js";
import { fragmentOf } from "../links/routes.js";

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
  const works = new Map<string, string>();
  const workId = (key: string) =>
    works.get(key) ?? (works.set(key, ids.claim(`ref-${slugOf(key.replace("citation:", ""))}`)).get(key) as string);

  function mark(element: Element): void {
    const { dataAside, ...rest } = element.properties;
    if (dataAside === undefined) return;
    element.properties = rest;
    const key = String(dataAside);
    const nodes = asides.get(key);
    if (!nodes) return;
    if (key.startsWith("citation:")) {
      Object.assign(element.properties, { href: fragmentOf(workId(key)), role: "doc-biblioref" });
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
  cited.forEach(workId);

  const entries = [...works].map(([key, id]) => h("li", { id }, asides.get(key)));
  entries.sort((a, b) => compareText(lineOf([a]).toLowerCase(), lineOf([b]).toLowerCase()));
  const bibliography = entries.length ? [section("doc-bibliography", words.references, h("ul", entries))] : [];
  const placed = mapElements(body, ({ properties }) =>
    properties.dataSlot === "bibliography" ? bibliography.splice(0) : undefined,
  );
  const notes = [...footnotes.values()].map((footnote) => item(footnote, words));
  return [
    ...placed,
    ...(notes.length ? [section("doc-endnotes", words.footnotes, h("ol", notes))] : []),
    ...bibliography,
  ];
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
