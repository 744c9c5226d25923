import type { ElementContent } from "hast";
import { h } from "hastscript";
import { raw } from "../../document/tree.js";
import type { Line } from "../../notes/note.js";
import { type Context, placeOf } from "../context.js";
import { destinationOf } from "../links.js";
import { unescapeLink } from "../objects/link.js";
import type { ElementOf } from "../syntax.js";

const KEYWORDS: Record<string, (value: string, line: Line, context: Context) => ElementContent[]> = {
  html: (value) => [raw(`${value}\n`)],
  print_bibliography: () => [h("div", { dataSlot: "bibliography" })],

  toc(value, _, { headingId }) {
    const [, kind, depth] = /^(headlines|tables|listings)\b\s*(\d+)?/i.exec(value) ?? [];
    if (!kind) return [];
    const under = /\blocal\b/.test(value) ? headingId : undefined;
    return [
      h("div", {
        dataSlot: "contents",
        dataOf: kind.toLowerCase(),
        dataDepth: Number(depth) || undefined,
        dataUnder: under,
      }),
    ];
  },

  /** org-transclusion's `#+transclude: [[link]] :only-contents`. */
  transclude(value, line, context) {
    const where = placeOf(line, context);
    const link = unescapeLink(/^\[\[(.+?)\][[\]]/.exec(value)?.[1] ?? "");
    const destination = link ? destinationOf(link, where, context) : undefined;
    // To show a whole note where a few of its lines were asked for would be the wrong guess.
    if (!destination || "url" in destination || /\s:(?:lines|end|src|thing-at-point)\b/.test(value)) {
      context.draft.warn(
        "transclude",
        where,
        "#+transclude takes a link to a note or a heading; for lines of a file, use #+include",
      );
      return [];
    }
    const { target, search } = destination;
    const onlyContents = /\s:only-contents\b/.test(value);
    return [
      h("div", {
        dataRef: context.draft.refer({ ...where, target, search, use: "embed", written: link, onlyContents }),
      }),
    ];
  },
};

export function keyword({ keyword: { name, value } }: ElementOf<"keyword">, context: Context): ElementContent[] {
  return Object.hasOwn(KEYWORDS, name) ? (KEYWORDS[name]?.(value.text.trim(), value, context) ?? []) : [];
}
