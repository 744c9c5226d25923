import type { ElementContent } from "hast";
import { videoPlayer } from "../../document/players.js";
import type { NodeOf } from "../../syntax/tree.js";
import { type Context, placeOf } from "../context.js";
import { linkNodes } from "../links.js";

/** Org has no images but its links, so one in the tree is a video that a dialect has put there. */
export function video(node: NodeOf<"image">, context: Context): ElementContent[] {
  const player = videoPlayer(node.url, { alt: node.alt });
  return player ? [player] : linkNodes(node.url, undefined, placeOf(node, context), context);
}
