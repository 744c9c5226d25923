import type { Field } from "../../syntax/fields.js";
import { headerValues } from "../../syntax/org/keywords.js";
import type { Outline, Section } from "../../syntax/org/outline.js";
import type { Node, Root } from "../../syntax/tree.js";
import { nodeAt } from "../../syntax/walk.js";
import type { OrgMeanings, OrgPage } from "../dialect.js";
import { readOrgBody } from "./bullets.js";
import { ORG_ELEMENTS, PROPERTY } from "./elements.js";
import { expandMacro } from "./macros.js";
import { namePage, namesIn, unlinked } from "./names.js";
import { pageBlockOf } from "./page-block.js";
import { ORG_SPANS } from "./spans.js";
import { translate } from "./translate.js";

/** The `key::` lines above a section's first other text, block or drawer. */
function openingLines({ heading, line, pieces }: Section, outline: Outline) {
  const end = pieces.findIndex(({ kind }) => kind === "block" || kind === "drawer" || kind === "verbatim");
  const below = pieces
    .slice(0, end < 0 ? undefined : end)
    .flatMap(({ kind, from, to }) =>
      kind === "text" ? outline.lines.slice(from, to + 1).map((text, at) => ({ text, line: from + at + 1 })) : [],
    );
  const lines = [{ text: heading?.title ?? "", line }, ...below].slice(0, 200);
  const prose = lines.findIndex(({ text }) => text.trim() && !PROPERTY.test(text));
  return prose < 0 ? lines : lines.slice(0, prose);
}

/** A page's property may be a keyword, or stand in a drawer or on a `key::` line at the top. */
function pageProperty(key: string, { outline, top }: OrgPage): Field | undefined {
  if (top.heading) return undefined;
  const sections = [top, pageBlockOf(outline) ?? []].flat();
  const lines = sections.flatMap((section) => openingLines(section, outline));
  const written = lines.flatMap(({ text, line }) => {
    const [, name, value = ""] = PROPERTY.exec(text) ?? [];
    return name?.toLowerCase() === key ? { file: outline.file, line, value } : [];
  });
  return [
    ...headerValues(outline, key),
    ...sections.flatMap(({ properties }) => properties.get(key) ?? []),
    ...written,
  ][0];
}

function propertyKeys({ outline, top }: OrgPage): string[] {
  const sections = top.heading ? [] : [top, pageBlockOf(outline) ?? []].flat();
  return sections.flatMap((section) => [
    ...section.properties.keys(),
    ...openingLines(section, outline).flatMap(({ text }) => PROPERTY.exec(text)?.[1] ?? []),
  ]);
}

const namesOf = (key: string, page: OrgPage) => namesIn(pageProperty(key, page)?.value ?? "");

/** The blocks of all sections make one outline. */
function joinSections(tree: Root): Node[] {
  const sections = tree.children.filter((node) => node.type === "section");
  const children = sections.flatMap((section) => section.children);
  const attachments = sections.flatMap((section) => section.attachments ?? []);
  const values = tree.children.filter(({ type }) => type === "value");
  tree.children = [...values, nodeAt(tree, { type: "section", attachments, children })];
  return children;
}

export const org: OrgMeanings = {
  tags: (page) => namesOf("tags", page),
  marks: (page) => (/^(?:true|t)$/i.test(pageProperty("public", page)?.value.trim() ?? "") ? ["public"] : []),
  field(name, page) {
    const field = /^(?:title|description|date)$/.test(name) ? pageProperty(name, page) : undefined;
    return field && name === "date" ? { ...field, value: unlinked(field.value) } : field;
  },
  property: pageProperty,
  propertyKeys,
  syntax: { spans: ORG_SPANS, elements: ORG_ELEMENTS, body: readOrgBody },
  // A new line in a block is a new line on the page.
  options: { "\\n": "t" },
  backends: ["hiccup"],
  expand: expandMacro,
  translate(tree, { outline, top }, context) {
    const [first] = joinSections(tree);
    // The block that a subtree's page is made from gives it its title.
    if (top.heading && first?.type === "bullet") Object.assign(first, { heading: 1, id: undefined });
    const pageBlock = pageBlockOf(outline)?.line;
    const isHeader = (node: Node) =>
      node.type === "bullet" && (node.level < 0 || node.position.start.line === pageBlock);
    translate(tree, { format: "org", file: outline.file, context, isHeader });
  },
  describe(note, page, context) {
    if (note.partial) return;
    note.header.aliases.push(...namesOf("alias", page));
    namePage(note, context);
  },
};
