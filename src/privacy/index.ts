/**
 * Everything that hides text, in the order in which it is judged.
 *
 * 1. A file, by where it lies: `folders.ts`.
 * 2. A note or a subtree, by a mark on it: `markdown.ts` and `org/visibility.ts`, with the tags of `tags.ts` and each
 *    dialect's `hides`. A date can hold it back too: `schedule.ts`.
 * 3. A section, by Org's select tags and `tasks:`: `org/shown.ts`.
 * 4. A node, by `NODE_RULES` below.
 * 5. A part of a node, by `PART_RULES` below.
 * 6. Whatever stands between two marks, or matches a filter of the author's: `comments.ts`, `filters.ts`.
 * 7. A definition that nothing public refers to: `definitions.ts`.
 *
 * Each text card of a canvas is judged as a note is; `notes/canvas.ts` leaves out the other cards and their edges.
 *
 * `public-tree.ts` then copies the listed fields of what is left. Nothing else leaves.
 */
import type { Node, NodeOf, Position, Types } from "../syntax/tree.js";
import { childrenOf, isBlank } from "../syntax/walk.js";
import { mermaidComments } from "./mermaid.js";
import { inlineCodeOrResults, nowebReferences } from "./org/babel.js";
import { hidingShortcode } from "./org/blocks.js";
import { showsDrawer } from "./org/options.js";
import { isPublicProperty } from "./properties.js";
import type { Reason, Scope } from "./scope.js";

type Rule<Type extends keyof Types> = (node: NodeOf<Type>, scope: Scope, parent: Node) => Reason | false | undefined;

/** The rules that leave out a whole node, by its type. */
const NODE_RULES: { [Type in keyof Types]?: Rule<Type>[] } = {
  comment: [comment],
  drawer: [drawer],
  keyword: [keyword],
  export: [otherBackend],
  property: [unnamedProperty],
  block: [hidingShortcode, writtenInLatex],
  link: [writtenInLatex],
  verbatim: [inlineCodeOrResults],
  results: [inlineCodeOrResults],
  code: [fixedWidth],
  table: [turnedOff("|", "tables")],
  "table.el": [turnedOff("|", "tables")],
  "footnote.reference": [turnedOff("f", "footnotes")],
  latex: [turnedOff("tex", "formulas")],
  cookie: [turnedOff("stat", "cookies")],
  timestamp: [loneTimestamp],
};

/** The rules that take a part out of a node, and return its place. */
const PART_RULES: [why: string, cut: (node: Node, scope: Scope) => Position[]][] = [
  ["they are header arguments, which hold paths and passwords", headerArguments],
  ["it is a noweb reference under strip-export", nowebReferences],
  ["it is a comment in a diagram", mermaidComments],
  ["#+options leaves out this part of a heading", headlineParts],
];

/** Why a node is left out, if it is. */
export function reasonFor(node: Node, scope: Scope, parent: Node): Reason | undefined {
  // Babel's `:exports`, what dynamic blocks copied, and select tags: see `org/scope.ts`.
  let reason: Reason | false | undefined = scope.org?.withheld.get(node);
  for (const rule of (NODE_RULES[node.type] ?? []) as Rule<keyof Types>[]) reason ||= rule(node, scope, parent);
  return reason || undefined;
}

/** Takes the hidden parts out of a node, and returns their places. */
export const cutParts = (node: Node, scope: Scope) =>
  PART_RULES.flatMap(([why, cut]) => cut(node, scope).map((position) => ({ ...position, why })));

export const COMMENT_KINDS: Record<string, string> = {
  comment: "it is a comment",
  planning: "it is a line of planning or clocking",
  properties: "it is a drawer of properties",
  ciphertext: "it is encrypted",
};

function comment({ kind, unclosed }: NodeOf<"comment">): Reason {
  if (!unclosed) return COMMENT_KINDS[kind] ?? "no export shows it";
  return {
    code: "unclosed",
    why: `${unclosed} of its own before the next heading, so the text that it may hold is left out`,
  };
}

function drawer({ name }: NodeOf<"drawer">, { org }: Scope) {
  const isShown = org && name !== "properties" && showsDrawer(name, org);
  return !isShown && `it is the drawer :${name.toUpperCase()}:`;
}

/** The keywords that show on a page, or describe something that does. */
const SHOWN_KEYWORDS = /^(?:caption|name|attr_html|toc|more|include|transclude|print_bibliography)$/;
export const UNSHOWN_KEYWORD = "it is a keyword that no page shows";

function keyword({ key }: NodeOf<"keyword">) {
  return !SHOWN_KEYWORDS.test(key) && UNSHOWN_KEYWORD;
}

function otherBackend({ backend }: NodeOf<"export">, { backends }: Scope) {
  return !backends.includes(backend) && `it is for the ${backend} export alone`;
}

function unnamedProperty({ key }: NodeOf<"property">, { config, org }: Scope) {
  return !isPublicProperty(key, org ? "org" : "markdown", config) && `the setting properties does not name ${key}`;
}

function turnedOff(option: string, what: string) {
  return (_: Node, { org }: Scope) =>
    org?.options[option] === "nil" && `#+options has ${option}:nil, which leaves out ${what}`;
}

function fixedWidth(node: NodeOf<"code">, scope: Scope) {
  return node.name === "fixed-width" && turnedOff(":", "fixed-width lines")(node, scope);
}

function writtenInLatex(node: NodeOf<"block" | "link">, scope: Scope) {
  return (node.type === "block" ? node.isLatex : node.form === "latex") && turnedOff("tex", "LaTeX")(node, scope);
}

/** The `<` option concerns only what holds nothing but a timestamp. */
function loneTimestamp(node: NodeOf<"timestamp">, { org }: Scope, parent: Node) {
  const wanted = org?.options["<"] ?? "t";
  if (wanted === "t" || wanted === (node.isActive ? "active" : "inactive") || parent.type === "emphasis") return false;
  return childrenOf(parent).every((child) => child === node || isBlank(child)) && `#+options has <:${wanted}`;
}

/** The public tree has no field for them. */
function headerArguments(node: Node): Position[] {
  const args = node.type === "code" || node.type === "block.begin" ? node.args : undefined;
  return args ? [args.position] : [];
}

function headlineParts(node: Node, { org }: Scope): Position[] {
  if (node.type !== "headline" || !org) return [];
  const { todo, tags, pri = "nil" } = org.options;
  if (todo === "nil") node.todo = undefined;
  if (pri === "nil") node.priority = undefined;
  const end = node.children.at(-1)?.position.end;
  const hidesTags = tags === "nil" && !!node.tags?.length;
  if (hidesTags) node.tags = [];
  return hidesTags && end ? [{ start: end, end: node.position.end }] : [];
}
