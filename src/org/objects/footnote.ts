import { h } from "hastscript";
import { count, isOff } from "../context.js";
import type { ObjectReader } from "./source.js";

const START = /\[fn:(?:([-\p{L}\p{N}_]+)\]|([-\p{L}\p{N}_]*):)/uy;

export const footnoteReference: ObjectReader = (source, at) => {
  const { context, scope } = source;
  const [start, standard, inline] = (!scope.inLink && source.match(START, at)) || [];
  const close = start ? source.closing(at, "[]") : -1;
  if (!start || close < 0) return undefined;
  if (isOff(context, "f")) return { nodes: [], end: close + 1 };

  // No written label holds a space.
  const label = standard || inline || `unnamed ${count(context, "footnote")}`;
  const mark = context.draft.footnoteMark(label, `[fn:${label}]`, scope.placeAt(at));
  if (!standard) context.draft.defineFootnote(label, () => [h("p", source.objects(at + start.length, close))]);
  return { nodes: [mark], end: close + 1 };
};
