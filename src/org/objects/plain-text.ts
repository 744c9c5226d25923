import type { ElementContent } from "hast";
import { h } from "hastscript";
import { curlQuotes, setDashes } from "../../document/punctuation.js";
import { squeeze, text } from "../../document/tree.js";
import { isOff, isOn } from "../context.js";
import type { Source } from "./source.js";

/** Matches the words of a page's radio targets, in any case and across line ends. */
export function radioPattern(page: string): RegExp | undefined {
  const targets = new Set(page.match(/(?<=<<<)[^<>\s](?:[^<>\n]{0,200}[^<>\s])?(?=>>>)/g));
  const longestFirst = [...targets].sort((a, b) => b.length - a.length).slice(0, 1000);
  const patterns = longestFirst.map((words) => words.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/\s+/g, "\\s+"));
  const letter = "[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Greek}\\p{N}]";
  return patterns.length ? new RegExp(`(?<!${letter})(?:${patterns.join("|")})(?!${letter})`, "giu") : undefined;
}

/** The text between objects. */
export function plainText(source: Source, from: number, to: number): ElementContent[] {
  if (from >= to) return [];
  const { context, scope } = source;
  if (!context.radio || scope.inLink) return typeset(source, from, to);

  const nodes: ElementContent[] = [];
  let done = from;
  for (const { 0: words, index } of source.text.slice(from, to).matchAll(context.radio)) {
    const search = { by: "any" as const, text: squeeze(words) };
    const dataRef = context.draft.refer({
      ...scope.placeAt(from + index),
      target: { by: "self" },
      search,
      use: "link",
      written: words,
    });
    nodes.push(...typeset(source, done, from + index), h("a", { dataRef }, words));
    done = from + index + words.length;
  }
  return [...nodes, ...typeset(source, done, to)];
}

function typeset({ text: all, context, scope }: Source, from: number, to: number): ElementContent[] {
  let words = all.slice(from, to);
  if (isOn(context, "'")) words = curlQuotes(words, all[from - 1] ?? " ", context.options.language, scope.openQuotes);
  if (!isOff(context, "-")) words = setDashes(words.replaceAll("\\-", "\u00ad"));
  // The word joiner is notes/'s mark on a block that never ends.
  words = words.replace(/\n[ \t]+/g, "\n").replaceAll("#\u2060+", "#+");
  if (!isOn(context, "\\n")) return words ? [text(words)] : [];
  // A `\\` has already ended its line.
  const broken = /\\\\[ \t]*$/.test(all.slice(Math.max(0, from - 80), from)) && words.startsWith("\n");
  return words.split("\n").flatMap((line, at) => (at > (broken ? 1 : 0) ? [h("br"), text(`\n${line}`)] : [text(line)]));
}
