import { deeper, spend, spendOn } from "./budget.js";
import { callBuiltin, type Run } from "./language.js";
import type { Expression } from "./query.js";
import { Mistake } from "./refusal.js";
import { type Fields, isTruthy, layered, objectOf, typeOf, type Value } from "./values.js";

/** The value of an expression, whose names are the fields of `row`. */
export function evaluate(expression: Expression, row: Fields, run: Run): Value {
  spend();
  if (expression.kind === "literal") return expression.value;
  if (expression.kind !== "name") return deeper(() => compound(expression, row, run));
  if (expression.name === "this") return run.page(run.here);
  return expression.name === "row" ? row : (row.get(expression.name) ?? null);
}

function paidFor(value: Value): Value {
  spendOn(value);
  return value;
}

function compound(expression: Exclude<Expression, { kind: "literal" | "name" }>, row: Fields, run: Run): Value {
  const value = (part: Expression) => evaluate(part, row, run);
  const operand = (part: Expression) => paidFor(value(part));
  switch (expression.kind) {
    case "member":
      return run.language.member(value(expression.of), value(expression.key), run);
    case "call":
      return paidFor(callBuiltin(expression.name, expression.args.map(operand), run));
    case "apply": {
      const callee = value(expression.callee);
      if (typeof callee !== "function") throw new Mistake(`a ${typeOf(callee)} cannot be called`);
      return callee(...expression.args.map(value));
    }
    case "lambda":
      return (...args) => {
        const bound = objectOf(expression.names.map((name, index) => [name, args[index] ?? null]));
        return evaluate(expression.body, layered(bound, row), run);
      };
    case "list":
      return expression.items.map(value);
    case "object":
      return objectOf(expression.entries.map(([key, part]) => [key, value(part)]));
    case "binary":
      return paidFor(run.language.operate(expression.operator, value(expression.left), value(expression.right)));
    case "and":
      return expression.operands.every((part) => isTruthy(value(part)));
    case "or":
      return expression.operands.some((part) => isTruthy(value(part)));
    case "not":
      return !isTruthy(value(expression.operand));
    case "if":
      return value(isTruthy(value(expression.test)) ? expression.yes : expression.no);
  }
}
