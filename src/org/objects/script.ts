import { h } from "hastscript";
import type { ObjectReader } from "./source.js";

const BARE = /\*|[+-]?[\p{L}\p{N}.,\\]*[\p{L}\p{N}]/uy;

/** Sub- and superscripts. They need braces, unless `#+options: ^:t`. */
export const script: ObjectReader = (source, at) => {
  const mode = source.context.text.options["^"] ?? "{}";
  if (mode === "nil" || /\s/.test(source.text[at - 1] ?? " ")) return undefined;
  const tag = source.text[at] === "_" ? "sub" : "sup";
  const opener = source.text[at + 1];
  if (opener === "{") {
    const close = source.closing(at + 1, "{}");
    return close < 0 ? undefined : { nodes: [h(tag, source.objects(at + 2, close))], end: close + 1 };
  }
  if (mode === "{}") return undefined;
  const end =
    opener === "(" ? source.closing(at + 1, "()") + 1 : at + 1 + (source.match(BARE, at + 1)?.[0].length ?? 0);
  return end > at + 1 ? { nodes: [h(tag, source.objects(at + 1, end))], end } : undefined;
};
