import { deeper } from "../budget.js";
import { parseDate, parseDuration } from "../dates.js";
import { call, type Expression, literal, named } from "../query.js";
import { Refusal } from "../refusal.js";
import type { Scanner } from "../scanner.js";
import { DATE_WORDS } from "./constructors.js";
import { unescaped } from "./fields.js";
import { dataview } from "./language.js";

const EMOJI = String.raw`\p{Extended_Pictographic}\p{Regional_Indicator}`;
const LETTER = String.raw`[\p{L}\p{N}\p{M}${EMOJI}\p{Emoji_Modifier}\u200d_-]`;
const NAME = new RegExp(String.raw`[\p{L}${EMOJI}_]${LETTER}*`, "uy");
const LAMBDA = new RegExp(String.raw`\(((?:${LETTER}|[\s,])*)\)\s*=>`, "uy");
const DATE_WORD = new RegExp(String.raw`\(\s*(${DATE_WORDS})\s*\)`, "y");

export const word = (words: string) => new RegExp(`(?:${words})(?!${LETTER})`, "iuy");
export const STRING = /"((?:[^"\\]|\\.)*)"/sy;
export const LINK = /(!?)\[\[([^[\]]*)\]\]/y;
export const KEYWORD = word(String.raw`from|where|limit|group\s+by|flatten`);
/** In Dataview, `and` binds no tighter than `or`. */
export const AND_OR = new RegExp(`&&?|\\|\\|?|${word("and|or").source}`, "iuy");
const LEVELS = [AND_OR, /[<>!]=|[<>=]/y, /[+-]/y, /[*/%]/y];

export function parseExpression(scanner: Scanner): Expression {
  return deeper(() => scanner.operators(LEVELS, () => postfixed(scanner)));
}

export function parseName(scanner: Scanner): string {
  const quoted = scanner.take(STRING);
  return quoted ? unescaped(quoted[1] ?? "") : scanner.need(NAME, "a name")[0];
}

function postfixed(scanner: Scanner): Expression {
  const inner = () => parseExpression(scanner);
  let value = atom(scanner);
  for (;;) {
    if (scanner.touch(/\./y)) value = scanner.member(value, literal(scanner.need(NAME, "a field's name")[0]));
    else if (scanner.touch(/\[/y)) {
      value = scanner.member(value, inner());
      scanner.need(/\]/y, '"]"');
    } else if (scanner.touch(/\(/y)) value = called(value, scanner.until(")", inner), scanner);
    else return value;
  }
}

function called(callee: Expression, args: Expression[], scanner: Scanner): Expression {
  if (callee.kind !== "name") return { kind: "apply", callee, args };
  if (dataview.functions.has(callee.name)) return { kind: "call", name: callee.name, args };
  throw new Refusal("syntax", `Dataview has no function ${callee.name}()`, scanner.line());
}

/** `date(today)`, `date(2020-01-01)` and `dur(1 day)` need no quotes. */
function timeLiteral(name: string, scanner: Scanner): Expression | undefined {
  const shorthand = name === "date" && scanner.touch(DATE_WORD);
  if (shorthand) return call("date", literal(shorthand[1] ?? ""));
  const start = scanner.at;
  const written = scanner.touch(/\(([^()]{1,200})\)/y)?.[1]?.trim() ?? "";
  const value = name === "date" ? parseDate(written) : parseDuration(written);
  if (value) return literal(value);
  scanner.at = start;
  return undefined;
}

function atom(scanner: Scanner): Expression {
  const inner = () => parseExpression(scanner);
  const link = scanner.take(LINK);
  if (link) return call("link", literal(link[2] ?? ""), literal(null), literal(!!link[1]));
  if (scanner.take(/!/y)) return { kind: "not", operand: deeper(() => postfixed(scanner)) };
  if (scanner.take(/\[/y)) return { kind: "list", items: scanner.until("]", inner) };
  if (scanner.take(/\{/y)) {
    const entry = (): [string, Expression] => {
      const key = parseName(scanner);
      scanner.need(/:/y, '":"');
      return [key, inner()];
    };
    return { kind: "object", entries: scanner.until("}", entry) };
  }
  const lambda = scanner.take(LAMBDA);
  if (lambda) return { kind: "lambda", names: lambda[1]?.match(/[^\s,]+/g) ?? [], body: inner() };
  if (scanner.take(/\(/y)) {
    const value = inner();
    scanner.need(/\)/y, '")"');
    return value;
  }
  const number = scanner.take(/-?\d+(\.\d+)?/y);
  if (number) return literal(Number(number[0]));
  if (scanner.sees(STRING)) return literal(parseName(scanner));
  if (scanner.sees(KEYWORD)) scanner.fail("a value");
  const [name] = scanner.need(NAME, "a value");
  if (/^([Tt]rue|[Ff]alse)$/.test(name)) return literal(name.length === 4);
  if (name === "null") return literal(null);
  return ((name === "date" || name === "dur") && timeLiteral(name, scanner)) || named(name);
}
