import { advice } from "../problems.js";
import { parseDate } from "../syntax/dates.js";
import type { Field, Marks } from "../syntax/fields.js";
import { dateFromPath } from "../syntax/filename.js";
import { type Judging, passOver } from "./hiding.js";

/** The keys by which Hugo and Jekyll hold a note back until its day. */
const DATE_KEYS = ["date", "pubdate", "publishdate", "published"];

/** The dates that a page gives. `source` is given where the file's name may lend one. */
export function datesOf(marks: Marks, source: string | undefined): Field[] {
  const written = DATE_KEYS.flatMap(marks.values).filter(({ value }) => /\d/.test(value));
  const named = source && !written.length ? dateFromPath(source) : undefined;
  return named ? [{ value: named }] : written;
}

/**
 * Whether a page has to wait for one of its dates. Without `clock` none does, since the day must not change the site,
 * but the author hears of it.
 */
export function waits(dates: Field[], file: string, context: Judging): boolean {
  const { config, problems } = context;
  const now = config.now ?? Date.now();
  const future = dates.find(({ value }) => {
    const date = parseDate(value, config.timezone);
    return "time" in date && date.time > now;
  });
  if (!future) return false;

  const where = { file, line: future.line };
  const what = `its date, ${future.value.trim()}, is still to come`;
  if (!config.clock) {
    problems.push(advice("future", where, `this note is published, though ${what}; set clock = true to have it wait`));
    return false;
  }
  if (config.drafts) return false;
  passOver(where, what, context, true);
  return true;
}
