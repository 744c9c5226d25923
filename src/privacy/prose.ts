import type { PieceKind } from "../dialects/dialect.js";
import { codeElementsIn } from "../syntax/html.js";
import type { Handlers, Node, Point } from "../syntax/tree.js";
import { childrenOf, handle, isElement, pointAfter } from "../syntax/walk.js";

/**
 * All the text of some nodes, in the order in which it was written. Other tools' marks do not nest as a tree does: a
 * comment may open in a formula and close three paragraphs on. So they are sought here, where each character knows
 * its node, and what the parser took it for.
 */
export interface Prose {
  text: string;
  pieces: Piece[];
}

/** A node's opening or closing edge, or the text of one of its fields. An element's edge is a line end. */
export interface Piece {
  node: Node;
  role: "open" | "close" | "field";
  kind: PieceKind;
  text: string;
  /** Its offset in the prose. */
  from: number;
  field: string;
  /** Its offset in the field. */
  offset: number;
}

/** A node's fields that hold the author's text, around its children. */
type Layout = (Field | "children")[];
type Field = [name: string, kind: PieceKind];

const VALUE: Layout = [["value", "prose"], "children"];
const CHILDREN: Layout = ["children"];
const ORG_LINK: Layout = [["url", "address"], "children"];
const ADDRESS_AFTER: Layout = [
  ["url", "address"],
  ["title", "address"],
];

/** A line such as `#+hugo:` is raw text for another back-end. */
export const isBackendLine = (key: string) => /^(?:hugo|md|markdown|gfm)$/.test(key);

const LAYOUTS: Handlers<undefined, Layout> = {
  text: () => VALUE,
  shortcode: () => VALUE,
  tag: () => VALUE,
  cookie: () => VALUE,
  attributes: () => VALUE,
  keyword: ({ key }) => (isBackendLine(key) ? [["value", "html"]] : VALUE),
  comment: () => [["written", "prose"]],
  "citation.key": () => VALUE,
  "table.el": () => VALUE,
  "table.hr": () => VALUE,
  timestamp: () => [
    ["value", "prose"],
    ["until", "prose"],
  ],
  target: ({ isRadio }) => (isRadio ? CHILDREN : VALUE),
  entity: () => [["written", "prose"]],
  "footnote.reference": ({ children }) => (children ? CHILDREN : [["written", "address"]]),
  property: () => [["written", "prose"], "children"],
  block: () => [["params", "address"], "children"],
  macro: () => [["args", "address"], "children"],
  latex: () => [["value", "formula"]],
  export: () => [["value", "html"], "children"],
  verbatim: () => [["value", "code"]],
  code: ({ name, isUnclosed }) => {
    // What an unclosed fence swallows may be anything, and so may text that is merely indented.
    const kind = isUnclosed ? "formula" : name === "indented" ? "indented" : "code";
    return [
      ["params", kind],
      ["value", kind],
    ];
  },
  link: ({ form, label }) => (form !== "markdown" ? ORG_LINK : label ? CHILDREN : ["children", ...ADDRESS_AFTER]),
  image: ({ label }) => [["alt", "prose"], ...(label ? [] : ADDRESS_AFTER)],
  wikilink: () => [["value", "address"], "children"],
  mention: () => [["name", "address"], "children"],
  definition: () => [["value", "address"]],
};

/** Stands for a node that has no text, so that a range can cover it. */
const PLACEHOLDER = "\ufffc";

/** `inside` gives a node's children, for one who wants them as they were before some were left out. */
export function proseOf(nodes: Node[], inside: (node: Node) => Node[] = childrenOf): Prose {
  const prose: Prose = { text: "", pieces: [] };
  /** How many of the author's own `<code>` elements, and their like, are open. */
  let htmlCode = 0;

  function add(node: Node, role: Piece["role"], kind: PieceKind, text: string, field = "", offset = 0): void {
    prose.pieces.push({ node, role, kind, text, from: prose.text.length, field, offset });
    prose.text += text;
  }

  function addField(node: Node, field: string, kind: PieceKind, text: string): void {
    let done = 0;
    const addUpTo = (to: number) => {
      const isInCode = htmlCode > 0 && (kind === "prose" || kind === "html");
      if (to > done) add(node, "field", isInCode ? "html-code" : kind, text.slice(done, to), field, done);
      done = to;
    };
    for (const { at, opens } of node.type === "export" ? codeElementsIn(text) : []) {
      addUpTo(at);
      htmlCode = Math.max(0, htmlCode + (opens ? 1 : -1));
    }
    addUpTo(text.length);
  }

  function addNode(node: Node, inExport: boolean): void {
    const edge = isElement(node) ? "\n" : "";
    add(node, "open", "prose", edge);
    if (node.type === "newline" || node.type === "break") add(node, "field", "prose", "\n");
    else if (node.type === "checkbox" || node.type === "counter") add(node, "field", "prose", PLACEHOLDER);
    for (const part of handle(LAYOUTS, node, undefined) ?? CHILDREN) {
      if (part === "children") for (const child of inside(node)) addNode(child, inExport || node.type === "export");
      else addField(node, part[0], inExport && part[1] === "prose" ? "html" : part[1], fieldOf(node, part[0]));
    }
    if (node.type === "paragraph") htmlCode = 0;
    add(node, "close", "prose", edge);
  }

  for (const node of nodes) addNode(node, false);
  return prose;
}

export const fieldOf = (node: Node, name: string) =>
  (node as unknown as Record<string, string | undefined>)[name] ?? "";

/** The piece that holds the character at `offset`. */
export function pieceAt({ pieces }: Prose, offset: number): Piece {
  let [low, high] = [0, pieces.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    const { from, text } = pieces[middle] as Piece;
    if (from + text.length > offset) high = middle;
    else low = middle + 1;
  }
  return pieces[low] as Piece;
}

/** Where a piece's field starts in its file, if it stands there letter for letter. */
export const exactStart = ({ node, field }: Piece) => (field === "value" && "at" in node ? node.at : undefined);

/**
 * Returns a function that gives the place of an offset, and is quick if asked in order. Where a place is not known to
 * the letter, it gives the start or the end of the node, so that a range is never too small.
 */
export function pointFinder(prose: Prose): (offset: number, side: "start" | "end") => Point {
  let last: { piece: Piece; offset: number; point: Point } | undefined;
  return (offset, side) => {
    const piece = pieceAt(prose, side === "end" ? offset - 1 : offset);
    const { node, role, field } = piece;
    const start = exactStart(piece);
    if (!start) return node.position[role === "field" ? side : role === "open" ? "start" : "end"];

    const inField = piece.offset + offset - piece.from;
    const known = last?.piece.node === node && last.offset <= inField ? last : { offset: 0, point: start };
    last = {
      piece,
      offset: inField,
      point: pointAfter(known.point, fieldOf(node, field).slice(known.offset, inField)),
    };
    return last.point;
  };
}
