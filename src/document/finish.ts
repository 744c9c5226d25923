import type { ElementContent } from "hast";
import type { Place } from "../problems.js";
import type { Content, Document, ParseOptions } from "./document.js";
import type { Draft } from "./draft.js";
import { joinEastAsianLines } from "./east-asian.js";
import { eachElement, lineOf, mapElements, text } from "./tree.js";

/** The last steps of parsing, the same for every format. `where` is the page's start. */
export async function finish(
  parsed: ElementContent[],
  draft: Draft,
  where: Place,
  options: ParseOptions,
): Promise<Document> {
  const shownReferences = new Set<number>();
  const shownIds = new Set<string>();
  const asideKeys = new Set([
    "title",
    "subtitle",
    ...[...draft.asides.keys()].filter((key) => key.startsWith("citation:")),
  ]);

  async function settle(nodes: ElementContent[]): Promise<ElementContent[]> {
    const absorbed =
      options.sanitize || hasRawHtml(nodes)
        ? (await import("./html.js")).absorbHtml(nodes, where, draft, options)
        : nodes;
    joinEastAsianLines(absorbed);
    return mapElements(absorbed, ({ properties }) => {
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
  const content: Content = { body: await settle(parsed), asides: [] };
  for (const key of asideKeys) {
    const nodes = draft.asides.get(key);
    if (nodes) content.asides.push([key, await settle(nodes)]);
  }

  const anchors = draft.anchors.filter(({ id }) => shownIds.delete(id));
  for (const id of shownIds) anchors.push({ id, kind: "element", names: [], text: id, customId: id });
  return {
    title: lineOf(content.asides.find(([key]) => key === "title")?.[1] ?? []) || "Untitled",
    content: JSON.stringify(content),
    anchors,
    references: draft.references.map((reference, at) => (shownReferences.has(at) ? reference : null)),
    contentsDepth: draft.contentsDepth,
    topics: draft.references.flatMap(({ target }, at) =>
      target.by === "tag" && shownReferences.has(at) ? target.tag : [],
    ),
    problems: draft.problems,
  };
}

function hasRawHtml(nodes: ElementContent[]): boolean {
  const isRaw = (node: { type: string }) => node.type === "raw";
  let found = nodes.some(isRaw);
  eachElement(nodes, ({ children }) => {
    found ||= children.some(isRaw);
    return !found;
  });
  return found;
}
