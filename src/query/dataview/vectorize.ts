import { deeper, spend, spendOn } from "../budget.js";
import { type Builtin, either } from "../language.js";
import type { Value } from "../values.js";

/** Where an argument at one of these places is a list, the function is applied to each of its items. */
export function vectorized(places: number[], ...variants: Builtin[]): Builtin {
  const single = either(...variants);
  const apply: Builtin = (args, run) => {
    const lists = places.map((place) => args[place]).filter((arg) => Array.isArray(arg));
    if (!lists.length) return single(args, run);
    const results: Value[] = [];
    const count = Math.min(...lists.map((list) => list.length));
    for (let index = 0; index < count; index++) {
      spend();
      const each = args.map((arg, place) =>
        places.includes(place) && Array.isArray(arg) ? (arg[index] ?? null) : arg,
      );
      each.forEach(spendOn);
      const result = deeper(() => apply(each, run));
      if (result === undefined) return undefined;
      spendOn(result);
      results.push(result);
    }
    return results;
  };
  return apply;
}

export const orNull: Builtin = (args) => (args.includes(null) ? null : undefined);
export const orFalse: Builtin = (args) => (args.includes(null) ? false : undefined);
