import { checkRows, spend } from "./budget.js";
import { evaluate } from "./evaluate.js";
import type { Run } from "./language.js";
import { type Compare, grouped } from "./order.js";
import type { Expression, Named, SortKey, Step } from "./query.js";
import { Mistake, Refusal } from "./refusal.js";
import { asList, type Fields, isTruthy, layered, objectOf, typeOf, type Value } from "./values.js";

export interface Row {
  /** A link to its note, or its group's key. */
  id: Value;
  fields: Fields;
  /** The rows that a group gathered. */
  members?: Row[];
}

/** Evaluates for each row. A mistake ends the query only if every row has one. */
export function evaluateRows(rows: Row[], expressions: Expression[], run: Run): [Row, Value[]][] {
  const done: [Row, Value[]][] = [];
  let first: Mistake | undefined;
  let soundRows = 0;
  for (const row of rows) {
    let sound = true;
    const values = expressions.map((expression) => {
      try {
        return evaluate(expression, row.fields, run);
      } catch (thrown) {
        if (!(thrown instanceof Mistake)) throw thrown;
        first ??= thrown;
        sound = false;
        return null;
      }
    });
    if (sound) soundRows++;
    if (sound || !run.language.dropsMistakes) done.push([row, values]);
  }
  if (first && !done.length) throw first;
  if (first && !soundRows) run.advice.add(`an expression has no value for any note: ${first.message}`);
  return done;
}

export function keyed(rows: Row[], expression: Expression, run: Run): [Row, Value][] {
  return evaluateRows(rows, [expression], run).map(([row, [key = null]]) => [row, key]);
}

export function inDirection({ descending }: SortKey, { language }: Run): Compare {
  return (a, b) => {
    if (language.emptyLast && (a === null || b === null)) return Number(a === null) - Number(b === null);
    return descending ? language.compare(b, a) : language.compare(a, b);
  };
}

function sort(rows: Row[], keys: SortKey[], run: Run): Row[] {
  const orders = keys.map((key) => inDirection(key, run));
  const expressions = keys.map((key) => key.value);
  const compare = (a: Value[], b: Value[]) =>
    orders.reduce((order, next, index) => order || next(a[index] ?? null, b[index] ?? null), 0);
  return evaluateRows(rows, expressions, run)
    .sort((a, b) => compare(a[1], b[1]))
    .map(([row]) => row);
}

function group(rows: Row[], { name, value }: Named, run: Run): Row[] {
  return grouped(keyed(rows, value, run), run.language.compare).map(({ key, items }) => {
    const fields = objectOf([
      ["key", key],
      ["rows", items.map((row) => row.fields)],
      [name, key],
    ]);
    return { id: key, fields, members: items };
  });
}

function flatten(rows: Row[], { name, value }: Named, run: Run): Row[] {
  const flat: Row[] = [];
  for (const [row, values] of keyed(rows, value, run)) {
    for (const each of asList(values)) {
      spend(10);
      checkRows(flat.push({ ...row, fields: { ...row.fields, ...layered(objectOf([[name, each]]), row.fields) } }));
    }
  }
  return flat;
}

export function applyStep(rows: Row[], step: Step, run: Run): Row[] {
  switch (step.kind) {
    case "where":
      return keyed(rows, step.test, run)
        .filter(([, passes]) => isTruthy(passes))
        .map(([row]) => row);
    case "sort":
      return sort(rows, step.keys, run);
    case "group":
      return group(rows, step, run);
    case "flatten":
      return flatten(rows, step, run);
    case "limit": {
      const count = evaluate(step.count, objectOf([]), run);
      if (typeof count !== "number") throw new Refusal("evaluation", `LIMIT needs a number, not ${typeOf(count)}`);
      return rows.slice(0, count);
    }
  }
}
