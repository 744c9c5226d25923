import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { slugOf } from "../document/ids.js";
import { lineOf } from "../document/tree.js";
import { labelIn } from "../syntax/org/cross-references.js";
import type { NodeOf } from "../syntax/tree.js";
import { type Context, type Counted, prose } from "./context.js";
import { searchName } from "./links.js";
import { wordFor } from "./numbered-words.js";

type Headline = NodeOf<"headline">;

/** Makes a heading, and gives it the hast of its section's elements when it asks. */
export type HeadlineMaker = (heading: Headline, contents: () => ElementContent[]) => ElementContent[];

const NO_LEVEL = Number.MAX_SAFE_INTEGER;
const least = (levels: number[]) => levels.reduce((a, b) => Math.min(a, b), NO_LEVEL);

/** Each heading's level on the page, from 1. Those below an unshown heading move up. */
function levelsOf(headings: Headline[], isUnshown: (heading: Headline) => boolean): Map<Headline, number> {
  let unshownAbove: Headline[] = [];
  const moved = headings.map((heading): [Headline, number] => {
    unshownAbove = unshownAbove.filter(({ level }) => level < heading.level);
    const level = heading.level - unshownAbove.length;
    if (isUnshown(heading)) unshownAbove.push(heading);
    return [heading, level];
  });
  const top = least(moved.flatMap(([heading, level]) => (isUnshown(heading) ? [] : level)));
  return new Map(moved.map(([heading, level]) => [heading, Math.max(level - top + 1, 1)]));
}

/** An anchor is made of the heading as it was typed, so a label that does not show is part of it. */
function withLabels(words: string, { children }: Headline): string {
  const labels = children.flatMap((node) => (node.type === "link" && labelIn(node.url) ? node.url : []));
  return [words, ...labels].join(" ");
}

/** Returns a function that makes each of a page's headings, in order. `repeated` only says the title again. */
export function headlineMaker(all: Headline[], repeated: Headline | undefined, context: Context): HeadlineMaker {
  const { draft, text, options } = context;
  const headings = all.filter(({ role }) => role !== "task" && role !== "task-end");
  const endedTasks = new Set(all.filter((_, at) => all[at + 1]?.role === "task-end"));
  const isUnshown = (heading: Headline) => heading.role === "ignored" || heading === repeated;
  const levels = levelsOf(headings, isUnshown);
  const top = least(headings.map(({ level }) => level));
  // The ids that the author chose are claimed first, so that no other heading takes one.
  const chosen = new Map(
    all.map((heading) => [heading, heading.customId && draft.ids.claim(heading.customId.replace(/\s+/g, "-"))]),
  );
  const numberedDepth = text.options.num === "t" ? NO_LEVEL : Number(text.options.num) || 0;
  const numbers: number[] = [];
  let unnumberedFrom = NO_LEVEL;
  let unlistedFrom = NO_LEVEL;

  function numberOf({ unnumbered }: Headline, level: number): string | undefined {
    if (level <= unnumberedFrom) unnumberedFrom = unnumbered ? level : NO_LEVEL;
    if (level > Math.min(numberedDepth, 10) || level >= unnumberedFrom) return undefined;
    numbers.length = level;
    numbers[level - 1] = (numbers[level - 1] ?? 0) + 1;
    return Array.from(numbers, (number) => number ?? 0).join(".");
  }

  function isUnlisted({ unnumbered, level }: Headline): boolean {
    if (level <= unlistedFrom) unlistedFrom = unnumbered === "notoc" ? level : NO_LEVEL;
    return level >= unlistedFrom;
  }

  /** The heading's id and all that stands on its line. */
  function lineFor(heading: Headline, counted: Counted): { id: string; nodes: (ElementContent | string)[] } {
    const title = prose(heading.children, context);
    const words = searchName(lineOf(title));
    counted.title = words;
    const id = chosen.get(heading) || draft.ids.claim(slugOf(withLabels(words, heading)) || "section");
    const { customId, id: nodeId, aliases } = heading;
    draft.anchors.push({
      id,
      kind: "heading",
      names: [searchName(heading.written ?? words), words],
      text: words,
      counted,
      level: Math.max(heading.level - top + 1, 1),
      customId,
      nodeId,
      aliases,
      included: heading.file !== undefined,
    });

    const number = counted.number && h("span.section-number", { dataUi: "" }, counted.number);
    const todo = heading.todo && h("span", { className: [heading.done ? "done" : "todo"] }, heading.todo);
    const priority = heading.priority && h("span.priority", `[${heading.priority}]`);
    const before = [number, todo, priority].flatMap((node) => (node ? [node, " "] : []));
    const tags = (heading.tags ?? []).map((tag) => h("span.heading-tag", { dataUi: "" }, ` ${tag}`));
    return { id, nodes: [...before, ...title, ...tags] };
  }

  function sectionHeading(heading: Headline): Element {
    const level = levels.get(heading) ?? 1;
    const number = isUnshown(heading) ? undefined : numberOf(heading, level);
    context.counted = number ? { word: wordFor("section", options.language), number } : {};
    const { id, nodes } = lineFor(heading, context.counted);
    if (!isUnshown(heading)) context.headingId = id;
    const className = isUnlisted(heading) ? ["notoc"] : undefined;
    return h(`h${Math.min(level + 1, 6)}`, { id, className, dataUnshown: isUnshown(heading) ? "" : undefined }, nodes);
  }

  /** An inline task holds the text up to its `END`. With none, it is one line. */
  function inlineTask(heading: Headline, contents: () => ElementContent[]): ElementContent[] {
    const { id, nodes } = lineFor(heading, {});
    const title = h("p.inline-task-title", nodes);
    if (endedTasks.has(heading)) return [h("div.inline-task", { id }, title, contents())];
    return [h("div.inline-task", { id }, title), ...contents()];
  }

  return (heading, contents) => {
    if (heading.role === "task-end") return contents();
    return heading.role === "task" ? inlineTask(heading, contents) : [sectionHeading(heading), ...contents()];
  };
}
