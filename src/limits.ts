import { error, Failure, type Place } from "./problems.js";

/** Set well above real use; docs/privacy.md states them. */
export const LIMITS = {
  noteBytes: 32 * 2 ** 20,
  nesting: 100,
  /** Characters that the includes, the macros or the embeds of one page may each add to it. */
  expansion: 32 * 2 ** 20,
  /** How many includes or embeds one page may draw in. */
  inclusions: 10_000,
  macroCalls: 100_000,
  imagePixels: 250_000_000,
};

export const tooDeep = (where: Partial<Place>) =>
  error("limit", where, `this is nested more than ${LIMITS.nesting} levels deep; flatten it`);

export function checkNesting(depth: number, where: Partial<Place>): void {
  if (depth > LIMITS.nesting) throw new Failure(tooDeep(where));
}

/** Returns a function to call with the size of each expansion; it fails once the page has had too much. */
export function expansionBudget(what: string, calls: number): (size: number, where: Partial<Place>) => void {
  let count = 0;
  let total = 0;
  return (size, where) => {
    total += size;
    if (++count <= calls && total <= LIMITS.expansion) return;
    const limit = count > calls ? `${calls} times` : `to ${LIMITS.expansion / 2 ** 20} MB`;
    throw new Failure(error("limit", where, `this page's ${what} expand past the limit (${limit}); use fewer`));
  };
}
