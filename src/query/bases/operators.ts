import { deeper, joined, spend } from "../budget.js";
import { durationText, formatDate, hasTime, parseDate, parseDuration, scaled, unitNamed, validDate } from "../dates.js";
import { arithmetic, isComparison, noOperator, type Run } from "../language.js";
import { holds, natural, orderBy } from "../order.js";
import type { Operator } from "../query.js";
import { entriesOf, is, noteOf, typeOf, type Value } from "../values.js";

export const compare = orderBy(natural);

export function text(value: Value): string {
  spend();
  const inner = (each: Value) => deeper(() => text(each));
  if (value === null) return "";
  if (is(value, "date")) return formatDate(value, hasTime(value) ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd");
  if (is(value, "duration")) return durationText(value);
  if (is(value, "url")) return value.url;
  if (is(value, "regexp")) return `/${value.source}/${value.flags}`;
  if (is(value, "link")) return `[[${value.target}${value.display ? `|${value.display}` : ""}]]`;
  if (is(value, "array")) return joined(value.map(inner), ", ");
  if (!is(value, "object")) return is(value, "function") ? "" : String(value);
  return (
    value.note?.name ??
    joined(
      entriesOf(value).map(([key, each]) => `${key}: ${inner(each)}`),
      ", ",
    )
  );
}

/** Reads a text as the type of what it is compared with. */
function like(other: Value, value: Value): Value {
  if (is(value, "duration") && is(other, "number")) return value.toMillis();
  if (!is(value, "string")) return value;
  if (is(other, "date")) return parseDate(value) ?? value;
  if (is(other, "duration")) return parseDuration(value) ?? value;
  return is(other, "number") && value.trim() && !Number.isNaN(Number(value)) ? Number(value) : value;
}

/** A link, a file and `this` are equal where they mean one note. */
export function equal(left: Value, right: Value): boolean {
  spend();
  if (typeof left === "string" && typeof right === "string") return left === right;
  if (is(left, "string") && is(right, "link")) return equal(right, left);
  if (is(left, "link") && is(right, "string"))
    return right === text(left) || right === (left.note?.name ?? left.target);
  const [one, other] = [noteOf(left), noteOf(right)];
  return one || other ? one === other : compare(like(right, left), like(left, right)) === 0;
}

function operateOnTime(operator: Operator, left: Value, right: Value): Value | undefined {
  spend(50);
  if (operator === "-" && is(left, "date") && is(right, "date")) return left.diff(right);
  if (is(left, "duration") && is(right, "number")) {
    return operator === "*" ? scaled(left, right) : arithmetic(operator, left.toMillis(), right);
  }
  if (!is(left, "date") && !is(left, "duration")) return undefined;
  const span = is(right, "string") ? parseDuration(right.trim()) : right;
  if (!is(span, "duration") || (operator !== "+" && operator !== "-")) return undefined;
  const step = operator === "+" ? span : span.negate();
  return is(left, "date") ? validDate(left.plus(step)) : left.plus(step);
}

export function operate(operator: Operator, left: Value, right: Value): Value {
  if (operator === "=" || operator === "!=") return equal(left, right) === (operator === "=");
  if (isComparison(operator)) {
    const [one, other] = [like(right, left), like(left, right)];
    return one !== null && typeOf(one) === typeOf(other) && holds(operator, compare(one, other));
  }
  if (is(left, "number") && is(right, "number")) return arithmetic(operator, left, right);
  const time = typeof left === "object" ? operateOnTime(operator, left, right) : undefined;
  if (time !== undefined) return time;
  if (left === null && is(right, "string") && parseDuration(right)) return null;
  if (operator === "+" && (is(left, "string") || is(right, "string"))) return joined([text(left), text(right)], "");
  if (operator === "+" && is(left, "array") && is(right, "array")) return [...left, ...right];
  if (left === null || right === null) return null;
  throw noOperator(operator, left, right);
}

export function member(of: Value, key: Value, run: Run): Value {
  if (is(of, "array") || is(of, "string"))
    return is(key, "number") ? (of.at(key) ?? null) : key === "length" ? of.length : null;
  if (!is(key, "string")) return null;
  if (is(of, "object")) return of.get(key) ?? null;
  if (is(of, "link")) return of.note ? (run.page(of.note).get(key) ?? null) : null;
  const unit = unitNamed(key);
  if (unit && is(of, "duration")) return of.reconfigure({ conversionAccuracy: "longterm" }).as(unit);
  return unit && unit !== key && is(of, "date") ? (of.get(key as "year") ?? null) : null;
}
