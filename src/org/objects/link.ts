import type { ElementContent } from "hast";
import { isImageUrl, isSafeUrl, mediaKind } from "../../document/urls.js";
import type { NodeOf } from "../../syntax/tree.js";
import { plainWords } from "../../syntax/words.js";
import { listSlot } from "../bibliography.js";
import { type Context, placeOf, within } from "../context.js";
import { linkNodes, repeatsDesktopPath } from "../links.js";
import { crossReference, label } from "./cross-reference.js";

export function link(node: NodeOf<"link">, context: Context): ElementContent[] {
  const { url } = node;
  // org-ref's.
  if (url.startsWith("bibliography:")) return [listSlot(url.slice("bibliography:".length), context)];
  if (url.startsWith("bibliographystyle:")) return [];

  // The author's own link types come before org-ref's.
  const isOrgRefs = node.form === "latex" || !hasOwnType(url, context);
  const anchor = isOrgRefs && label(node, context);
  if (anchor) return anchor;
  const description = descriptionOf(node, context);
  const reference = isOrgRefs && crossReference(node, description, context);
  return reference || linkNodes(url, description, placeOf(node, context), context);
}

function hasOwnType(url: string, { text, options }: Context): boolean {
  const type = url.split(":", 1)[0] ?? "";
  return Object.hasOwn(options.linkTypes, type) || text.abbreviations.some(([name]) => name === type);
}

function descriptionOf(node: NodeOf<"link">, context: Context): ElementContent[] | undefined {
  const { url, children } = node;
  if (!children.length || repeatsDesktopPath(url, plainWords(children))) return undefined;
  return imageIn(node, context) ?? within(context, { radio: undefined }, () => context.objects(children));
}

/** A description that is just a link to an image is that image. */
function imageIn(node: NodeOf<"link">, context: Context) {
  const [only, ...more] = node.children;
  const address =
    only?.type === "text" && !more.length && /^<?((?:https?|file|attachment):[^\s<>]+)>?$/.exec(only.value)?.[1];
  if (!address || !(isSafeUrl(address) ? isImageUrl(address) : mediaKind(address) === "img")) return undefined;
  // The image's stand-in is no `a`, since HTML has no link inside a link.
  return linkNodes(address, undefined, placeOf(node, context), context).map((made) =>
    made.type === "element" && made.tagName === "a" ? { ...made, tagName: "span" } : made,
  );
}
