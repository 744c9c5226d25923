import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { lineOf, text } from "../../document/tree.js";
import { type StatementKind, statementKindOf, withoutStar } from "../../syntax/org/theorems.js";
import type { NodeOf } from "../../syntax/tree.js";
import { type Context, type Counted, count, prose, within } from "../context.js";
import { wordFor } from "../numbered-words.js";
import { captionWords, described } from "./affiliated.js";

/** amsthm's styles. Any other kind is set upright, as a definition is. */
const STYLES: [style: string, kinds: RegExp][] = [
  ["as-theorem", /^(?:theorem|lemma|proposition|corollary|conjecture|claim|fact)$/],
  ["as-remark", /^(?:remark|observation|notation|solution)$/],
  ["as-proof", /^proof$/],
];

const isUnnumbered = (kind: StatementKind | undefined) => kind === "proof" || kind === "solution";

/** A theorem or one of its kin, if the block is one. Each kind has its own count, unless `\newtheorem` joins them. */
export function statement(block: NodeOf<"block">, context: Context): ElementContent[] | undefined {
  const name = withoutStar(block.name);
  const declared = context.text.preamble?.theorems.findLast((each) => each.name === name);
  const kind = statementKindOf(name) ?? statementKindOf(declared?.word.toLowerCase() ?? "");
  const word = declared?.word || (kind && wordFor(kind, context.options.language));
  if (!word) return undefined;

  const counter = declared ? declared.counter : isUnnumbered(kind) ? undefined : kind;
  const isNumbered = counter !== undefined && name === block.name;
  const number = isNumbered ? String(count(context, `statement ${statementKindOf(counter) ?? counter}`)) : undefined;
  const counted: Counted = { word, number };

  const node = within(context, { counted, numbered: counted }, () => {
    const own = block.children.find((child) => child.type === "block.title");
    const title = own ? prose(own.children, context) : captionWords(block, context);
    counted.title = lineOf(title) || undefined;
    const body = context.elements(block.children.filter((child) => child !== own));
    const style = STYLES.find(([, kinds]) => kinds.test(kind ?? ""))?.[0] ?? "as-definition";
    return h("div", { className: ["block", name, "statement", style] }, runIn(headOf(counted, title), body));
  });
  return described(node, block, context, counted);
}

function headOf({ word = "", number, title: words }: Counted, title: ElementContent[]): Element {
  const stop = h("span.statement-label", { dataUi: "" }, ".");
  // "Proof of Lemma 2" takes the place of "Proof".
  if (!number && words?.startsWith(`${word} `)) return h("span.statement-head", h("span.statement-label", title), stop);
  const label = h("span.statement-label", { dataUi: "" }, number ? `${word} ${number}` : word);
  return h("span.statement-head", label, words ? [" (", ...title, ")"] : title, stop);
}

/** The head starts the first paragraph, or else has one of its own. */
function runIn(head: Element, body: ElementContent[]): ElementContent[] {
  const [first] = body;
  if (first?.type !== "element" || first.tagName !== "p") return [h("p", head), ...body];
  first.children.unshift(head, text(" "));
  return body;
}
