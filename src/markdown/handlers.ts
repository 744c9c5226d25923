import type { Element, ElementContent, Properties } from "hast";
import { mentionNodes } from "../document/mentions.js";
import { raw, text } from "../document/tree.js";
import type { Handlers, Node, NodeOf } from "../syntax/tree.js";
import { childrenOf, handle, isElement } from "../syntax/walk.js";
import { plainWords } from "../syntax/words.js";
import { canvas, card, edge } from "./canvas.js";
import { dressedCode } from "./code.js";
import { type Context, showsMore } from "./context.js";
import { link, wikilink } from "./links.js";
import { literal } from "./punctuate.js";

/** Stands for `{: …}` until the element that it follows is known. */
export const ATTRIBUTES = "markdown-attributes";

/** A node that is not here is what its children are. */
const HANDLERS: Handlers<Context, ElementContent | ElementContent[]> = {
  paragraph: (node, context) => (node.isTight ? inside(node, context) : element("p", inside(node, context))),
  headline: (node, context) => element(`h${node.level}`, inside(node, context)),
  block: (node, context) => element("blockquote", inside(node, context)),
  list: (node, context) =>
    element(node.ordered ? "ol" : "ul", inside(node, context), node.start === undefined ? {} : { start: node.start }),
  "list.item"(node, context) {
    const [first] = node.children;
    const isTask = first?.type === "paragraph" && first.children[0]?.type === "checkbox";
    return element("li", inside(node, context), isTask ? { className: ["task"] } : {});
  },
  table,
  hr: () => element("hr", []),
  code,
  footnote: () => [],
  canvas: (node, context) => canvas(inside(node, context)),
  "canvas.card": (node, context) => card(node, inside(node, context)),
  "canvas.edge": (node, context) => edge(node, inside(node, context)),
  latex(node, context) {
    const made = formula(node.value, node.display === "inline" ? "math-inline" : "math-display", node, context);
    return node.display === "block" ? element("div", [made]) : made;
  },
  export: (node, { placeOf }) => raw(node.value.replace(/\n$/, ""), placeOf(node).line),

  text: ({ value }) => text(value),
  shortcode: ({ value }) => text(value),
  entity: ({ value }) => (/["'.[^-]/.test(value) ? literal(value) : text(value)),
  newline: (_, { options }) => (options.markdown.breaks ? [element("br", []), text("\n")] : text("\n")),
  break: () => [element("br", []), text("\n")],
  emphasis: (node, context) => element(node.tag, inside(node, context)),
  checkbox: ({ checked, state }) =>
    element("input", [], { type: "checkbox", checked, disabled: true, dataTask: state }),
  verbatim: ({ value }) => element("code", [text(value)]),
  attributes: ({ value }) => element(ATTRIBUTES, [], { written: value }),
  "footnote.reference": footnoteReference,
  image: (node, context) => link(node, [], context),
  link: (node, context) => link(node, node.form === "bare" ? [literal(node.url)] : label(node, context), context),
  mention: (node, context) => mentionNodes(node, label(node, context), context.placeOf(node), context.draft),
  wikilink(node, context) {
    if (context.inLink && !node.isEmbed) return text(`[[${node.value}${plainWords(node.children)}]]`);
    return wikilink(node, label(node, context), context);
  },
  tag(node, { draft, placeOf, inLink }) {
    const written = node.value;
    if (inLink) return text(written);
    const target = { by: "tag" as const, tag: written.slice(1).normalize("NFC") };
    return element("a", [text(written)], { dataRef: draft.refer({ ...placeOf(node), target, use: "link", written }) });
  },
};

/** The hast of `nodes`, with a line end between blocks. */
export function toHast(nodes: Node[], context: Context): ElementContent[] {
  const result: ElementContent[] = [];
  for (const node of nodes) {
    const made = handle(HANDLERS, node, context) ?? inside(node, context);
    const parts = Array.isArray(made) ? made : [made];
    if (isElement(node) && result.length && parts.length) result.push(text("\n"));
    for (const part of parts) {
      const last = result.at(-1);
      if (part.type === "text" && last?.type === "text" && !part.data && !last.data) last.value += part.value;
      else if (part.type !== "text" || part.value) result.push(part);
    }
  }
  return result;
}

const inside = (node: Node, context: Context) => toHast(childrenOf(node), context);

const label = (node: Node, context: Context) => inside(node, { ...context, inLink: true });

/** hastscript's `h` is too slow for a table of many thousand cells. */
function element(tagName: string, children: ElementContent[], properties: Properties = {}): Element {
  return { type: "element", tagName, properties, children };
}

const formula = (tex: string, kind: string, node: Node, { placeOf }: Context) =>
  element("span", [text(tex)], { className: [kind], dataLine: placeOf(node).line });

function table({ children }: NodeOf<"table">, context: Context): Element {
  const rows = children as NodeOf<"table.row">[];
  const partOf = (tagName: string, cellName: string, own: Node[]) => {
    const cellOf = (cell: Node) =>
      element(
        cellName,
        inside(cell, context),
        cell.type === "table.cell" && cell.align ? { className: [cell.align] } : {},
      );
    return own.length
      ? [
          element(
            tagName,
            own.map((row) => element("tr", childrenOf(row).map(cellOf))),
          ),
        ]
      : [];
  };
  return element("table", [
    ...partOf(
      "thead",
      "th",
      rows.filter(({ isHead }) => isHead),
    ),
    ...partOf(
      "tbody",
      "td",
      rows.filter(({ isHead }) => !isHead),
    ),
  ]);
}

function code(node: NodeOf<"code">, context: Context): Element {
  const { language } = node;
  const own = node.value.replace(/\n$/, "");
  if (language === "math") return element("div", [formula(own, "math-display", node, context)]);
  const properties = language ? { className: [`language-${language}`] } : {};
  const inner = element("code", [text(own && `${own}\n`)], properties);
  return showsMore(context) ? dressedCode(inner, own, node.params) : element("pre", [inner]);
}

/** An inline footnote is its own definition. A mark with none is text. */
function footnoteReference(mark: NodeOf<"footnote.reference">, context: Context): ElementContent {
  const { draft, footnotes, placeOf } = context;
  const definition = mark.label === undefined ? mark : footnotes.get(mark.label);
  if (!definition) return text(mark.written);
  const key = mark.label ?? `inline ${draft.marks.size}`;
  const made = draft.footnoteMark(key, mark.written, placeOf(mark));
  draft.defineFootnote(key, () => inside(definition, { ...context, inLink: false }));
  return made;
}
