import type { ElementContent } from "hast";
import { h } from "hastscript";
import { squeeze, text } from "../../document/tree.js";
import { curlQuotes, setDashes } from "../../syntax/punctuation.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { findAll, pointAfter } from "../../syntax/walk.js";
import { withoutColourCodes } from "../colour-codes.js";
import { type Context, isOff, isOn, placeOf } from "../context.js";

/** Matches the words of a page's radio targets, in any case and across line ends. */
export function radioPattern(page: Node[]): RegExp | undefined {
  const targets = new Set(
    findAll(page, "target").flatMap(({ isRadio, value }) => (isRadio && value.length <= 202 ? value : [])),
  );
  const longestFirst = [...targets].sort((a, b) => b.length - a.length).slice(0, 1000);
  const patterns = longestFirst.map((words) => words.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/\s+/g, "\\s+"));
  const letter = "[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Greek}\\p{N}]";
  return patterns.length ? new RegExp(`(?<!${letter})(?:${patterns.join("|")})(?!${letter})`, "giu") : undefined;
}

/** The text between objects. `previous` is the object before it. */
export function plainText(
  node: NodeOf<"text" | "shortcode">,
  previous: Node | undefined,
  context: Context,
): ElementContent[] {
  const { value } = node;
  // To a quote, any other object is a word.
  const before = previous?.type === "text" ? previous.value.slice(-1) : previous ? "x" : " ";
  const part = (from: number, to: number) =>
    typeset(value.slice(from, to), value[from - 1] ?? before, from === 0 && previous?.type === "break", context);
  if (!context.radio) return part(0, value.length);

  const nodes: ElementContent[] = [];
  let where = placeOf(node, context);
  let [done, placed] = [0, 0];
  for (const { 0: words, index } of value.matchAll(context.radio)) {
    where = { ...where, ...pointAfter(where, value.slice(placed, index)) };
    const search = { by: "any" as const, text: squeeze(words) };
    const dataRef = context.draft.refer({ ...where, target: { by: "self" }, search, use: "link", written: words });
    nodes.push(...part(done, index), h("a", { dataRef }, words));
    [done, placed] = [index + words.length, index];
  }
  return [...nodes, ...part(done, value.length)];
}

/** `before` is the character ahead of the text. After a `\\`, its first line has already ended. */
function typeset(written: string, before: string, isAfterBreak: boolean, context: Context): ElementContent[] {
  let words = withoutColourCodes(written);
  if (isOn(context, "'")) words = curlQuotes(words, before, context.options.language, context.openQuotes);
  if (!isOff(context, "-")) words = setDashes(words.replaceAll("\\-", "\u00ad"));
  words = words.replace(/\n[ \t]+/g, "\n");
  if (!isOn(context, "\\n")) return words ? [text(words)] : [];
  const unbroken = isAfterBreak && words.startsWith("\n") ? 1 : 0;
  return words.split("\n").flatMap((line, at) => (at > unbroken ? [h("br"), text(`\n${line}`)] : [text(line)]));
}
