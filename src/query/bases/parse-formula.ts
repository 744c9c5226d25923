import { deeper } from "../budget.js";
import { call, type Expression, literal, named } from "../query.js";
import { Refusal } from "../refusal.js";
import { Scanner } from "../scanner.js";
import { bases } from "./language.js";

const NAME = /[\p{L}\p{Extended_Pictographic}_$][\p{L}\p{N}\p{M}\p{Extended_Pictographic}_$]*/uy;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy;
const REGEXP = /\/((?:[^/\\[\n]|\\.|\[(?:[^\]\\]|\\.)*\])+)\/([a-z]*)/y;
const LEVELS = [/\|\|/y, /&&/y, /[=!]==?/y, /[<>]=?/y, /[+-]/y, /[*/%]/y];
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r" };
/** The first argument of these is evaluated anew for each item. */
const ITERATORS = new Set([".map", ".filter", ".reduce"]);
/** `note.x` is `x`, unless the bare name means something else. */
const RESERVED = new Set(["this", "row", "file", "note", "formula", "value", "index", "acc"]);
const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }));

const unquoted = (quoted: string) => quoted.slice(1, -1).replace(/\\(.)/gs, (_, next: string) => ESCAPES[next] ?? next);

function called(name: string, args: Expression[]): Expression {
  const [first = literal(null), second = literal(null), ...rest] = args;
  if (name === "if") return { kind: "if", test: first, yes: second, no: rest[0] ?? literal(null) };
  if (!bases.functions.has(name)) throw new Refusal("syntax", `Bases has no function ${name}()`);
  if (!ITERATORS.has(name)) return { kind: "call", name, args };
  return call(name, first, { kind: "lambda", names: ["value", "index", "acc"], body: second }, ...rest);
}

/** `formula` gives the expression that `formula.name` stands for. */
export function parseFormula(text: string, formula: (name: string) => Expression): Expression {
  const scanner = new Scanner(text, /\s+/y);
  const expression = (): Expression => deeper(() => scanner.operators(LEVELS, unary));

  function field(of: Expression, key: Expression): Expression {
    if (of.kind === "name" && key.kind === "literal") {
      const name = String(key.value);
      if (of.name === "formula") return formula(name);
      if (of.name === "note" && !RESERVED.has(name)) return named(name);
    }
    return scanner.member(of, key);
  }

  function unary(): Expression {
    if (scanner.take(/!/y)) return { kind: "not", operand: deeper(unary) };
    if (scanner.take(/-/y)) return { kind: "binary", operator: "*", left: deeper(unary), right: literal(-1) };
    let value = atom();
    for (;;) {
      if (scanner.take(/\./y)) {
        const [name] = scanner.need(NAME, "a name");
        const isCall = scanner.take(/\(/y);
        value = isCall ? called(`.${name}`, [value, ...scanner.until(")", expression)]) : field(value, literal(name));
      } else if (scanner.take(/\[/y)) {
        value = field(value, expression());
        scanner.need(/\]/y, '"]"');
      } else return value;
    }
  }

  function entry(): [string, Expression] {
    const key = scanner.take(NAME)?.[0] ?? unquoted(scanner.need(STRING, "a key")[0]);
    scanner.need(/:/y, '":"');
    return [key, expression()];
  }

  function atom(): Expression {
    const number = scanner.take(/\d+(\.\d+)?(e[+-]?\d+)?|\.\d+/y);
    if (number) return literal(Number(number[0]));
    const string = scanner.take(STRING);
    if (string) return literal(unquoted(string[0]));
    const pattern = scanner.take(REGEXP);
    if (pattern) return call("regexp", literal(pattern[1] ?? ""), literal(pattern[2] ?? ""));
    if (scanner.take(/\[/y)) return { kind: "list", items: scanner.until("]", expression) };
    if (scanner.take(/\{/y)) return { kind: "object", entries: scanner.until("}", entry) };
    if (scanner.take(/\(/y)) {
      const value = expression();
      scanner.need(/\)/y, '")"');
      return value;
    }
    const [name] = scanner.need(NAME, "a value");
    if (scanner.take(/\(/y)) return called(name, scanner.until(")", expression));
    const constant = CONSTANTS.get(name);
    return constant === undefined ? named(name) : literal(constant);
  }

  const whole = expression();
  scanner.need(/$/y, "an operator");
  return whole;
}
