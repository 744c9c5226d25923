import type { Node, NodeOf, Types } from "../syntax/tree.js";

/** The fields that cross the boundary, beside a node's place and children. A type that is not here never does. */
const PUBLIC_FIELDS: { [Type in keyof Types]?: (keyof Types[Type])[] } = {
  document: [],
  value: ["key"],
  section: ["attachments", "downloads"],

  headline: ["level", "todo", "done", "priority", "tags", "id", "customId", "aliases", "unnumbered", "role", "written"],
  paragraph: ["isTight"],
  list: ["ordered", "start", "letters"],
  "list.item": ["counter", "checkbox"],
  "list.item.tag": [],
  table: [],
  "table.row": ["isHead"],
  "table.hr": [],
  "table.cell": ["align"],
  "table.el": ["value"],
  block: ["name"],
  "block.title": [],
  code: ["name", "language", "params", "value", "isIncluded"],
  "block.begin": [],
  drawer: [],
  keyword: ["key", "value"],
  affiliated: [],
  hr: [],
  footnote: ["label"],
  canvas: [],
  "canvas.card": ["id", "kind", "layer", "x", "y", "width", "height", "colour"],
  "canvas.edge": ["from", "to", "colour"],
  latex: ["display", "open", "value", "close"],
  export: ["backend", "form", "value"],

  text: ["value"],
  newline: [],
  break: [],
  entity: ["value", "written"],
  emphasis: ["tag", "mark"],
  verbatim: ["value", "language"],
  babel: [],
  results: [],
  link: ["url", "form", "title"],
  image: ["url", "alt", "title"],
  wikilink: ["value", "isEmbed"],
  mention: ["kind", "name", "ids", "anchor"],
  tag: ["value"],
  "footnote.reference": ["label", "written"],
  citation: ["style", "isOrgRef"],
  "citation.reference": [],
  "citation.prefix": [],
  "citation.key": ["value"],
  "citation.suffix": [],
  macro: [],
  counter: ["name", "action"],
  shortcode: ["value"],
  target: ["value", "isRadio"],
  timestamp: ["value", "until"],
  cookie: ["value"],
  checkbox: ["checked", "state"],
  attributes: ["value"],
};

/** A copy of a pruned node that has only the listed fields. */
export function publicCopy<Type extends keyof Types>(node: NodeOf<Type>): NodeOf<Type> {
  const { type, position, file, children } = node as Node & { children?: Node[] };
  const copy: Record<string, unknown> = { type, position, file };
  for (const field of PUBLIC_FIELDS[type] ?? []) copy[field] = (node as unknown as Record<string, unknown>)[field];
  if (children) copy.children = children.filter((child) => child.type in PUBLIC_FIELDS).map(publicCopy);
  return copy as unknown as NodeOf<Type>;
}
