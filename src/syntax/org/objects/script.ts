import { SHORTCODE } from "../../extension.js";
import type { ObjectReader } from "./source.js";

const BARE = /\*|[+-]?[\p{L}\p{N}.,\\]*[\p{L}\p{N}]/uy;

/** Sub- and superscripts. They need braces, unless `#+options: ^:t`. */
export const script: ObjectReader = (source, at) => {
  const { scripts } = source.scope.syntax;
  if (scripts === "nil" || /\s/.test(source.text[at - 1] ?? " ")) return undefined;
  const tag = source.text[at] === "_" ? "sub" : "sup";
  const between = (from: number, to: number, end: number) =>
    source.found(at, end, { type: "emphasis", tag, children: source.objects(from, to) });

  const opener = source.text[at + 1];
  if (opener === "{") {
    // The braces of a shortcode are its own.
    const close = source.match(SHORTCODE.pattern, at + 1) ? -1 : source.closing(at + 1, "{}");
    return close < 0 ? undefined : between(at + 2, close, close + 1);
  }
  if (scripts === "{}") return undefined;
  const end =
    opener === "(" ? source.closing(at + 1, "()") + 1 : at + 1 + (source.match(BARE, at + 1)?.[0].length ?? 0);
  return end > at + 1 ? between(at + 1, end, end) : undefined;
};
