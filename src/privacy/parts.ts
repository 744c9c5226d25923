import type { NodeOf, Position } from "../syntax/tree.js";
import { pointAfter } from "../syntax/walk.js";
import { cutField } from "./cut.js";

/** Takes each match that has the group `hidden` out of a block of code, and returns their places. */
export function cutMatches(code: NodeOf<"code">, pattern: RegExp): Position[] {
  const { value } = code;
  const hidden = [...value.matchAll(pattern)].filter(({ groups }) => groups?.hidden !== undefined);
  if (!hidden.length) return [];

  const stretches = hidden.map(({ 0: text, index }): [number, number] => [index, index + text.length]);
  let [end, done] = [code.at, 0];
  const positions = stretches.map(([from, to]) => {
    if (!end) return code.position;
    const start = pointAfter(end, value.slice(done, from));
    [end, done] = [pointAfter(start, value.slice(from, to)), to];
    return { start, end };
  });
  cutField(code, "value", stretches);
  return positions;
}
