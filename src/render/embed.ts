import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { Content, Document, Reference } from "../document/document.js";
import { eachElement } from "../document/tree.js";
import { checkNesting } from "../limits.js";
import { hrefOf } from "../links/routes.js";
import { warning } from "../problems.js";
import type { Assembly, Part } from "./assembly.js";
import { excerptOf, shiftHeadings } from "./excerpt.js";
import type { NoteTarget } from "./input.js";

type Fill = (nodes: ElementContent[], part: Part, page: Assembly) => ElementContent[];

/** The text of another note, or of a part of one, in the place of the reference to it. */
export function embed(
  note: NoteTarget,
  reference: Reference,
  host: Part,
  page: Assembly,
  fill: Fill,
): ElementContent[] {
  const { source = 0, id, route } = note;
  if (host.chain.some((outer) => outer.source === source && outer.id === id)) {
    const message = `the embed of ${reference.written} is left out: it leads back to itself, which forms a loop`;
    page.problems.push(warning("embed-loop", reference, message));
    return [];
  }
  const document = page.input.documents[source] as Document;
  checkNesting(host.chain.length, reference);
  const anchor = document.anchors[note.anchor ?? -1];
  const content = anchor?.id ? excerptOf(document, anchor, reference.onlyContents ?? false) : document.content;
  page.spend(content.length, reference);

  const { body: nodes, asides }: Content = JSON.parse(content);
  const ids = new Map<string, string>();
  renameIds(nodes, ids, page);
  const [prefix, chain] = [`${++page.embedCount}:`, [...host.chain, note]];
  const filled = fill(nodes, { source, document, asides: new Map(asides), prefix, ids, chain }, page);
  shiftHeadings(filled, page.level);
  const origin =
    route && note.isFindable
      ? h("a.embed-source", { dataUi: "", href: hrefOf(page.input.site, route, id) }, document.title)
      : [];
  const dir = document.direction === host.document.direction ? undefined : document.direction;
  return [h("div.embed", { dir }, origin, filled)];
}

/** Gives each element an id that is free on the page, and notes it in `renamed`. */
export function renameIds(nodes: ElementContent[], renamed: Map<string, string>, { ids }: Assembly): void {
  eachElement(nodes, ({ properties }) => {
    if (!properties.id) return;
    const id = ids.claim(String(properties.id));
    renamed.set(String(properties.id), id);
    properties.id = id;
  });
}
