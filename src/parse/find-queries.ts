import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Content, Document, Reference } from "../document/document.js";
import type { EmbeddedBase, FoundQuery } from "../document/queries.js";
import { eachElement, isBlock, mapElements, textOf } from "../document/tree.js";
import { isBaseName } from "../notes/kinds.js";
import type { PublicText } from "../notes/note.js";
import type { Place } from "../problems.js";
import { blockRequest, inlineRequest, isSurelyQuery } from "../query/request.js";
import { placeOf, visit } from "../syntax/walk.js";

/** Where the tree has code that is a query. Code in the author's own HTML is never one. */
export interface WrittenQueries {
  blocks: Place[];
  spans: { code: string; place: Place }[];
}

export function writtenQueries({ tree, format }: PublicText, file: string): WrittenQueries {
  const written: WrittenQueries = { blocks: [], spans: [] };
  visit(tree.children, (node) => {
    if (node.type === "code" && blockRequest(node.language, "")) written.blocks.push(placeOf(node, file));
    if (node.type !== "verbatim" || node.language || !inlineRequest(node.value)) return;
    // Org has no such habit, so there it takes more than the sign.
    if (format !== "org" || isSurelyQuery(node.value))
      written.spans.push({ code: node.value, place: placeOf(node, file) });
  });
  return written;
}

const isBaseEmbed = (reference: Reference | null | undefined): reference is Reference =>
  !!reference &&
  (reference.use === "show" || reference.use === "embed") &&
  "paths" in reference.target &&
  reference.target.paths.some(isBaseName);

const baseOf = ({ target, search, written }: Reference): EmbeddedBase => ({
  paths: "paths" in target ? target.paths : [],
  name: target.by === "name" ? target.name : undefined,
  view: search && ("text" in search ? search.text : search.headings.join("#")),
  written,
});

/** Where the first query stands, for a site that runs none. */
export const firstQuery = ({ blocks, spans }: WrittenQueries, { references }: Document): Place | undefined =>
  blocks[0] ?? references.find(isBaseEmbed) ?? spans.find(({ code }) => isSurelyQuery(code))?.place;

const withoutSpaces = (code: string) => code.replace(/\s/g, "");

const languageOf = ({ properties }: Element) => /\blanguage-([^\s,]+)/.exec(String(properties.className))?.[1];

/** The elements that a table may stand in. A paragraph makes room for it. */
const HOLDS_BLOCKS = /^(?:p|li|dd|td|div|blockquote|details|figure|section|aside)$/;

/** Gives each query's element its `data-query`. A base that is embedded ceases to be a reference, and is never copied. */
export function markQueries(content: Content, written: WrittenQueries, document: Document): FoundQuery[] {
  const queries: FoundQuery[] = [];
  const mark = (query: FoundQuery) => String(queries.push(query) - 1);
  const [blocks, spans] = [[...written.blocks], [...written.spans]];

  function markBlock(pre: Element): void {
    const code = pre.children.findLast((child) => child.type === "element");
    const request = code && blockRequest(languageOf(code), textOf(code.children));
    const place = request && blocks.shift();
    if (request && place) pre.properties.dataQuery = mark({ ...place, form: "block", request });
  }

  function markSpan(element: Element): void {
    const code = textOf(element.children);
    const request = inlineRequest(code);
    const at = request ? spans.findIndex((span) => withoutSpaces(span.code) === withoutSpaces(code)) : -1;
    const [span] = at < 0 ? [] : spans.splice(at, 1);
    if (request && span)
      element.properties.dataQuery = mark({ ...span.place, form: "span", request, isSure: isSurelyQuery(code) });
  }

  function withBases(nodes: ElementContent[]): ElementContent[] {
    return nodes.map((node) => {
      const at = node.type === "element" ? Number(node.properties.dataRef) : -1;
      const reference = document.references[at];
      if (node.type !== "element" || !isBaseEmbed(reference)) return node;
      document.references[at] = null;
      const { file, line, column } = reference;
      return h("div", {
        id: node.properties.id,
        dataQuery: mark({ file, line, column, form: "file", base: baseOf(reference) }),
      });
    });
  }

  function markAll(nodes: ElementContent[]): ElementContent[] {
    eachElement(nodes, (element) => {
      if (element.tagName === "pre") markBlock(element);
      if (element.tagName === "code") markSpan(element);
      return element.tagName !== "pre";
    });
    const marked = mapElements(nodes, (element) => {
      if (HOLDS_BLOCKS.test(element.tagName)) element.children = withBases(element.children);
      return element.tagName === "p" && element.children.some(isQueryBlock) ? splitParagraph(element) : undefined;
    });
    return withBases(marked);
  }

  // The author's own HTML may have the attribute too.
  eachElement([...content.body, ...content.asides.flatMap(([, nodes]) => nodes)], ({ properties }) => {
    delete properties.dataQuery;
  });
  content.body = markAll(content.body);
  for (const aside of content.asides) if (aside[0].startsWith("footnote:")) aside[1] = markAll(aside[1]);
  return queries;
}

const isQueryBlock = (node: ElementContent) =>
  node.type === "element" && isBlock(node) && node.properties.dataQuery !== undefined;

const isSpace = (node: ElementContent) => (node.type === "element" ? node.tagName === "br" : !node.value.trim());

function splitParagraph({ properties, children }: Element): ElementContent[] {
  const parts: ElementContent[][] = [[]];
  for (const node of children) {
    if (isQueryBlock(node)) parts.push([node], []);
    else parts.at(-1)?.push(node);
  }
  const blocks = parts.flatMap((part, at) => (at % 2 ? part : part.every(isSpace) ? [] : h("p", part)));
  return Object.keys(properties).length ? [{ ...h("div", blocks), properties }] : blocks;
}
