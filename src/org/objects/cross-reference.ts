import type { ElementContent } from "hast";
import { h } from "hastscript";
import { LABEL } from "../../document/equations.js";
import { slugOf } from "../../document/ids.js";
import { text } from "../../document/tree.js";
import { labelIn, looksLikeLabel, readReference } from "../../syntax/org/cross-references.js";
import type { Node, NodeOf, Placed } from "../../syntax/tree.js";
import { findAll } from "../../syntax/walk.js";
import { type Context, type Counted, placeOf } from "../context.js";

/** The labels that a page's cross-references name. */
export const labelsReferredTo = (page: Node[]) =>
  new Set(findAll(page, "link").flatMap(({ url }) => readReference(url)?.labels ?? []));

/** The names that a page gives by `#+name`, or by `\label` in a formula. */
export const namesGiven = (page: Node[]) =>
  new Set([
    ...findAll(page, "keyword").flatMap(({ key, value }) => (key === "name" ? value.trim() : [])),
    ...findAll(page, "latex").flatMap(({ value }) => [...value.matchAll(LABEL)].map((match) => match[1] as string)),
  ]);

/** An empty element that a cross-reference to `name` leads to. */
export function labelAnchor(
  name: string,
  counted: Counted | undefined,
  node: Placed,
  { draft }: Context,
): ElementContent {
  const included = node.file !== undefined;
  const anchor = { id: slugOf(name), kind: "name" as const, names: [name], text: counted?.number ?? name };
  return h("span", { id: draft.anchor({ ...anchor, counted, included }) });
}

/** org-ref's `label:`, if the link is one. It names the caption, the theorem or the section that it stands in. */
export function label(node: NodeOf<"link">, context: Context): ElementContent[] | undefined {
  const name = labelIn(node.url);
  if (!name) return undefined;
  // A name cannot be given twice, so in running text a second label is meant as a reference.
  if (context.given.has(name) && node.form !== "latex" && !context.numbered)
    return crossReference({ ...node, url: `ref:${name}` }, undefined, context);
  const isMeant = node.form !== "bare" || context.numbered || context.referredTo.has(name) || looksLikeLabel(name);
  if (!isMeant) return [text(node.url)];
  return [labelAnchor(name, context.counted, node, context), ...context.objects(node.children)];
}

/** org-ref's `ref:` and its kin, if the link is one. A page has no page numbers, so `pageref` names what it refers to. */
export function crossReference(
  node: NodeOf<"link">,
  description: ElementContent[] | undefined,
  context: Context,
): ElementContent[] | undefined {
  const { command, labels = [] } = readReference(node.url) ?? {};
  if (!command) return undefined;
  const isRange = command.endsWith("range");
  const form = command === "nameref" ? "title" : /^(?:eq|labelc)?ref$/.test(command) ? "number" : "named";
  // Unless it leads somewhere, `ref:main` is prose.
  const optional = node.form === "bare" && command === "ref" && !labels.some(looksLikeLabel);

  const links = labels.slice(0, description ? 1 : undefined).map((name, at) => {
    const dataRef = context.draft.refer({
      ...placeOf(node, context),
      target: { by: "label", label: name, form: isRange && at ? "number" : form, optional },
      use: "link",
      untitled: !description,
      written: node.url,
    });
    const standIn = optional && !at ? `${command}:${name}` : name;
    return h("a", { dataRef, className: description ? undefined : ["cross-reference"] }, description ?? standIn);
  });
  return links.flatMap((link, at) => [
    ...(at ? [text(isRange ? "–" : ", ")] : []),
    ...(command === "eqref" && !description ? [text("("), link, text(")")] : [link]),
  ]);
}
