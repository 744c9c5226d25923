import { deeper, joined, repeated, spend } from "../budget.js";
import { durationText, formatDate, hasTime, normalized, scaled, UNITS, validDate } from "../dates.js";
import { arithmetic, isComparison, noOperator } from "../language.js";
import { alphabetical, holds, orderBy } from "../order.js";
import type { Operator } from "../query.js";
import { entriesOf, is, linkPath, linkTo, objectOf, typeOf, type Value } from "../values.js";

export const compare = orderBy(alphabetical);

export function text(value: Value, nested = false): string {
  spend();
  const inner = (each: Value) => deeper(() => text(each, true));
  if (value === null) return "-";
  if (is(value, "date")) return formatDate(value, hasTime(value) ? "h:mm a - MMMM dd, yyyy" : "MMMM dd, yyyy");
  if (is(value, "duration")) return durationText(value);
  if (is(value, "url")) return `${value.image ? "!" : ""}[${value.text}](${value.url})`;
  if (is(value, "link")) {
    const address = linkPath(value) + (value.subpath && `#${value.subpath}`);
    const label = value.display ?? (value.note?.title ?? value.target) + (value.subpath && ` > ${value.subpath}`);
    return `${value.embed ? "!" : ""}[[${address}|${label}]]`;
  }
  if (is(value, "array")) {
    const items = joined(value.map(inner), ", ");
    return nested ? `[${items}]` : items;
  }
  if (is(value, "object")) {
    if (value.note) return text(linkTo(value.note));
    const entries = entriesOf(value).map(([key, each]) => `${key}: ${inner(each)}`);
    return `{ ${joined(entries, ", ")} }`;
  }
  return is(value, "function") ? "<function>" : String(value);
}

const CALENDAR_UNITS = UNITS.filter((unit) => unit !== "weeks");

function operateOnTime(operator: Operator, left: Value, right: Value): Value | undefined {
  spend(50);
  if (operator === "+" || operator === "-") {
    const step = is(right, "duration") && (operator === "+" ? right : right.negate());
    if (step && is(left, "date")) return validDate(left.plus(step));
    if (step && is(left, "duration")) return normalized(left.plus(step));
    if ((is(left, "date") && right === null) || (left === null && is(right, "date"))) return null;
  }
  if (operator === "-" && is(left, "date") && is(right, "date")) return normalized(left.diff(right, CALENDAR_UNITS));
  if (operator === "+" && is(left, "duration") && is(right, "date")) return validDate(right.plus(left));
  if (operator === "*" && is(left, "number") && is(right, "duration")) return scaled(right, left);
  if (!is(left, "duration") || !is(right, "number")) return undefined;
  return operator === "*" ? scaled(left, right) : operator === "/" ? scaled(left, 1 / right) : undefined;
}

export function operate(operator: Operator, left: Value, right: Value): Value {
  if (isComparison(operator)) return holds(operator, compare(left, right));
  if (is(left, "number") && is(right, "number")) return arithmetic(operator, left, right);
  if (left === null && right === null) return null;
  if (operator === "+") {
    if (typeOf(left) === "string" || typeOf(right) === "string") return joined([text(left), text(right)], "");
    if (is(left, "array") && is(right, "array")) return [...left, ...right];
    if (is(left, "object") && is(right, "object")) return objectOf([...entriesOf(left), ...entriesOf(right)]);
  }
  if (operator === "*" && is(left, "string") && is(right, "number")) return repeated(left, right);
  if (operator === "*" && is(left, "number") && is(right, "string")) return repeated(right, left);
  const value = operateOnTime(operator, left, right);
  if (value === undefined) throw noOperator(operator, left, right);
  return value;
}
