import type { Element, ElementContent } from "hast";
import { contentOf, type Document } from "../document/document.js";
import { hasClass, isBlock, isWording, textOf } from "../document/tree.js";

/** The author's words in one paragraph, heading, item, row or block of code. It is cut wherever a tool has a say. */
export type Passage = string[];

/** What each tool prints in its own way, or leaves out, or makes a picture of. */
const GENERATED = "math-inline math-display diagram citation timestamp cookie todo done priority".split(" ");

export function passagesOf(document: Document): Passage[] {
  const passages: Passage[] = [];
  let passage: Passage = [];
  let run = "";

  function endRun(): void {
    if (run.trim()) passage.push(run);
    run = "";
  }
  function endPassage(): void {
    endRun();
    if (passage.length) passages.push(passage);
    passage = [];
  }
  function visit(nodes: ElementContent[], parent?: Element): void {
    for (const node of nodes) {
      if (node.type === "text") run += node.value;
      else if (node.type !== "element" || isGenerated(node, parent, document)) endRun();
      else {
        const end = /^(?:t[dh]|br)$/.test(node.tagName) ? endRun : isBlock(node) ? endPassage : undefined;
        end?.();
        visit(node.children, node);
        end?.();
      }
    }
  }

  const { body, asides } = contentOf(document);
  const footnotes = asides.filter(([key]) => key.startsWith("footnote:")).map(([, nodes]) => nodes);
  for (const nodes of [body, ...footnotes]) {
    visit(nodes);
    endPassage();
  }
  return passages;
}

function isGenerated(element: Element, parent: Element | undefined, { references }: Document): boolean {
  const { dataRef, dataAside, dataSlot } = element.properties;
  const reference = references[Number(dataRef)];
  const isStandIn = reference && (reference.untitled || reference.use === "show" || reference.use === "embed");
  const isKindOfCallout =
    hasClass(element, "callout-title") && textOf(element.children).toLowerCase() === parent?.properties.dataCallout;
  return (
    !isWording(element) ||
    isStandIn ||
    isKindOfCallout ||
    (dataAside ?? dataSlot) !== undefined ||
    /^(?:svg|math|audio|video|iframe|object)$/.test(element.tagName) ||
    GENERATED.some((name) => hasClass(element, name))
  );
}
