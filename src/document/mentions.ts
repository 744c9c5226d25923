import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Place } from "../problems.js";
import type { NodeOf } from "../syntax/tree.js";
import { mentionLabel } from "../syntax/words.js";
import type { Anchor, Target } from "./document.js";
import type { Draft } from "./draft.js";
import { lineOf } from "./tree.js";

/** A quoted block is cut to so many characters. */
const LONGEST_QUOTE = 400;

/** `label` is the hast of the mention's own text. */
export function mentionNodes(
  mention: NodeOf<"mention">,
  label: ElementContent[],
  where: Place,
  draft: Draft,
): ElementContent[] {
  const { kind, name } = mention;
  if (kind === "id") return [h("span", { dataBlock: name })];
  if (kind === "reference") return [referenceLink(mention, label, where, draft)];
  const isEmbed = kind.startsWith("embed");
  const page = { by: "title" as const, title: name, optional: !isEmbed };
  const topic = { by: "tag" as const, tag: name, prefersNote: true };
  const target: Target = kind.endsWith("block") ? { by: "id", id: name } : kind === "topic" ? topic : page;
  const use = isEmbed ? "embed" : "link";
  const dataRef = draft.refer({ ...where, target, use, written: name, untitled: !label.length && kind === "block" });
  return [h("a", { dataRef }, label.length ? label : mentionLabel(mention) || "[…]")];
}

function referenceLink(mention: NodeOf<"mention">, label: ElementContent[], where: Place, draft: Draft): Element {
  const { name, anchor, ids: [id = "", ...others] = [] } = mention;
  const target: Target = { by: "id", id, others };
  const search = anchor ? { by: "id" as const, text: anchor } : undefined;
  const dataRef = draft.refer({ ...where, target, search, use: "link", written: name, untitled: !label.length });
  return h("a", { dataRef }, label.length ? label : "[…]");
}

/** Takes out the marks that give blocks their IDs, and returns an anchor for each, whose text is the block's own. */
export function blockAnchors(nodes: ElementContent[], draft: Draft, holder?: Element): Anchor[] {
  return [...nodes].flatMap((node) => {
    if (node.type !== "element") return [];
    const { dataBlock: nodeId } = node.properties;
    const isMark = typeof nodeId === "string" && node.tagName === "span" && !node.children.length;
    if (!isMark || !holder) {
      const holds = /^(?:li|h\d)$/.test(node.tagName) || (node.tagName === "p" && !holder);
      return blockAnchors(node.children, draft, holds ? node : holder);
    }
    nodes.splice(nodes.indexOf(node), 1);
    holder.properties.id ??= draft.ids.claim(nodeId);
    return { id: String(holder.properties.id), kind: "block" as const, names: [], text: quoteOf(holder), nodeId };
  });
}

/** A block's words, less those of the blocks below it. */
function quoteOf({ children }: Element): string {
  const own = children.filter((node) => node.type !== "element" || !/^[ou]l$/.test(node.tagName));
  const words = [...(lineOf(own) || "[…]")];
  return words.length > LONGEST_QUOTE ? `${words.slice(0, LONGEST_QUOTE).join("")}…` : words.join("");
}
