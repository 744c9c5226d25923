import type { NoteFacts } from "./facts.js";
import type { Compare } from "./order.js";
import type { Operator } from "./query.js";
import { Mistake } from "./refusal.js";
import { Pattern } from "./regexp/pattern.js";
import { type Fields, type Types, typeOf, type Value } from "./values.js";
import type { Vault } from "./vault.js";

/** The meanings in which the languages differ. */
export interface Language {
  functions: ReadonlyMap<string, Builtin>;
  member(of: Value, key: Value, run: Run): Value;
  operate(operator: Operator, left: Value, right: Value): Value;
  compare: Compare;
  text(value: Value): string;
  /** Dataview drops a row that has a mistake. Bases keeps it, with an empty cell. */
  dropsMistakes: boolean;
  emptyLast: boolean;
}

/** One query, being answered for one note. */
export interface Run {
  language: Language;
  vault: Vault;
  here: NoteFacts;
  page(note: NoteFacts): Fields;
  patterns: Map<string, Pattern>;
  advice: Set<string>;
}

export function patternOf(run: Run, source: string, flags = ""): Pattern {
  const key = `${flags}/${source}`;
  const pattern = run.patterns.get(key) ?? new Pattern(source, flags);
  run.patterns.set(key, pattern);
  return pattern;
}

/** Gives undefined for arguments that it does not take. */
export type Builtin = (args: Value[], run: Run) => Value | undefined;

type Wanted = keyof Types | "any";
type Arguments<T extends Wanted[]> = { [K in keyof T]: T[K] extends keyof Types ? Types[T[K]] : Value };

/** A function of exactly these types. */
export function on<const T extends Wanted[]>(
  types: T,
  body: (...args: [...Arguments<T>, Run]) => Value | undefined,
): Builtin {
  return (args, run) => {
    if (args.length !== types.length) return undefined;
    if (!args.every((arg, index) => types[index] === "any" || types[index] === typeOf(arg))) return undefined;
    return body(...([...args, run] as unknown as [...Arguments<T>, Run]));
  };
}

/** The first that takes the arguments. */
export function either(...variants: Builtin[]): Builtin {
  return (args, run) => {
    for (const variant of variants) {
      const value = variant(args, run);
      if (value !== undefined) return value;
    }
    return undefined;
  };
}

export function callBuiltin(name: string, args: Value[], run: Run): Value {
  const value = run.language.functions.get(name)?.(args, run);
  if (value !== undefined) return value;
  throw new Mistake(`${name}() does not take (${args.map(typeOf).join(", ")})`);
}

export const toFixed = (number: number, digits: number) => number.toFixed(Math.min(Math.max(digits, 0), 100));

export function arithmetic(operator: Operator, left: number, right: number): number {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  return operator === "/" ? left / right : left % right;
}

export const isComparison = (operator: Operator) => !"+-*/%".includes(operator);

export const noOperator = (operator: Operator, left: Value, right: Value) =>
  new Mistake(`${typeOf(left)} ${operator} ${typeOf(right)} has no meaning`);
