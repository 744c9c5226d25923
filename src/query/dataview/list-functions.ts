import { deeper, joined, spend, spendOn } from "../budget.js";
import { type Builtin, either, on, type Run } from "../language.js";
import { unique } from "../order.js";
import type { Operator } from "../query.js";
import { Mistake } from "../refusal.js";
import { asList, flattened, is, isTruthy, type Lambda, objectOf, type Value } from "../values.js";
import { member } from "./member.js";
import { compare, operate, text } from "./operators.js";
import { orNull, vectorized } from "./vectorize.js";

function contains(whole: Value, part: Value, fold: (string: string) => string): boolean {
  spend();
  spendOn(whole);
  if (is(whole, "array")) return deeper(() => whole.some((item) => contains(item, part, fold)));
  if (is(whole, "string") && is(part, "string")) return fold(whole).includes(fold(part));
  if (is(whole, "object") && is(part, "string")) return whole.get(part) !== undefined;
  return compare(whole, part) === 0;
}

const same = <T>(value: T) => value;
const containing = (fold: (string: string) => string) =>
  on(["any", "any"], (whole, part) => contains(whole, part, fold));

/** The item with the least key, or with `sign` -1 the greatest. A null key counts only if all are null. */
function extreme(items: Value[], key: Lambda, sign: number): Value {
  const keyed = items.map((item) => ({ item, key: key(item) })).filter((each) => each.key !== null);
  if (!keyed.length) return items[0] ?? null;
  return keyed.reduce((best, each) => (sign * compare(each.key, best.key) < 0 ? each : best)).item;
}

/** Functions such as `min` take a list, or its items. */
const spread = (args: Value[]) => (args.length === 1 ? asList(args[0] ?? null) : args);

const fold = (items: Value[], step: (total: Value, item: Value) => Value) =>
  items.length ? items.reduce((total, item) => step(total, item)) : null;

function reduce(items: Value[], operator: string): Value {
  if (operator === "&") return fold(items, (a, b) => isTruthy(a) && isTruthy(b));
  if (operator === "|") return fold(items, (a, b) => isTruthy(a) || isTruthy(b));
  if (!/^[-+*/]$/.test(operator)) throw new Mistake(`reduce() takes one of + - * / & |, not "${operator}"`);
  return fold(items, (a, b) => {
    const total = operate(operator as Operator, a, b);
    spendOn(total);
    return total;
  });
}

const ofList = (body: (items: Value[]) => Value) => either(on(["array"], body), on(["any"], same));

function quantifier(judge: (truths: boolean[]) => boolean): Builtin {
  const withTest = on(["array", "function"], (items, test) => judge(items.map((item) => isTruthy(test(item)))));
  return either(withTest, (args) => judge(spread(args).map(isTruthy)));
}

function sortBy(items: Value[], key: Lambda): Value[] {
  const keyed = items.map((item) => ({ item, key: key(item) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}

function extract([object = null, ...keys]: Value[], run: Run): Value | undefined {
  return keys.every((key) => typeof key === "string")
    ? objectOf(keys.map((key) => [key, member(object, key, run)]))
    : undefined;
}

const orDefault = on(["any", "any"], (value, fallback) => value ?? fallback);

export const listFunctions: Record<string, Builtin> = {
  length: either(
    on(["array"], (items) => items.length),
    on(["string"], (string) => string.length),
    on(["object"], (object) => object.keys().length),
    on(["null"], () => 0),
  ),
  contains: vectorized([1], containing(same)),
  icontains: vectorized(
    [1],
    containing((string) => string.toLowerCase()),
  ),
  econtains: vectorized(
    [1],
    on(["array", "any"], (items, part) => items.some((item) => compare(item, part) === 0)),
    containing(same),
  ),
  min: (args) => extreme(spread(args), same, 1),
  max: (args) => extreme(spread(args), same, -1),
  minby: either(
    on(["array", "function"], (items, key) => extreme(items, key, 1)),
    orNull,
  ),
  maxby: either(
    on(["array", "function"], (items, key) => extreme(items, key, -1)),
    orNull,
  ),
  sum: ofList((items) => reduce(items, "+")),
  product: ofList((items) => reduce(items, "*")),
  average: ofList((items) => {
    const sum = reduce(items, "+");
    return sum === null ? null : operate("/", sum, items.length);
  }),
  reduce: either(
    on(["array", "string"], reduce),
    on(["array", "function"], (items, step) =>
      fold(items, (total, item) => (item === null ? total : step(total, item))),
    ),
    orNull,
  ),
  extract: vectorized([0], extract),
  sort: either(
    on(["array", "function"], sortBy),
    ofList((items) => sortBy(items, same)),
  ),
  reverse: either(
    on(["string"], (string) => [...string].reverse().join("")),
    ofList((items) => items.toReversed()),
  ),
  nonnull: (args) => spread(args).filter((item) => item !== null),
  firstvalue: either(
    on(["array"], (items) => items.find((item) => item !== null) ?? null),
    orNull,
  ),
  all: quantifier((truths) => !truths.includes(false)),
  any: quantifier((truths) => truths.includes(true)),
  none: quantifier((truths) => !truths.includes(true)),
  join: vectorized([1], ([items = null, separator = null]) =>
    joined(
      asList(items).map((item) => text(item)),
      text(separator ?? ", "),
    ),
  ),
  filter: either(
    on(["array", "function"], (items, test) => items.filter((item) => isTruthy(test(item)))),
    orNull,
  ),
  map: either(
    on(["array", "function"], (items, change) => items.map((item) => change(item))),
    orNull,
  ),
  unique: either(
    on(["array"], (items) => unique(items, compare)),
    orNull,
  ),
  flat: either(
    on(["array"], (items) => flattened(items, 1)),
    on(["array", "number"], flattened),
    orNull,
  ),
  slice: either(
    on(["array"], same),
    on(["array", "number"], (items, start) => items.slice(start)),
    on(["array", "number", "number"], (items, start, end) => items.slice(start, end)),
    orNull,
  ),
  default: vectorized([0, 1], orDefault),
  ldefault: orDefault,
  choice: vectorized(
    [0],
    on(["any", "any", "any"], (test, yes, no) => (isTruthy(test) ? yes : no)),
  ),
};
