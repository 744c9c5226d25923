import type { Element } from "hast";
import { h } from "hastscript";
import { slugOf } from "../document/ids.js";
import { lineOf } from "../document/tree.js";
import type { NodeOf } from "../syntax/tree.js";
import { type Context, prose } from "./context.js";
import { searchName } from "./links.js";

type Headline = NodeOf<"headline">;

/** Returns a function that makes each of a page's headings, in order. */
export function headlineMaker(headings: Headline[], context: Context): (heading: Headline) => Element {
  const { draft, text } = context;
  const top = headings.reduce((least, { level }) => Math.min(least, level), Number.MAX_SAFE_INTEGER);
  // The ids that the author chose are claimed first, so that no other heading takes one.
  const chosen = new Map(
    headings.map((heading) => [heading, heading.customId && draft.ids.claim(heading.customId.replace(/\s+/g, "-"))]),
  );
  const numberedDepth = text.options.num === "t" ? Number.MAX_SAFE_INTEGER : Number(text.options.num) || 0;
  const numbers: number[] = [];
  let unnumberedFrom = Number.MAX_SAFE_INTEGER;

  function numberOf({ unnumbered }: Headline, level: number): string | undefined {
    if (level <= unnumberedFrom) unnumberedFrom = unnumbered ? level : Number.MAX_SAFE_INTEGER;
    if (level > Math.min(numberedDepth, 10) || level >= unnumberedFrom) return undefined;
    numbers.length = level;
    numbers[level - 1] = (numbers[level - 1] ?? 0) + 1;
    return Array.from(numbers, (number) => number ?? 0).join(".");
  }

  return (heading) => {
    const level = heading.level - top + 1;
    const title = prose(heading.children, context);
    const words = searchName(lineOf(title));
    const id = chosen.get(heading) || draft.ids.claim(slugOf(words) || "section");
    const { customId, id: nodeId, aliases } = heading;
    draft.anchors.push({
      id,
      kind: "heading",
      names: [searchName(heading.written ?? words), words],
      text: words,
      level,
      customId,
      nodeId,
      aliases,
      included: heading.file !== undefined,
    });

    const number = numberOf(heading, level);
    const todo = heading.todo && h("span", { className: [heading.done ? "done" : "todo"] }, heading.todo);
    const priority = heading.priority && h("span.priority", `[${heading.priority}]`);
    const before = [number && h("span.section-number", { dataUi: "" }, number), todo, priority].flatMap((node) =>
      node ? [node, " "] : [],
    );
    const tags = (heading.tags ?? []).map((tag) => h("span.heading-tag", { dataUi: "" }, ` ${tag}`));
    context.headingId = id;
    return h(`h${Math.min(level + 1, 6)}`, { id }, before, title, tags);
  };
}
