import type { ElementContent } from "hast";
import { h } from "hastscript";
import type { NodeOf } from "../../syntax/tree.js";
import { plainWords } from "../../syntax/words.js";
import { listSlot } from "../bibliography.js";
import { type Context, placeOf } from "../context.js";
import { destinationOf } from "../links.js";

type Keyword = NodeOf<"keyword">;

const KEYWORDS: Record<string, (keyword: Keyword, context: Context) => ElementContent[]> = {
  print_bibliography: ({ value }, context) => [listSlot(value, context)],
  include({ children = [] }, context) {
    const { attachments } = context;
    const included = context.elements(children);
    context.attachments = attachments;
    return included;
  },
  toc,
  transclude,
};

export function keyword(node: Keyword, context: Context): ElementContent[] {
  return Object.hasOwn(KEYWORDS, node.key) ? (KEYWORDS[node.key]?.(node, context) ?? []) : [];
}

function toc({ value }: Keyword, { headingId }: Context): ElementContent[] {
  const [, kind, depth] = /^(headlines|tables|listings)\b\s*(\d+)?/i.exec(value) ?? [];
  if (!kind) return [];
  const dataUnder = /\blocal\b/.test(value) ? headingId : undefined;
  return [
    h("div", { dataSlot: "contents", dataOf: kind.toLowerCase(), dataDepth: Number(depth) || undefined, dataUnder }),
  ];
}

/** org-transclusion's `#+transclude: [[link]] :only-contents`. */
function transclude(node: Keyword, context: Context): ElementContent[] {
  const [link, ...rest] = node.children ?? [];
  const where = placeOf(link ?? node, context);
  const options = ` ${plainWords(rest)}`;
  const destination = link?.type === "link" ? destinationOf(link.url, where, context) : undefined;
  // To show a whole note where a few of its lines were asked for would be the wrong guess.
  if (
    link?.type !== "link" ||
    !destination ||
    "url" in destination ||
    /\s:(?:lines|end|src|thing-at-point)\b/.test(options)
  ) {
    context.draft.warn(
      "transclude",
      where,
      "#+transclude takes a link to a note or a heading; for lines of a file, use #+include",
    );
    return [];
  }
  const { target, search } = destination;
  const onlyContents = /\s:only-contents\b/.test(options);
  return [
    h("div", {
      dataRef: context.draft.refer({ ...where, target, search, use: "embed", written: link.url, onlyContents }),
    }),
  ];
}
