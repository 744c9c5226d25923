import { LIMITS } from "../limits.js";
import { Refusal } from "./refusal.js";

/** Set well above real use; docs/queries.md states them. */
export const QUERY_LIMITS = { steps: 20_000_000, rows: 200_000, characters: 1_000_000 };

// A query runs to its end before the next one starts, so one count serves them all.
let steps = 0;
let depth = 0;

export function resetBudget(): void {
  steps = 0;
  depth = 0;
}

const past = (what: string) => new Refusal("limit", `this query ${what}, which is the limit; ask for less`);

export function spend(count = 1): void {
  steps += count;
  if (steps > QUERY_LIMITS.steps) throw past(`takes more than ${QUERY_LIMITS.steps} steps`);
}

export function checkRows(count: number): void {
  if (count > QUERY_LIMITS.rows) throw past(`makes more than ${QUERY_LIMITS.rows} rows or items`);
}

export function checkLength(length: number): void {
  if (length > QUERY_LIMITS.characters) throw past(`has a text of more than ${QUERY_LIMITS.characters} characters`);
}

/** Pays for handling a text or a list once. */
export function spendOn(value: unknown): void {
  if (typeof value === "string") {
    checkLength(value.length);
    spend(value.length >> 2);
  } else if (Array.isArray(value)) {
    checkRows(value.length);
    spend(value.length);
  }
}

/** Wraps each level of a recursion whose depth the author decides. */
export function deeper<T>(work: () => T): T {
  if (depth >= LIMITS.nesting * 3) throw past(`is nested more than ${LIMITS.nesting * 3} levels deep`);
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}

export function joined(parts: string[], separator: string): string {
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  checkLength(length);
  spend(length >> 2);
  return parts.join(separator);
}

export function repeated(text: string, count: number): string {
  const times = Math.max(0, Math.floor(count) || 0);
  checkLength(Math.max(text.length, 1) * times);
  return text.repeat(times);
}
