import type { ElementContent } from "hast";
import { h } from "hastscript";
import { slugOf } from "../../document/ids.js";
import { mentionNodes } from "../../document/mentions.js";
import { raw, squeeze, text } from "../../document/tree.js";
import type { Handlers, Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf, handle } from "../../syntax/walk.js";
import { type Context, count, isOff, isOn, placeOf, within } from "../context.js";
import { citation } from "./citation.js";
import { latex } from "./latex.js";
import { link } from "./link.js";
import { plainText } from "./plain-text.js";
import { video } from "./video.js";

/** A node that is not here is what its children are. */
const HANDLERS: Handlers<Context, ElementContent[]> = {
  emphasis({ tag, mark, children }, context) {
    const inside = context.objects(children);
    return mark && isOff(context, "*") ? [text(mark), ...inside, text(mark)] : [h(tag, inside)];
  },
  verbatim: ({ value, language }) => [
    language ? h("code", { className: [`language-${language}`] }, value) : h("code", value.replace(/\n[ \t]*/, "\n")),
  ],
  entity: ({ value, written }, context) => [text(isOff(context, "e") ? written : value)],
  break: () => [h("br")],
  newline: (_, context) => [...(isOn(context, "\\n") ? [h("br")] : []), text("\n")],
  export: (node, context) => [raw(node.value, placeOf(node, context).line)],
  cookie: ({ value }, context) => (isOff(context, "stat") ? [] : [h("span.cookie", value)]),
  timestamp: ({ value, until }) => [h("span.timestamp", until ? [time(value), "–", time(until)] : [time(value)])],
  counter: (node, context) => [text(String(counted(node, context)))],
  mention: (node, context) => mentionNodes(node, inLink(node.children, context), placeOf(node, context), context.draft),
  "footnote.reference": footnoteReference,
  target,
  latex,
  link,
  image: video,
  citation,
};

export function objectsToHast(nodes: Node[], context: Context): ElementContent[] {
  const result: ElementContent[] = [];
  for (const [at, node] of nodes.entries()) {
    const isText = node.type === "text" || node.type === "shortcode";
    const made = isText ? plainText(node, nodes[at - 1], context) : handle(HANDLERS, node, context);
    for (const each of made ?? objectsToHast(childrenOf(node), context)) result.push(each);
  }
  return result;
}

const inLink = (nodes: Node[], context: Context) => within(context, { radio: undefined }, () => context.objects(nodes));

const time = (stamp: string) => h("time", { dateTime: stamp.slice(0, 10) }, stamp);

/** `{{{n(name, action)}}}`: count on, stay (`-`), or start again. */
function counted({ name, action }: NodeOf<"counter">, context: Context): number {
  const key = `n:${name}`;
  if (!action) return count(context, key);
  const value = action === "-" ? (context.counters.get(key) ?? 1) : /^\d+$/.test(action) ? Number(action) : 1;
  context.counters.set(key, value);
  return value;
}

function footnoteReference(node: NodeOf<"footnote.reference">, context: Context): ElementContent[] {
  const { written, children } = node;
  // No written label holds a space.
  const label = node.label ?? `unnamed ${count(context, "footnote")}`;
  const mark = context.draft.footnoteMark(label, written, placeOf(node, context));
  if (children) context.draft.defineFootnote(label, () => [h("p", context.objects(children))]);
  return [mark];
}

/** A `<<target>>` is invisible; a `<<<radio target>>>` shows its words. */
function target({ value, children, isRadio, file }: NodeOf<"target">, context: Context): ElementContent[] {
  const name = squeeze(value);
  const { counted, numbered } = context;
  const words = (!isRadio && numbered?.number) || name;
  const included = file !== undefined;
  const id = context.draft.anchor({ id: slugOf(name), kind: "target", names: [name], text: words, counted, included });
  return [h("span", { id }, inLink(children, context))];
}
