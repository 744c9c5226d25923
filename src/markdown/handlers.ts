import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Code, FootnoteReference, Html, Link, Literal, Parents, Text } from "mdast";
import { defaultHandlers, type Options } from "remark-rehype";
import { raw, text } from "../document/tree.js";
import { EMPTY_COMMENT } from "../notes/markdown/comments.js";
import type { Context } from "./context.js";
import { link, wikilink } from "./links.js";
import type { Span } from "./syntax.js";

type Handlers = NonNullable<Options["handlers"]>;
type State = Parameters<typeof defaultHandlers.code>[0];

/** Stands for `{: …}` until the element that it follows is known. */
export const ATTRIBUTES = "markdown-attributes";

/** Where mdast becomes hast otherwise than by default. `source` is the text that was parsed. */
export function handlersFor(source: string, context: Context): Handlers {
  const { draft, placeOf } = context;
  const formula = (tex: string, isDisplay: boolean, node: Literal) =>
    h("span", { className: [isDisplay ? "math-display" : "math-inline"], dataLine: placeOf(node).line }, tex);
  let inLink = false;

  const linked =
    <Node extends { type: string }>(usual: (state: State, node: Node) => ElementContent | ElementContent[]) =>
    (state: State, node: Node) => {
      const outer = inLink;
      inLink = true;
      const made = usual(state, node);
      inLink = outer;
      return Array.isArray(made) || made.type !== "element" ? made : link(made, placeOf(node), context);
    };

  function span(node: Span): ElementContent | ElementContent[] {
    const { kind, value } = node;
    const where = placeOf(node);
    if (kind === "display") return formula(value.slice(2, -2), true, node);
    if (kind === "math") return formula(value.slice(1, -1), false, node);
    if (kind === "sub" || kind === "sup") return h(kind, context.inline(value.slice(1, -1), where));
    if (kind === "attributes") return h(ATTRIBUTES, { written: value });
    if (inLink && !value.startsWith("!")) return text(value);
    if (kind === "wikilink") return wikilink(value, where, context);
    if (kind === "tag") {
      const target = { by: "tag" as const, tag: value.slice(1).normalize("NFC") };
      return h("a", { dataRef: draft.refer({ ...where, target, use: "link", written: value }) }, value);
    }
    const label = `inline ${draft.asides.size}`;
    const mark = draft.footnoteMark(label, value, where);
    draft.defineFootnote(label, () => context.inline(value.slice(2, -1), where));
    return mark;
  }

  return {
    link: linked((state, node: Link) => {
      const made = defaultHandlers.link(state, node);
      // A bare address keeps its own punctuation.
      if (source[node.position?.start.offset ?? -1] !== "[") made.data = { isLiteral: true };
      return made;
    }),
    linkReference: linked(defaultHandlers.linkReference),
    image: linked(defaultHandlers.image),
    imageReference: linked(defaultHandlers.imageReference),
    html: (_, { value }: Html) => (value.trim() === EMPTY_COMMENT ? [] : raw(value)),
    text(state, node: Text) {
      const made = defaultHandlers.text(state, node);
      const written = source.slice(node.position?.start.offset, node.position?.end.offset);
      // What the author escaped, or wrote as an entity, is meant as it stands.
      if (node.position && /\\["'.-]|&(?:quot|apos|#3[49]);/.test(written)) made.data = { isLiteral: true };
      return made;
    },
    code(_, node: Code) {
      const language = node.lang?.includes("=") ? undefined : /^[\w+#.-]+/.exec(node.lang ?? "")?.[0];
      if (language === "math") return h("div", formula(node.value, true, node));
      const code = context.text.included[node.position?.start.line ?? 0] ?? node.value;
      return h("pre", h("code", { className: language && [`language-${language}`] }, code && `${code}\n`));
    },
    listItem(state, node, parent) {
      const item = defaultHandlers.listItem(state, node, parent);
      if (item.properties.className) item.properties.className = ["task"];
      return item;
    },
    footnoteReference(state, node: FootnoteReference) {
      const mark = draft.footnoteMark(node.identifier, `[^${node.label}]`, placeOf(node));
      const definition = state.footnoteById.get(node.identifier.toUpperCase());
      if (definition) {
        const outer = inLink;
        inLink = false;
        draft.defineFootnote(node.identifier, () => state.all(definition));
        inLink = outer;
      }
      return mark;
    },
    math: (_, node: Literal) => h("div", formula(node.value, true, node)),

    highlight: (state: State, node: Parents): Element => h("mark", state.all(node)),
    span: (_, node: Span) => span(node),
  } as Handlers;
}

declare module "hast" {
  interface Data {
    isLiteral?: boolean;
  }
}
