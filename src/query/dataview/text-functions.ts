import { checkLength, deeper, joined, spend } from "../budget.js";
import { type Builtin, either, on, patternOf, type Run, toFixed } from "../language.js";
import { Mistake } from "../refusal.js";
import { is, type Value } from "../values.js";
import { text } from "./operators.js";
import { orFalse, orNull, vectorized } from "./vectorize.js";

function pad(side: "padStart" | "padEnd"): Builtin {
  const padded = (string: string, length: number, filler: string) => {
    checkLength(length);
    return string[side](length, filler);
  };
  const withSpaces = on(["string", "number"], (string, length) => padded(string, length, " "));
  return vectorized([0, 1, 2], withSpaces, on(["string", "number", "string"], padded), orNull);
}

function truncate(string: string, length: number, suffix: string): string {
  return string.length > length - suffix.length
    ? string.slice(0, Math.max(0, length - suffix.length)) + suffix
    : string;
}

function containsWord(string: string, word: string, run: Run): boolean {
  return patternOf(run, `\\b${word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\\b`, "i").test(string);
}

function matchesWhole(pattern: string, string: string, run: Run): boolean {
  const isAnchored = pattern.startsWith("^") || pattern.endsWith("$");
  return patternOf(run, isAnchored ? pattern : `^${pattern}$`).test(string);
}

function display(value: Value): string {
  if (value === null) return "";
  if (is(value, "array"))
    return joined(
      deeper(() => value.map(display)),
      ", ",
    );
  if (is(value, "link")) return value.display ?? value.note?.title ?? value.target;
  if (is(value, "url")) return value.text;
  if (!is(value, "string")) return text(value);
  spend(value.length);
  return value
    .replace(/!?\[\[(?:[^[\]|]*\|)?([^[\]|]*)\]\]/g, "$1")
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/(\*{1,3}|~~|==|`|\b_{1,2})([^*~=`_]+)\1/g, "$2");
}

function currency(amount: number, code: string): string {
  if (!/^[a-z]{3}$/i.test(code)) throw new Mistake(`"${code}" is no currency's code`);
  spend(200);
  return new Intl.NumberFormat("en-US", { style: "currency", currency: code }).format(amount);
}

/** Stable for its arguments, so that it can shuffle a list. The numbers are not Dataview's own. */
const hash: Builtin = (args) => {
  let state = 0x811c9dc5;
  for (const character of text(args)) {
    state = Math.imul(state ^ (character.codePointAt(0) ?? 0), 0x9e3779b1);
    state ^= state >>> 15;
  }
  return state >>> 0;
};

const numeric = (change: (number: number) => number) => vectorized([0], on(["number"], change), orNull);
const textual = (change: (string: string) => string) => vectorized([0], on(["string"], change), orNull);

export const textFunctions: Record<string, Builtin> = {
  round: vectorized(
    [0],
    on(["number"], (number) => Math.round(number)),
    on(["number", "null"], (number) => Math.round(number)),
    on(["number", "number"], (number, digits) => (digits > 0 ? Number(toFixed(number, digits)) : Math.round(number))),
    orNull,
  ),
  trunc: numeric(Math.trunc),
  floor: numeric(Math.floor),
  ceil: numeric(Math.ceil),
  lower: textual((string) => string.toLowerCase()),
  upper: textual((string) => string.toUpperCase()),
  containsword: vectorized([0, 1], on(["string", "string"], containsWord), orNull),
  regextest: vectorized(
    [0, 1],
    on(["string", "string"], (pattern, string, run) => patternOf(run, pattern).test(string)),
    orFalse,
  ),
  regexmatch: vectorized([0, 1], on(["string", "string"], matchesWhole), orFalse),
  regexreplace: vectorized(
    [0, 1, 2],
    on(["string", "string", "string"], (string, pattern, by, run) => patternOf(run, pattern, "g").replace(string, by)),
    orNull,
  ),
  replace: vectorized(
    [0, 1, 2],
    on(["string", "string", "string"], (string, old, by) => joined(string.split(old), by)),
    orNull,
  ),
  split: either(
    on(["string", "string"], (string, pattern, run) => patternOf(run, pattern).split(string)),
    on(["string", "string", "number"], (string, pattern, count, run) =>
      patternOf(run, pattern).split(string).slice(0, count),
    ),
    orNull,
  ),
  startswith: vectorized(
    [0, 1],
    on(["string", "string"], (string, start) => string.startsWith(start)),
    orNull,
  ),
  endswith: vectorized(
    [0, 1],
    on(["string", "string"], (string, end) => string.endsWith(end)),
    orNull,
  ),
  padleft: pad("padStart"),
  padright: pad("padEnd"),
  substring: vectorized(
    [0, 1, 2],
    on(["string", "number"], (string, start) => string.substring(start)),
    on(["string", "number", "number"], (string, start, end) => string.substring(start, end)),
    orNull,
  ),
  truncate: vectorized(
    [0, 1, 2],
    on(["string", "number"], (string, length) => truncate(string, length, "...")),
    on(["string", "number", "string"], truncate),
    orNull,
  ),
  currencyformat: vectorized(
    [0],
    on(["number"], (amount) => currency(amount, "USD")),
    on(["number", "string"], currency),
    orNull,
  ),
  display: on(["any"], display),
  hash,
};
