import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { Anchor } from "../../document/document.js";
import { asksForLines, readTransclusion } from "../../syntax/org/transclusion.js";
import type { NodeOf } from "../../syntax/tree.js";
import { listSlot } from "../bibliography.js";
import { type Context, placeOf, within } from "../context.js";
import { destinationOf, searchName } from "../links.js";

type Keyword = NodeOf<"keyword">;

const KEYWORDS: Record<string, (keyword: Keyword, context: Context) => ElementContent[]> = {
  print_bibliography: ({ value }, context) => [listSlot(value, context)],
  include({ children = [] }, context) {
    const { attachments, downloads } = context;
    return within(context, { attachments, downloads }, () => context.elements(children));
  },
  more: () => [h("div", { dataSlot: "more" })],
  toc,
  transclude,
};

export function keyword(node: Keyword, context: Context): ElementContent[] {
  return Object.hasOwn(KEYWORDS, node.key) ? (KEYWORDS[node.key]?.(node, context) ?? []) : [];
}

function toc(node: Keyword, context: Context): ElementContent[] {
  const { value } = node;
  const [, kind, depth] = /^(headlines|tables|listings|figures)\b\s*(\d+)?/i.exec(value) ?? [];
  if (!kind) return [];
  const [, quoted, search = quoted] = /:target\s+(?:"([^"]+)"|(\S+))/.exec(value) ?? [];
  const dataUnder = !search && /\blocal\b/.test(value) ? context.headingId : undefined;
  const dataDepth = Number(depth) || undefined;
  const slot = h("div", { dataSlot: "contents", dataOf: kind.toLowerCase(), dataDepth, dataUnder });
  if (search) context.targetedContents.set(slot, { search, where: placeOf(node, context) });
  return [slot];
}

/** Tells each `#+toc` with a `:target` which heading that is, once the page's headings are known. */
export function findContentsTargets({ targetedContents, draft }: Context): void {
  for (const [slot, { search, where }] of targetedContents) {
    const isSought = ({ customId, nodeId, names }: Anchor) =>
      search === `#${customId}` || search === `id:${nodeId}` || names.includes(searchName(search.replace(/^\*/, "")));
    const heading = draft.anchors.find((anchor) => anchor.kind === "heading" && isSought(anchor));
    if (heading) slot.properties.dataUnder = heading.id;
    else draft.warn("broken-link", where, `the target ${search} is no public heading of this page, so all are listed`);
  }
}

/** org-transclusion's `#+transclude: [[link]] :only-contents`. One that asks for lines has by now become an include. */
function transclude(node: Keyword, context: Context): ElementContent[] {
  const transclusion = readTransclusion(node);
  const { link, options } = transclusion;
  const where = placeOf(link ?? node, context);
  const destination = link && destinationOf(link.url, where, context);
  // To show a whole note where a few of its lines were asked for would be the wrong guess.
  if (!link || !destination || "url" in destination || asksForLines(transclusion)) {
    const message = "#+transclude takes a link to a note or a heading, or a file: link with :lines, :src or :end";
    context.draft.warn("transclude", where, message);
    return [];
  }
  const { target, search } = destination;
  const onlyContents = options.has("only-contents") || options.has("no-first-heading");
  const dataRef = context.draft.refer({ ...where, target, search, use: "embed", written: link.url, onlyContents });
  const excluded = [options.get("exclude-elements") ?? [], options.has("only-contents") ? "headline" : []].flat();
  const dataLevel = /^[1-9]$/.exec(options.get("level") ?? "")?.[0];
  return [h("div", { dataTranscluded: excluded.join(" "), dataLevel }, h("div", { dataRef }))];
}
