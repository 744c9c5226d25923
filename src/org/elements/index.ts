import type { ElementContent } from "hast";
import { h } from "hastscript";
import { numberedRows } from "../../document/equations.js";
import { type Context, count } from "../context.js";
import { math } from "../objects/latex.js";
import type { ElementOf, OrgElement } from "../syntax.js";
import { described, named, warnOfLostCaption } from "./affiliated.js";
import { block } from "./block.js";
import { fixedWidth } from "./code.js";
import { keyword } from "./keyword.js";
import { plainList } from "./list.js";
import { paragraph } from "./paragraph.js";
import { table } from "./table.js";
import { tableEl } from "./table-el.js";

type Handler<Element> = (element: Element, context: Context) => ElementContent[];

const HANDLERS: { [Type in OrgElement["type"]]: Handler<ElementOf<Type>> } = {
  paragraph,
  "plain-list": plainList,
  table,
  "table.el": tableEl,
  block,
  "fixed-width": fixedWidth,
  keyword,
  comment: () => [],
  "horizontal-rule": (element, context) => described(h("hr"), element, context),
  "latex-environment": (element, context) => {
    const tex = element.lines.map(({ text }) => text.trim()).join("\n");
    // Each numbered row takes a number, and a link shows the first, or else the author's own tag.
    const numbers = numberedRows(tex).map(() => String(count(context, "equation")));
    const number = numbers[0] ?? /\\tag\*?\s*\{([^{}\\$]+)\}/.exec(tex)?.[1];
    return named(
      h("div.equation", math(tex, tex, true, element.lines[0]?.line ?? 1, context)),
      element,
      context,
      number,
    );
  },
  "footnote-definition": ({ label, children }, context) => {
    const { attachments } = context;
    context.draft.defineFootnote(label, () => {
      context.attachments = attachments;
      return context.elements(children);
    });
    return [];
  },
};

export function elementsToHast(elements: OrgElement[], context: Context): ElementContent[] {
  return elements.flatMap((element) => {
    const nodes = (HANDLERS[element.type] as Handler<OrgElement>)(element, context);
    warnOfLostCaption(element, context);
    return nodes;
  });
}
