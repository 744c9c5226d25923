import type { ElementContent } from "hast";
import { isImageUrl, isSafeUrl, mediaKind } from "../../document/urls.js";
import type { NodeOf } from "../../syntax/tree.js";
import { plainWords } from "../../syntax/words.js";
import { listSlot } from "../bibliography.js";
import { type Context, placeOf, within } from "../context.js";
import { linkNodes, repeatsDesktopPath } from "../links.js";

export function link(node: NodeOf<"link">, context: Context): ElementContent[] {
  const { url, children } = node;
  // org-ref's.
  if (url.startsWith("bibliography:")) return [listSlot(url.slice("bibliography:".length), context)];
  if (url.startsWith("bibliographystyle:")) return [];

  const where = placeOf(node, context);
  if (!children.length || repeatsDesktopPath(url, plainWords(children)))
    return linkNodes(url, undefined, where, context);
  const description = imageIn(node, context) ?? within(context, { radio: undefined }, () => context.objects(children));
  return linkNodes(url, description, where, context);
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
