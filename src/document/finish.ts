import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Place } from "../problems.js";
import { directionOf, directionOfText, setDirections } from "./direction.js";
import type { Content, Document, ParseOptions } from "./document.js";
import type { Draft } from "./draft.js";
import { joinEastAsianLines } from "./east-asian.js";
import { referToFiles } from "./file-attributes.js";
import { blockAnchors } from "./mentions.js";
import { isBlock, lineOf, mapElements, text } from "./tree.js";
import { typesetLine } from "./typeset-line.js";

/** The last steps of parsing, the same for every format. `where` is the page's start. `typesetTitle` changes its nodes. */
export async function finish(
  parsed: ElementContent[],
  draft: Draft,
  where: Place,
  options: ParseOptions,
  typesetTitle?: (nodes: ElementContent[]) => void,
): Promise<Document> {
  const shownReferences = new Set<number>();
  const direction = directionOf(options.language);
  const shownIds = new Set<string>();
  const asideKeys = new Set([
    "title",
    "subtitle",
    ...[...draft.asides.keys()].filter((key) => /^(?:citation|property):/.test(key)),
  ]);

  async function settle(nodes: ElementContent[]): Promise<ElementContent[]> {
    const pieces = rawPieces(nodes);
    const absorbed =
      options.sanitize || pieces.length ? (await import("./html.js")).absorbHtml(nodes, where, draft, options) : nodes;
    const placeOf = placer(pieces, where);
    joinEastAsianLines(absorbed);
    setDirections(absorbed, direction);
    return mapElements(absorbed, (element) => {
      const { properties } = element;
      for (const at of referToFiles(element, placeOf, draft, options.notes)) shownReferences.add(at);
      if (properties.id) shownIds.add(String(properties.id));
      if (properties.dataRef !== undefined) shownReferences.add(Number(properties.dataRef));
      const key = String(properties.dataAside ?? "");
      const mark = draft.marks.get(key);
      if (draft.asides.has(key)) asideKeys.add(key);
      else if (mark) {
        draft.warn("footnote", mark, `the footnote ${mark.written} has no definition in the page's public text`);
        return [text(mark.written)];
      }
      return undefined;
    });
  }

  // A footnote that nothing refers to is not shown, so its links and images must not count either.
  const content: Content = { body: await settle([...titleMarks(draft), ...parsed]), asides: [] };
  for (const key of asideKeys) {
    const nodes = draft.asides.get(key);
    if (!nodes) continue;
    const settled = await settle(nodes);
    // These have no block of their own to bear a direction.
    const dir = (!settled.some(isBlock) && directionOfText(settled)) || direction;
    content.asides.push([key, dir === direction ? settled : [h("span", { dir }, settled)]]);
  }

  const anchors = draft.anchors.filter(({ id }) => shownIds.delete(id));
  for (const anchor of blockAnchors(content.body, draft)) anchors.push(anchor);
  for (const id of shownIds) anchors.push({ id, kind: "element", names: [], text: id, customId: id });
  const title = content.asides.find(([key]) => key === "title")?.[1] ?? [];
  const typedTitle = lineOf(title) || "Untitled";
  typesetTitle?.(title);
  return {
    title: typesetLine(title) || typedTitle,
    typedTitle,
    content: JSON.stringify(content),
    direction,
    anchors,
    references: draft.references.map((reference, at) => (shownReferences.has(at) ? reference : null)),
    contentsDepth: draft.contentsDepth,
    topics: draft.references.flatMap(({ target }, at) =>
      target.by === "tag" && shownReferences.has(at) ? target.tag : [],
    ),
    problems: draft.problems,
  };
}

/** A title is also shown in listings and feeds, where no footnote is. So its marks open the body instead. */
function titleMarks({ asides }: Draft): Element[] {
  const marks: Element[] = [];
  const take = (mark: Element) =>
    /^footnote:/.test(String(mark.properties.dataAside)) && marks.push(mark) ? [] : undefined;
  for (const key of ["title", "subtitle"]) asides.set(key, mapElements(asides.get(key) ?? [], take));
  return marks.length
    ? [
        h(
          "p.title-notes",
          marks.flatMap((mark, at) => (at ? [" ", mark] : mark)),
        ),
      ]
    : [];
}

type Piece = { value: string; line?: number };

function rawPieces(nodes: ElementContent[], found: Piece[] = []): Piece[] {
  for (const node of nodes) {
    if (node.type === "element") rawPieces(node.children, found);
    else if (node.type !== "text") found.push(node);
  }
  return found;
}

/** Finds the line of an address in the author's HTML. They are asked for nearly in order, so it looks only near the last. */
function placer(pieces: Piece[], start: Place): (url: string) => Place {
  let last = 0;
  return (url) => {
    const from = Math.max(last - 5, 0);
    const at = pieces.slice(from, from + 500).findIndex(({ value }) => value.includes(url));
    if (at >= 0) last = from + at;
    const { value, line } = pieces[last] ?? {};
    if (at < 0 || !value || !line) return start;
    return { ...start, line: line + value.slice(0, value.indexOf(url)).split("\n").length - 1 };
  };
}
