import type { ElementContent } from "hast";
import { h } from "hastscript";
import { raw } from "../../document/tree.js";
import type { Handlers, Node } from "../../syntax/tree.js";
import { handle } from "../../syntax/walk.js";
import { type Context, within } from "../context.js";
import { affiliated, described } from "./affiliated.js";
import { block } from "./block.js";
import { code, verbatimLines } from "./code.js";
import { equation } from "./equation.js";
import { keyword } from "./keyword.js";
import { plainList } from "./list.js";
import { paragraph } from "./paragraph.js";
import { table } from "./table.js";
import { tableEl } from "./table-el.js";

const HANDLERS: Handlers<Context, ElementContent[]> = {
  section(node, context) {
    context.attachments = node.attachments ?? [];
    context.downloads = node.downloads ?? [];
    const [first, ...rest] = node.children;
    if (first?.type !== "headline") return context.elements(node.children);
    return context.headline(first, () => context.elements(rest));
  },
  headline: (node, context) => context.headline(node, () => []),
  affiliated,
  paragraph,
  list: plainList,
  table,
  "table.el": tableEl,
  block,
  code,
  keyword,
  drawer: ({ children }, context) => context.elements(children),
  hr: (node, context) => described(h("hr"), node, context),
  export({ form, value, position: { start } }) {
    return [form === "block" ? raw(`${verbatimLines(value).join("\n")}\n`, start.line) : raw(`${value}\n`, start.line)];
  },
  latex: equation,
  footnote({ label, children }, context) {
    const { attachments, downloads } = context;
    context.draft.defineFootnote(label, () => {
      return within(context, { attachments, downloads }, () => context.elements(children));
    });
    return [];
  },
};

export function elementsToHast(nodes: Node[], context: Context): ElementContent[] {
  return nodes.flatMap((node) => handle(HANDLERS, node, context) ?? context.objects([node]));
}
