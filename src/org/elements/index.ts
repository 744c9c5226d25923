import type { ElementContent } from "hast";
import { h } from "hastscript";
import { numberedRows } from "../../document/equations.js";
import { raw } from "../../document/tree.js";
import type { Handlers, Node, NodeOf } from "../../syntax/tree.js";
import { handle } from "../../syntax/walk.js";
import { type Context, count } from "../context.js";
import { latex } from "../objects/latex.js";
import { affiliated, described, named } from "./affiliated.js";
import { block } from "./block.js";
import { code, verbatimLines } from "./code.js";
import { keyword } from "./keyword.js";
import { plainList } from "./list.js";
import { paragraph } from "./paragraph.js";
import { table } from "./table.js";
import { tableEl } from "./table-el.js";

const HANDLERS: Handlers<Context, ElementContent[]> = {
  section(node, context) {
    context.attachments = node.attachments ?? [];
    return context.elements(node.children);
  },
  headline: (node, context) => [context.headline(node)],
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
    const { attachments } = context;
    context.draft.defineFootnote(label, () => {
      context.attachments = attachments;
      return context.elements(children);
    });
    return [];
  },
};

export function elementsToHast(nodes: Node[], context: Context): ElementContent[] {
  return nodes.flatMap((node) => handle(HANDLERS, node, context) ?? context.objects([node]));
}

function equation(node: NodeOf<"latex">, context: Context): ElementContent[] {
  const tex = node.value
    .split("\n")
    .map((line) => line.trim())
    .join("\n");
  // Each numbered row takes a number, and a link shows the first, or else the author's own tag.
  const numbers = numberedRows(tex).map(() => String(count(context, "equation")));
  const number = numbers[0] ?? /\\tag\*?\s*\{([^{}\\$]+)\}/.exec(tex)?.[1];
  return named(h("div.equation", latex({ ...node, value: tex }, context)), node, context, number);
}
