import type { DateTime } from "luxon";
import { deeper, spend } from "../budget.js";
import { unitNamed } from "../dates.js";
import type { Run } from "../language.js";
import { Mistake } from "../refusal.js";
import { is, typeOf, type Value } from "../values.js";

function partOfDate(date: DateTime, key: string): Value {
  if (key === "weekyear") return date.weekNumber;
  if (key === "week") return Math.floor(date.day / 7) + 1;
  if (key === "weekday") return date.weekday;
  return unitNamed(key) === `${key}s` ? date.get(key as "year") : null;
}

/** A field of a list is that field of each item. A field of a link is that of its note. */
export function member(of: Value, key: Value, run: Run): Value {
  spend();
  if (of === null || key === null) return null;
  if (is(key, "number") && (is(of, "array") || is(of, "string"))) return of[key] ?? null;
  if (is(key, "string")) {
    if (is(of, "object")) return of.get(key) ?? null;
    if (is(of, "array")) return of.map((item) => deeper(() => member(item, key, run)));
    if (is(of, "link")) return of.note ? (run.page(of.note).get(key) ?? null) : null;
    if (is(of, "date")) return partOfDate(of, key);
    const unit = unitNamed(key);
    return unit && is(of, "duration") ? of.as(unit) : null;
  }
  throw new Mistake(`a ${typeOf(of)} cannot be indexed by a ${typeOf(key)}`);
}
