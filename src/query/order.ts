import { deeper, spend, spendOn } from "./budget.js";
import { is, type Link, linkPath, typeOf, type Value } from "./values.js";

export type Compare = (a: Value, b: Value) => number;
type CompareText = (a: string, b: string) => number;

/** English has the root collation of Unicode. Naming it keeps the machine's locale out. */
export const alphabetical: CompareText = new Intl.Collator("en").compare;
export const natural: CompareText = new Intl.Collator("en", { numeric: true }).compare;

const plain = <T>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);

function compareLinks(a: Link, b: Link, text: CompareText): number {
  if (a.note && a.note === b.note) return text(a.subpath, b.subpath);
  const byPath = text(linkPath(a).toLowerCase(), linkPath(b).toLowerCase());
  return byPath || plain(a.note?.id ?? "", b.note?.id ?? "") || text(a.subpath, b.subpath);
}

/** Dataview's order: null first, then values of different types by the names of their types. */
export function orderBy(text: CompareText): Compare {
  const compare: Compare = (a, b) => {
    spend();
    if (a === b) return 0;
    if (a === null || b === null) return a === null ? -1 : 1;
    if (typeof a === "string" && typeof b === "string") {
      spendOn(a.length < b.length ? a : b);
      return text(a, b);
    }
    if (typeOf(a) !== typeOf(b)) return plain(typeOf(a), typeOf(b));
    if (is(a, "link") && is(b, "link")) return compareLinks(a, b, text);
    if (is(a, "url") && is(b, "url")) return text(a.url, b.url);
    if (is(a, "array") && is(b, "array")) {
      for (let index = 0; index < Math.min(a.length, b.length); index++) {
        const order = deeper(() => compare(a[index] ?? null, b[index] ?? null));
        if (order) return order;
      }
      return a.length - b.length;
    }
    if (is(a, "object") && is(b, "object")) {
      if (a.note && b.note) return text(a.note.name, b.note.name) || plain(a.note.id, b.note.id);
      const keys = a.keys().toSorted();
      let order = compare(keys, b.keys().toSorted());
      for (const key of keys) order ||= deeper(() => compare(a.get(key) ?? null, b.get(key) ?? null));
      return order;
    }
    return is(a, "function") || is(a, "regexp") ? 0 : plain(Number(a), Number(b));
  };
  return compare;
}

/** Gathers items whose keys are equal, in the order of the keys. */
export function grouped<T>(keyed: [T, Value][], compare: Compare): { key: Value; items: T[] }[] {
  const groups: { key: Value; items: T[] }[] = [];
  for (const [item, key] of keyed.toSorted((a, b) => compare(a[1], b[1]))) {
    const last = groups.at(-1);
    if (last && compare(last.key, key) === 0) last.items.push(item);
    else groups.push({ key, items: [item] });
  }
  return groups;
}

/** Keeps the first of each value, in its place. */
export function unique(values: Value[], compare: Compare): Value[] {
  const groups = grouped([...values.entries()], compare);
  const firsts = new Set(groups.map((group) => group.items[0]));
  return values.filter((_, index) => firsts.has(index));
}

export function holds(operator: string, order: number): boolean {
  if (order === 0) return operator !== "!=" && operator.endsWith("=");
  return operator === "!=" || operator.startsWith(order < 0 ? "<" : ">");
}
