import { joined, repeated, spendOn } from "../budget.js";
import { formatDate } from "../dates.js";
import type { NoteFacts } from "../facts.js";
import { type Builtin, either, on, type Run, toFixed } from "../language.js";
import { unique } from "../order.js";
import { entriesOf, flattened, is, isTruthy, noteOf, typeOf, type Value } from "../values.js";
import { isEmpty, link, ranked, toFile, toLink } from "./functions.js";
import { formatAsMoment } from "./moment.js";
import { compare, equal, operate, text } from "./operators.js";

/** A tag matches with or without `#`, and so do those nested in it. */
const isTagged = (item: Value, tag: Value) =>
  is(item, "string") &&
  item.startsWith("#") &&
  is(tag, "string") &&
  `${item}/`.startsWith(`#${tag.replace(/^#/, "")}/`);

function contains(whole: Value, part: Value): boolean {
  spendOn(whole);
  if (is(whole, "array")) return whole.some((item) => equal(item, part) || isTagged(item, part));
  if (whole === null || part === null) return false;
  if (is(whole, "link") && !is(part, "string")) return equal(whole, part);
  return text(whole).toLowerCase().includes(text(part).toLowerCase());
}

function ofNote(body: (note: NoteFacts, args: Value[], run: Run) => Value): Builtin {
  return ([file = null, ...args], run) => {
    const note = noteOf(file);
    return note ? body(note, args, run) : false;
  };
}

const hasLink = ofNote((note, [other = null], run) => {
  const target = toLink(other, run);
  return !!target && run.vault.linkingTo(target).has(note);
});

function typeName(value: Value): string {
  if (is(value, "object") && value.note) return "file";
  return is(value, "array") ? "list" : typeOf(value);
}

const slice: Builtin = ([whole = null, start = 0, end]) => {
  if (typeof start !== "number" || (end !== undefined && typeof end !== "number")) return undefined;
  return is(whole, "string") || is(whole, "array") ? whole.slice(start, end) : undefined;
};

const split: Builtin = ([whole = null, separator = null, count]) => {
  if (!is(whole, "string")) return undefined;
  const parts = is(separator, "regexp") ? separator.split(whole) : whole.split(text(separator));
  return typeof count === "number" ? parts.slice(0, count) : parts;
};

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const mean = (numbers: number[]) => sum(numbers) / numbers.length;

function statistic(body: (sorted: number[]) => number): Builtin {
  return on(["array"], (items) => {
    const numbers = items.filter((item) => typeof item === "number").sort((a, b) => a - b);
    return numbers.length ? body(numbers) : null;
  });
}

/** Each takes the value before its dot as its first argument. */
export const methods: Record<string, Builtin> = {
  isEmpty: on(["any"], isEmpty),
  isTruthy: on(["any"], isTruthy),
  isType: on(["any", "string"], (value, type) => typeName(value) === type.toLowerCase()),
  toString: on(["any"], text),

  date: on(["date"], (date) => date.startOf("day")),
  format: on(["date", "string"], formatAsMoment),
  time: on(["date"], (date) => formatDate(date, "HH:mm:ss")),
  relative: on(["date"], (date, run) => date.toRelative({ base: run.vault.now() })),

  contains: on(["any", "any"], contains),
  containsAll: ([whole = null, ...parts]) => flattened(parts, 1).every((part) => contains(whole, part)),
  containsAny: ([whole = null, ...parts]) => flattened(parts, 1).some((part) => contains(whole, part)),
  startsWith: on(["string", "string"], (string, start) => string.startsWith(start)),
  endsWith: on(["string", "string"], (string, end) => string.endsWith(end)),
  lower: on(["string"], (string) => string.toLowerCase()),
  upper: on(["string"], (string) => string.toUpperCase()),
  title: on(["string"], (string) => string.toLowerCase().replace(/(?<!\S)\p{L}/gu, (letter) => letter.toUpperCase())),
  trim: on(["string"], (string) => string.trim()),
  repeat: on(["string", "number"], repeated),
  replace: either(
    on(["string", "string", "string"], (string, old, by) => joined(string.split(old), by)),
    on(["string", "regexp", "string"], (string, pattern, by) => pattern.replace(string, by)),
  ),
  reverse: either(
    on(["string"], (string) => [...string].reverse().join("")),
    on(["array"], (items) => items.toReversed()),
  ),
  slice,
  split,
  matches: on(["regexp", "any"], (pattern, value) => value !== null && pattern.test(text(value))),

  abs: on(["number"], Math.abs),
  ceil: on(["number"], Math.ceil),
  floor: on(["number"], Math.floor),
  round: either(
    on(["number"], Math.round),
    on(["number", "number"], (number, digits) => Math.round(number * 10 ** digits) / 10 ** digits),
  ),
  toFixed: either(
    on(["number", "number"], toFixed),
    on(["number"], (number) => toFixed(number, 0)),
  ),

  filter: on(["array", "function"], (items, test) => items.filter((item, index) => isTruthy(test(item, index)))),
  map: on(["array", "function"], (items, change) => items.map((item, index) => change(item, index))),
  reduce: on(["array", "function", "any"], (items, step, first) =>
    items.reduce<Value>((total, item, index) => step(item, index, total), first),
  ),
  flat: on(["array"], (items) => flattened(items, Number.POSITIVE_INFINITY)),
  join: on(["array", "string"], (items, separator) => joined(items.map(text), separator)),
  sort: on(["array"], (items) => items.toSorted(compare)),
  unique: on(["array"], (items) => unique(items, compare)),
  min: on(["array"], (items) => ranked(items)[0] ?? null),
  max: on(["array"], (items) => ranked(items).at(-1) ?? null),
  range: on(["array"], (items) => operate("-", ranked(items).at(-1) ?? null, ranked(items)[0] ?? null)),
  sum: statistic(sum),
  mean: statistic(mean),
  median: statistic((sorted) => mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1))),
  stddev: statistic((numbers) => {
    const middle = mean(numbers);
    return Math.sqrt(mean(numbers.map((number) => (number - middle) ** 2)));
  }),

  asFile: on(["any"], toFile),
  asLink: link,
  linksTo: hasLink,
  hasLink,
  hasProperty: ofNote((note, [key = null], run) => run.page(note).get(text(key)) !== undefined),
  hasTag: ofNote((note, tags, run) => flattened(tags, 1).some((tag) => run.vault.tagged(text(tag)).has(note))),
  inFolder: ofNote((note, [folder = null], run) => folder !== null && run.vault.within(text(folder)).has(note)),
  keys: on(["object"], (object) => object.keys()),
  values: on(["object"], (object) => entriesOf(object).map(([, value]) => value)),
};
