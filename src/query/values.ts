import { DateTime, Duration } from "luxon";
import { deeper, spend } from "./budget.js";
import type { NoteFacts } from "./facts.js";
import { Pattern } from "./regexp/pattern.js";

export interface Link {
  type: "link";
  note: NoteFacts | undefined;
  target: string;
  /** What follows `#`: a heading, or `^` and a block's id. */
  subpath: string;
  display: string | null;
  embed: boolean;
  from: string;
}

export interface Url {
  type: "url";
  url: string;
  text: string;
  image: boolean;
}

/** An object. Its fields are made when read, so a query that asks for what it may not have is found out. */
export interface Fields {
  type: "object";
  keys(): string[];
  get(key: string): Value | undefined;
  /** The note that this is the page or the file of. */
  note?: NoteFacts;
  /** The list item that this stands for. */
  item?: { note: NoteFacts; index: number };
}

export type Lambda = (...args: Value[]) => Value;

export interface Types {
  null: null;
  boolean: boolean;
  number: number;
  string: string;
  date: DateTime;
  duration: Duration;
  link: Link;
  url: Url;
  regexp: Pattern;
  function: Lambda;
  array: Value[];
  object: Fields;
}

export type Value =
  null | boolean | number | string | DateTime | Duration | Link | Url | Pattern | Lambda | Fields | Value[];

export function typeOf(value: Value): keyof Types {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value as "boolean" | "number" | "string" | "function";
  if (Array.isArray(value)) return "array";
  if (value instanceof DateTime) return "date";
  if (value instanceof Duration) return "duration";
  return value instanceof Pattern ? "regexp" : value.type;
}

export const is = <T extends keyof Types>(value: Value, type: T): value is Types[T] => typeOf(value) === type;

export const asList = (value: Value): Value[] => (Array.isArray(value) ? value : [value]);

export function objectOf(entries: Iterable<readonly [string, Value]>): Fields {
  const map = new Map(entries);
  return { type: "object", keys: () => [...map.keys()], get: (key) => map.get(key) };
}

export function entriesOf(object: Fields): [string, Value][] {
  const keys = object.keys();
  spend(keys.length);
  return keys.map((key) => [key, object.get(key) ?? null]);
}

/** `over`, with what it lacks taken from `under`. */
export function layered(over: Fields, under: Fields): Fields {
  return {
    type: "object",
    keys: () => deeper(() => [...new Set([...under.keys(), ...over.keys()])]),
    get(key) {
      spend();
      const value = deeper(() => over.get(key));
      return value === undefined ? deeper(() => under.get(key)) : value;
    },
  };
}

export function linkTo(note: NoteFacts): Link {
  return { type: "link", note, target: note.name, subpath: "", display: null, embed: false, from: note.id };
}

export const noteOf = (value: Value) => (is(value, "link") || is(value, "object") ? value.note : undefined);

export const linkPath = (link: Link) => link.note?.path ?? link.note?.name ?? link.target;

export function isTruthy(value: Value): boolean {
  if (typeof value !== "object" || value === null) return !!value;
  if (Array.isArray(value)) return value.length > 0;
  if (is(value, "date") || is(value, "duration")) return value.toMillis() !== 0;
  return is(value, "object") ? value.keys().length > 0 : true;
}

export function flattened(items: Value[], levels: number): Value[] {
  const flat: Value[] = [];
  const add = (item: Value, left: number): void => {
    spend(4);
    if (!Array.isArray(item) || left < 0) flat.push(item);
    else for (const each of item) deeper(() => add(each, left - 1));
  };
  add(items, Math.max(levels, 0));
  return flat;
}
