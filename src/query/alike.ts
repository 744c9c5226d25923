import { deeper, spend } from "./budget.js";
import type { NoteFacts } from "./facts.js";
import type { Run } from "./language.js";
import type { Expression } from "./query.js";
import { keyed } from "./rows.js";
import { type Fields, is, isTruthy, type Value } from "./values.js";

function partsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "literal":
    case "name":
      return [];
    case "member":
      return [expression.of, expression.key];
    case "call":
      return expression.args;
    case "apply":
      return [expression.callee, ...expression.args];
    case "lambda":
      return [expression.body];
    case "list":
      return expression.items;
    case "object":
      return expression.entries.map(([, value]) => value);
    case "binary":
      return [expression.left, expression.right];
    case "and":
    case "or":
      return expression.operands;
    case "not":
      return [expression.operand];
    case "if":
      return [expression.test, expression.yes, expression.no];
  }
}

/** The names that an expression reads from its row. */
function namesIn(expression: Expression, names: Set<string>): Set<string> {
  spend();
  if (expression.kind === "name" && expression.name !== "this") names.add(expression.name);
  for (const part of partsOf(expression)) deeper(() => namesIn(part, names));
  return names;
}

/** Equal for values that no test can tell apart. Objects are not looked into, so each note's is its own. */
function fingerprint(value: Value | undefined, note: NoteFacts): unknown {
  if (value === undefined || value === null || typeof value !== "object") return [typeof value, String(value)];
  if (is(value, "array")) return ["list", value.map((item) => fingerprint(item, note))];
  if (is(value, "link")) return ["link", value.note?.id, value.target, value.subpath, value.display, value.embed];
  if (is(value, "date")) return ["date", value.toMillis(), value.zoneName];
  return is(value, "duration") ? ["duration", value.toObject()] : ["own", note.id];
}

function classesBy(names: string[], { vault, page }: Run): NoteFacts[][] {
  const classes = new Map<string, NoteFacts[]>();
  const reported = vault.withheld.keys;
  // Only the test itself reports what it misses, or the first query to ask would report more than the next.
  vault.withheld.keys = new Set();
  for (const note of vault.notes) {
    const key = JSON.stringify(names.map((name) => fingerprint(page(note).get(name), note)));
    if (!classes.has(key)) classes.set(key, []);
    classes.get(key)?.push(note);
  }
  vault.withheld.keys = reported;
  return [...classes.values()];
}

const CLASSES = new WeakMap<(note: NoteFacts) => Fields, Map<string, NoteFacts[][]>>();
const MOST_NAMES = 4;

/**
 * Filters the whole vault by a test that reads a few properties, running it once for all the notes that agree in them.
 * Gives undefined for any other test.
 */
export function passing(test: Expression, run: Run): NoteFacts[] | undefined {
  const names = [...namesIn(test, new Set())].sort();
  if (names.length > MOST_NAMES || names.includes("file") || names.includes("row")) return undefined;
  const known = CLASSES.get(run.page) ?? new Map<string, NoteFacts[][]>();
  const classes = known.get(JSON.stringify(names)) ?? classesBy(names, run);
  CLASSES.set(run.page, known.set(JSON.stringify(names), classes));
  const samples = classes.flatMap(([note], id) => (note ? { id, fields: run.page(note) } : []));
  const passed = keyed(samples, test, run).filter(([, value]) => isTruthy(value));
  return run.vault.inOrder(passed.flatMap(([{ id }]) => classes[Number(id)] ?? []));
}
