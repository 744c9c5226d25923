import { h } from "hastscript";
import { text } from "../../document/tree.js";
import { LIMITS } from "../../limits.js";
import { isOff } from "../context.js";
import type { ObjectReader } from "./source.js";

const TAGS: Record<string, string> = { "*": "strong", "/": "em", _: "u", "+": "del", "=": "code", "~": "code" };

// `org-emphasis-regexp-components`. Emacs counts a zero-width space as space, which is how Org escapes a marker.
const BEFORE = /[-\s\u200b('"{]/;
const SPACE = /[\s\u200b]/;
const CLOSERS = Object.fromEntries(
  Object.keys(TAGS).map((marker) => [
    marker,
    new RegExp(`(?<![\\s\\u200b])[${marker}](?=[-\\s\\u200b.,:!?;'")}\\\\[]|$)`, "g"),
  ]),
);
const NEWLINE = /\n/g;
const SECOND_NEWLINE = /\n/g;

export const emphasis: ObjectReader = (source, at) => {
  const marker = source.text[at] as string;
  if (!BEFORE.test(source.text[at - 1] ?? " ") || SPACE.test(source.text[at + 1] ?? " ")) return undefined;
  // A long row of stars is a rule, and no reason to refuse a note as too deeply nested.
  if (source.scope.depth >= LIMITS.nesting / 2) return undefined;
  const close = source.find(CLOSERS[marker] as RegExp, at + 2);
  if (close < 0) return undefined;
  // Emphasis spans two lines at most.
  const newline = source.find(NEWLINE, at);
  const second = newline < 0 || newline > close ? -1 : source.find(SECOND_NEWLINE, newline + 1);
  if (second >= 0 && second < close) return undefined;

  const tag = TAGS[marker] as string;
  const end = close + 1;
  if (tag === "code") return { nodes: [h(tag, source.text.slice(at + 1, close).replace(/\n[ \t]*/, "\n"))], end };
  const children = source.objects(at + 1, close);
  return { nodes: isOff(source.context, "*") ? [text(marker), ...children, text(marker)] : [h(tag, children)], end };
};
