import type { Element, ElementContent, Properties } from "hast";
import { raw, text } from "../document/tree.js";
import { checkNesting, LIMITS } from "../limits.js";
import { EMPTY_COMMENT } from "../notes/markdown/comments.js";
import type { Node } from "../notes/markdown/syntax/index.js";
import type { Context } from "./context.js";
import { link, wikilink } from "./links.js";
import { literal } from "./punctuate.js";

/** Stands for `{: …}` until the element that it follows is known. */
export const ATTRIBUTES = "markdown-attributes";

/** Where a node becomes something other than the element of its tag. */
const HANDLERS: Record<string, (node: Node, context: Context) => ElementContent | ElementContent[]> = {
  inline: inside,
  paragraph_open: (node, context) => (node.hidden ? inside(node, context) : element("p", inside(node, context))),
  list_item_open(node, context) {
    const isTask = node.children?.[0]?.children?.[0]?.children?.[0]?.type === "checkbox";
    return element("li", inside(node, context), isTask ? { className: ["task"] } : {});
  },
  cell_open: cell,
  fence: code,
  code_block: code,
  math_block: (node, context) => element("div", [formula(node.content, "math-display", node, context)]),
  html_block: html,
  footnote_definition: () => [],
  reference_definition: () => [],

  text: ({ content }) => text(content),
  text_special: ({ content }) => (/["'.[^-]/.test(content) ? literal(content) : text(content)),
  softbreak: (_, { options }) => (options.markdown.breaks ? [element("br", []), text("\n")] : text("\n")),
  hardbreak: () => [element("br", []), text("\n")],
  checkbox: ({ content }) => element("input", [], { type: "checkbox", checked: content !== "[ ]", disabled: true }),
  code_inline: ({ content }, { inCell }) => element("code", [text(inCell ? content.replaceAll("\\|", "|") : content)]),
  math: (node, context) => formula(node.content.slice(1, -1), "math-inline", node, context),
  display: (node, context) => formula(node.content.slice(2, -2), "math-display", node, context),
  html_inline: html,
  attributes: ({ content }) => element(ATTRIBUTES, [], { written: content }),
  footnote: (node, context) => footnote(`inline ${node.start}`, node, context),
  footnote_mark: (node, context) => footnote(node.content.slice(2, -1).toLowerCase(), node, context),
  image: (node, context) => link(element("img", [], { ...attributesOf(node), alt: wordsOf(node) }), node, context),
  link_open(node, context) {
    // The node was made once its bracket had been read.
    if (node.info !== "auto") node.start--;
    const children = node.info === "auto" ? [literal(wordsOf(node))] : inside(node, { ...context, inLink: true });
    return link(element("a", children, attributesOf(node)), node, context);
  },
  wikilink(node, context) {
    if (context.inLink && !node.content.startsWith("!")) return text(node.content);
    return wikilink(node.content, inside(node, { ...context, inLink: true }), context.placeOf(node), context);
  },
  tag(node, { draft, placeOf, inLink }) {
    const written = node.content;
    if (inLink) return text(written);
    const target = { by: "tag" as const, tag: written.slice(1).normalize("NFC") };
    return element("a", [text(written)], { dataRef: draft.refer({ ...placeOf(node), target, use: "link", written }) });
  },
};

/** The hast of `nodes`, with a line end between blocks. */
export function toHast(nodes: Node[], context: Context): ElementContent[] {
  const result: ElementContent[] = [];
  for (const node of nodes) {
    const made = HANDLERS[node.type]?.(node, context) ?? element(node.tag, inside(node, context), attributesOf(node));
    const parts = Array.isArray(made) ? made : [made];
    if (node.block && result.length && parts.length && !/^t(?:body|[rhd])$/.test(node.tag)) result.push(text("\n"));
    for (const part of parts) {
      const last = result.at(-1);
      if (part.type === "text" && last?.type === "text" && !part.data && !last.data) last.value += part.value;
      else if (part.type !== "text" || part.value) result.push(part);
    }
  }
  return result;
}

function inside(node: Node, context: Context): ElementContent[] {
  const isLevel = !/^(?:inline|list_item_open|paragraph_open)$/.test(node.type);
  if (context.depth > LIMITS.nesting) checkNesting(context.depth, context.placeOf(node));
  return toHast(node.children ?? [], isLevel ? { ...context, depth: context.depth + 1 } : context);
}

/** hastscript's `h` is too slow for a table of many thousand cells. */
function element(tagName: string, children: ElementContent[], properties: Properties = {}): Element {
  return { type: "element", tagName, properties, children };
}

const attributesOf = ({ attrs }: Node): Properties => (attrs ? Object.fromEntries(attrs) : {});

const wordsOf = ({ children, content, nesting, type }: Node): string =>
  children?.map(wordsOf).join("") ?? (type.endsWith("break") ? "\n" : nesting ? "" : content);

const formula = (tex: string, kind: string, node: Node, { placeOf }: Context) =>
  element("span", [text(tex)], { className: [kind], dataLine: placeOf(node).line });

function cell(node: Node, context: Context): Element {
  return element(node.tag, inside(node, { ...context, inCell: true }), node.info ? { className: [node.info] } : {});
}

function html(node: Node, { placeOf }: Context): ElementContent[] {
  return node.content.trim() === EMPTY_COMMENT ? [] : [raw(node.content.replace(/\n$/, ""), placeOf(node).line)];
}

function code(node: Node, context: Context): Element {
  const language = /^\s*(?!\S*=)([\p{L}\d_+#.-]+)/u.exec(node.info)?.[1];
  const own = node.content.replace(/\n$/, "");
  if (language === "math") return element("div", [formula(own, "math-display", node, context)]);
  const shown = context.text.included[node.line + 1] ?? own;
  const properties = language ? { className: [`language-${language}`] } : {};
  return element("pre", [element("code", [text(shown && `${shown}\n`)], properties)]);
}

/** An inline footnote is its own definition. */
function footnote(label: string, mark: Node, context: Context): ElementContent {
  const { draft, footnotes, placeOf } = context;
  const made = draft.footnoteMark(label, mark.content, placeOf(mark));
  draft.defineFootnote(label, () => inside(footnotes.get(label) ?? mark, { ...context, inLink: false, inCell: false }));
  return made;
}
